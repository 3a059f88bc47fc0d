//! Answers that have to be true of the cell, each on a small release of its own.

use serde_json::{Value, json};

use crate::cells::{Sketch, cell};
use crate::support::*;
use crate::verify::assert_rejected;

/// The answer, which `verify` has to prove too.
#[track_caller]
pub fn ask(project: &Project, from: &str, rest: &str) -> Value {
    let result = project.json(&format!("infer --from {from} --to {rest}"));
    project.ok("verify last --strict");
    result
}

#[track_caller]
pub fn effect(project: &Project, from: &str, rest: &str) -> String {
    let result = ask(project, from, rest);
    let word =
        if result["weight"].is_null() { "no chain" } else { result["effect"].as_str().unwrap() };
    word.into()
}

const RAS: &str = "EGF@out + EGFR > EGF:EGFR
    EGF:EGFR + SOS1 > EGF:EGFR:SOS1
    KITLG@out + KIT > KITLG:KIT
    KITLG:KIT + GRB2 > KITLG:KIT:GRB2
    HRAS:GDP + GTP > HRAS:GTP + GDP, by EGF:EGFR:SOS1|KITLG:KIT:GRB2
    HRAS:GTP > HRAS:GDP + Pi, by NF1
    RAF1 + ATP > RAF1~p + ADP, by HRAS:GTP
    MAPK1 + ATP > MAPK1~p + ADP, by RAF1~p
    ELK1 + ATP > ELK1~p + ADP, by MAPK1~p";

const PI3K: &str = "PDGFB@out + PDGFRB > PDGFB:PDGFRB
    PDGFB:PDGFRB + PIK3CA > PDGFB:PDGFRB:PIK3CA
    PIP2 + ATP > PIP3 + ADP, by PDGFB:PDGFRB:PIK3CA
    PIP3 + H2O > PIP2 + Pi, by PTEN
    PIP3 + AKT1 > AKT1:PIP3
    AKT1:PIP3 + ATP > AKT1~p:PIP3 + ADP, by PDPK1
    GSK3B + ATP > GSK3B~p + ADP, by AKT1~p:PIP3, called Inactivation by AKT1
    CTNNB1 >, by GSK3B
    VIM + ATP > VIM~p + ADP, by AKT1~p:PIP3";

#[test]
fn a_set_that_holds_the_stimulus_deep_inside_is_not_where_it_starts() {
    let project = cell(RAS);
    let result = ask(&project, "EGF", "MAPK1");
    assert_eq!(ids(&result["chain"])[..3], ["EGF-out", "EGF-EGFR", "EGF-EGFR-SOS1"]);
    assert_eq!(ids(&result["genes"]), ["EGF", "EGFR", "HRAS", "MAPK1", "RAF1", "SOS1"]);
    assert_eq!(result["effect"], "activates");
    assert_eq!(effect(&project, "EGF", "MAPK1 --knockout EGFR"), "no chain");
    assert_eq!(effect(&project, "EGF", "MAPK1 --knockout KIT"), "activates");
}

#[test]
fn a_chain_does_not_start_inside_a_finished_complex() {
    let project = cell(PI3K);
    let result = ask(&project, "PDGFB", "AKT1 --cost complex-start=0");
    assert_eq!(reactions(&result), ["r1", "r2", "r3", "r5", "r6"]);
    assert_eq!(result["effect"], "activates");
}

#[test]
fn phosphatases_gaps_and_double_negatives_have_their_signs() {
    let (lipids, ras) = (cell(PI3K), cell(RAS));
    assert_eq!(effect(&lipids, "PTEN", "AKT1"), "inhibits");
    assert_eq!(effect(&lipids, "AKT1", "GSK3B"), "inhibits");
    assert_eq!(effect(&lipids, "PTEN", "GSK3B"), "activates");
    assert_eq!(effect(&lipids, "PDGFB", "CTNNB1"), "activates");
    assert_eq!(effect(&lipids, "PTEN", "AKT1 --effect activates"), "no chain");
    assert_eq!(effect(&ras, "NF1", "MAPK1"), "inhibits");
    assert!(lipids.ok("infer --from PTEN --to AKT1").contains("\nPTEN inhibits AKT1"));

    let listed = |line: &str, name: &str| {
        lipids.lines(line).iter().find(|row| row["name"] == name).unwrap()["effect"].clone()
    };
    assert_eq!(listed("downstream PTEN", "AKT1"), "inhibits");
    assert_eq!(listed("upstream GSK3B", "PDGFB"), "inhibits");
}

#[test]
fn an_inhibitor_and_a_partner_that_traps_both_inhibit() {
    let project = cell(
        "TGFB1@out + TGFBR1 > TGFB1:TGFBR1
        SMAD2 + ATP > SMAD2~p + ADP, by TGFB1:TGFBR1, unless SMAD7
        > SERPINE1, with SMAD2~p
        > CCNE1, with E2F1
        E2F1 + RB1 > E2F1:RB1
        E2F1:RB1 + ATP > E2F1 + RB1~p + ADP, by CDK4",
    );
    let result = ask(&project, "SMAD7", "SMAD2");
    assert_eq!((&result["effect"], &result["signs"]), (&json!("inhibits"), &json!([-1])));
    assert_eq!(effect(&project, "RB1", "CCNE1"), "inhibits");
    assert_eq!(effect(&project, "CDK4", "CCNE1"), "activates");
}

#[test]
fn of_two_that_are_trapped_together_neither_inhibits_the_other() {
    let project = cell(
        "> FOS, with ELK1
        > JUN, with ATF2
        ELK1 + ATF2 + ID1 > ELK1:ATF2:ID1, called Inhibition by ID1",
    );
    assert_eq!(effect(&project, "ID1", "JUN"), "inhibits");
    assert_ne!(effect(&project, "ELK1", "JUN"), "inhibits");
}

#[test]
fn a_phosphate_alone_says_nothing_until_the_user_does() {
    let project = cell(PI3K);
    let result = ask(&project, "PDGFB", "VIM");
    assert_eq!((&result["effect"], &result["ending"]), (&json!("unknown"), &json!("modified")));
    for table in [
        "VIM-p\tinactive\n",
        "fact,name\ninactive,VIM-p\n",
        "\u{feff}My notes\r\nForm;Reading\r\n\"VIM-p\";Not active\r\n;\r\n",
    ] {
        project.write("facts.csv", table);
        assert_eq!(effect(&project, "PDGFB", "VIM --reading facts.csv"), "inhibits");
    }
    project.write("facts.csv", "VIM-p\tinactive\nPIP3\tpurple\n");
    project.refuses("infer --from PDGFB --to VIM --reading facts.csv", "line 2");
}

#[test]
fn a_mark_of_the_release_outweighs_a_phosphate() {
    let project = cell("AKT1 > AKT1~on, with PDPK1\nFOXO3~on > FOXO3~p~off, with AKT1~on");
    assert_eq!(effect(&project, "AKT1", "FOXO3"), "inhibits");
}

#[test]
fn chains_of_both_signs_are_told_and_either_can_be_asked_for() {
    let project = cell("B > B~on, with A\nC > C~on, with B~on\nC~on > C~off, with A");
    let result = ask(&project, "A", "C");
    assert!(result["opposite_weight"].as_f64() >= result["weight"].as_f64());
    let tied = cell("C > C~on, with A\nC~on > C~off, with A");
    let text = tied.ok("infer --from A --to C --cost active-source=0 release=0");
    assert!(text.contains("Not known: the release has both effects"), "{text}");
    for wanted in ["activates", "inhibits"] {
        assert_eq!(effect(&project, "A", &format!("C --effect {wanted}")), wanted);
    }
}

#[test]
fn a_second_role_is_told_though_an_inhibition_costs_more() {
    let project = cell(
        "CDK4 > CDK4~on, with CDKN1B
        RB1~on > RB1~off, by CDK4~on
        CDK2~on > CDK2~off, by CDKN1B
        RB1~on > RB1~off, by CDK2~on",
    );
    let result = ask(&project, "CDKN1B", "RB1");
    assert_eq!((&result["weight"], &result["opposite_weight"]), (&json!(4.0), &json!(8.0)));
    let text = project.ok("infer --from CDKN1B --to RB1");
    assert!(text.contains("both effects. By its shortest chain, CDKN1B inhibits RB1"), "{text}");
}

#[test]
fn feedback_is_not_taken_for_the_effect_of_a_ligand() {
    let project = cell(
        "IL6@out + IL6R > IL6:IL6R
        VAV1 > VAV1~on, by IL6:IL6R
        RAC1 > RAC1~on, by VAV1~on
        PRKCD > PRKCD~on, by RAC1~on
        STAT3 > STAT3~on, by PRKCD~on
        STAT3~on > STAT3~off, by IL6:IL6R",
    );
    assert_eq!(effect(&project, "IL6", "STAT3"), "activates");
    assert_eq!(effect(&project, "IL6", "STAT3 --effect inhibits"), "inhibits");
}

#[test]
fn complexes_without_components_are_warned_of() {
    let sketch = Sketch::of("EGF@out + EGFR > EGF:EGFR\nSRC > SRC~on, by EGF:EGFR");
    let warning = |sketch: &str| Project::of(biopax(sketch)).run("infer --from EGF --to SRC").err;
    assert!(!warning(&sketch).contains("unreliable"));
    assert!(warning(&sketch.replace("component=#EGF,EGFR", "")).contains("unreliable"));
}

#[test]
fn what_a_step_only_gives_back_carries_no_signal() {
    let project = cell(&format!(
        "{PI3K}
        EGF@out + EGFR > EGF:EGFR
        GAB1 + PIP3 > GAB1:PIP3
        EGF:EGFR + GAB1:PIP3 > EGF:EGFR:GAB1 + PIP3"
    ));
    assert_ne!(effect(&project, "EGF", "AKT1"), "activates");
}

#[test]
fn a_shared_pool_carries_no_signal() {
    let project = cell(
        "WNT3A@out + FZD1 > WNT3A:FZD1
        DVL2~ub > DVL2 + UBB, by WNT3A:FZD1
        AXIN2 + UBB > AXIN2~ub, by RNF146
        MYC + UBB > MYC~ub, by FBXW7",
    );
    assert_eq!(effect(&project, "WNT3A", "AXIN2"), "no chain");
    assert_eq!(effect(&project, "RNF146", "AXIN2"), "inhibits");
    assert_eq!(
        project.sql("SELECT name FROM reading WHERE topic = 'pool' AND name = 'UBB'"),
        ["UBB"]
    );
}

#[test]
fn the_cell_rests_in_the_forms_that_do_not_act() {
    for (sketch, from, to) in [(PI3K, "PDGFB", "AKT1"), (RAS, "EGF", "MAPK1")] {
        let result = ask(&cell(sketch), from, &format!("{to} --no-assumptions"));
        assert_eq!((&result["effect"], &result["assumed"]), (&json!("activates"), &json!([])));
    }
    let project = cell(
        "FASLG@out + FAS > FASLG:FAS
        LBP@out + TLR4 > LBP:TLR4
        FASLG:FAS + FADD > FASLG:FAS:FADD
        CASP8 > CASP8~on, with FASLG:FAS:FADD
        CASP8 > CASP8~on, with FASLG:FAS, by LBP:TLR4",
    );
    let result = ask(&project, "FASLG", "CASP8");
    assert_eq!((reactions(&result), &result["assumed"]), (vec!["r1", "r3", "r4"], &json!([])));
}

#[test]
fn mutants_pathogens_and_drugs_stay_out_unless_named() {
    let sketch = Sketch::of(
        "KRAS + GTP > KRAS:GTP, by SOS1
        BRAF > BRAF~on, with KRAS:GTP
        BRAF > BRAF~on, with KRAS_G12C",
    );
    let project = Project::of(biopax(&format!(
        "{sketch}BioSource virus displayName='Human immunodeficiency virus 1' xref=#t1
        UnificationXref t1 db='NCBI Taxonomy' id=11676
        BioSource human displayName='Homo sapiens' xref=#t2
        UnificationXref t2 db='NCBI Taxonomy' id=9606
        Pathway all organism=#human pathwayComponent=#r1,r2,r3,r4,r5
        ProteinReference ref_nef organism=#virus\nProtein nef displayName=Nef entityReference=#ref_nef
        ProteinReference ref_own organism=#human\nProtein own displayName=Own entityReference=#ref_own
        ProteinReference ref_more organism=#human\nProtein more displayName=More entityReference=#ref_more
        UnificationXref listed db='Guide to Pharmacology' id=1
        SmallMoleculeReference ref_drug xref=#listed
        SmallMolecule drug displayName=drug entityReference=#ref_drug
        Conversion r4 left=#BRAF,nef right=#BRAF-on\nCatalysis by_own controller=#own controlled=#r4
        Conversion r5 left=#BRAF,drug right=#BRAF-on\nCatalysis by_more controller=#more controlled=#r5"
    )));
    assert_eq!(reactions(&ask(&project, "KRAS", "BRAF")), ["r2"]);
    assert_eq!(reactions(&ask(&project, "'KRAS G12C'", "BRAF")), ["r3"]);
    for (host, stranger) in [("Own", "Nef"), ("More", "drug")] {
        assert_eq!(effect(&project, host, "BRAF"), "no chain");
        assert_eq!(effect(&project, stranger, "BRAF"), "activates");
    }
}

#[test]
fn activators_of_expression_are_alternatives_and_repression_and_degradation_count() {
    let project = cell(
        "> CDKN1A, with TP53, with SMAD3, with SP1, with FOXO3, with STAT1
        > CDH1, unless SNAI1
        TP53 >, by MDM2",
    );
    let result = ask(&project, "TP53", "CDKN1A --knockout SMAD3 SP1");
    assert_eq!(result["effect"], "activates");
    assert_eq!(ids(&result["genes"]), ["CDKN1A", "TP53"]);
    assert_eq!(effect(&project, "SNAI1", "CDH1"), "inhibits");
    assert_eq!(effect(&project, "MDM2", "TP53"), "inhibits");
    assert_eq!(effect(&project, "MDM2", "CDKN1A"), "inhibits");
}

#[test]
fn an_abridged_step_is_no_way_round_a_knockout() {
    let project = cell(
        "EGF@out + EGFR > EGF:EGFR
        RAF1 > RAF1~on, with EGF:EGFR
        MAP2K1 > MAP2K1~p~on, with RAF1~on
        MAPK1 > MAPK1~p~on, with MAP2K1~p~on
        MAPK1 > MAPK1~on, with EGF:EGFR
        MAPK1~p~on > MAPK1~off, by DUSP1~on
        DUSP1~on > DUSP1~off, with EGF:EGFR",
    );
    assert!(ids(&ask(&project, "EGF", "MAPK1 --cost release=9")["genes"]).contains(&"MAP2K1"));
    assert_eq!(effect(&project, "EGF", "MAPK1 --knockout MAP2K1"), "no chain");
    let sets = project.json("screen --from EGF --to MAPK1 --size 1")["cut_sets"].to_string();
    assert!(sets.contains("MAP2K1"), "{sets}");
    project.write("facts", "r5\tnot abridged\n");
    assert_eq!(effect(&project, "EGF", "MAPK1 --knockout MAP2K1 --reading facts"), "activates");
}

#[test]
fn nothing_changes_its_place_without_a_reaction() {
    let sketch = "calcium@out + CASR > CASR:calcium\nPRKCA > PRKCA~on, with calcium";
    assert_eq!(effect(&cell(sketch), "calcium-out", "PRKCA"), "no chain");
    let with_a_channel = cell(&format!("{sketch}\ncalcium@out > calcium, by ORAI1"));
    assert_eq!(effect(&with_a_channel, "calcium-out", "PRKCA"), "activates");
}

#[test]
fn a_ribosylation_is_no_phosphorylation() {
    let project = cell("AXIN1 > AXIN1~rib, by TNKS\nAXIN1~rib >, by RNF146");
    let text = project.ok("infer --from TNKS --to AXIN1 --output a.svg");
    assert!(text.contains("TNKS inhibits AXIN1") && !text.contains("phosphorylated"), "{text}");
    assert!(!project.read("a.svg").contains(">P<"));
    project.refuses("infer --from TNKS --to AXIN1:phosphorylated", "AXIN1");
}

#[test]
fn show_and_the_views_give_the_reading_with_its_reasons() {
    let project = cell(PI3K);
    let text = project.ok("show GSK3B");
    assert!(text.contains("inactive") && text.contains("Inactivation by AKT1"), "{text}");
    let query = "SELECT change, reason FROM step_changes WHERE molecule = 'GSK3B'";
    assert_eq!(
        project.sql(query),
        ["inactivated|the release has this under \"Inactivation by AKT1\""]
    );
}

#[test]
fn tampered_signs_are_rejected() {
    let project = cell(PI3K);
    let honest = project.json("infer --from PTEN --to GSK3B");
    let rejected = |tamper: &dyn Fn(&mut Value)| assert_rejected(&project, &honest, "", tamper);
    rejected(&|result| result["effect"] = json!("inhibits"));
    rejected(&|result| result["signs"][0] = json!(1));
    rejected(&|result| (result["signs"][0], result["effect"]) = (json!(1), json!("inhibits")));
    rejected(&|result| result["opposite_weight"] = result["weight"].clone());
}

#[test]
fn an_inhibitor_that_is_never_active_is_not_trapped_by_its_victim() {
    let sketch = Sketch::of(
        "JAK2 > JAK2~on, by IFNG@out
        STAT1 > STAT1~on, by JAK2~on, unless SOCS1",
    );
    let project = Project::of(biopax(&format!(
        "{sketch}Complex held component=#JAK2,SOCS1 feature=#mark_off
        Conversion binds left=#JAK2-on,SOCS1 right=#held"
    )));
    assert_eq!(effect(&project, "SOCS1", "JAK2"), "inhibits");
    assert_ne!(effect(&project, "IFNG", "SOCS1"), "inhibits");
}

#[test]
fn a_binding_that_leads_nowhere_is_a_trap_only_if_its_summary_allows() {
    let with = |summary: &str| {
        let sketch = format!("CHEK1 > CHEK1~p, by BRCA1\nBRCA1 + PALB2 > BRCA1:PALB2{summary}");
        effect(&cell(&sketch), "PALB2", "BRCA1")
    };
    let start = ", saying The two proteins meet in the nucleus after damage to the DNA and this";
    assert_eq!(with(&format!("{start} brings the repair machinery there")), "unknown");
    assert_eq!(with(&format!("{start} prevents the first from working")), "inhibits");
    assert_eq!(with(""), "inhibits");
}

#[test]
fn ubiquitin_switches_off_unless_its_chain_is_one_for_signals() {
    let with = |summary: &str| {
        effect(&cell(&format!("STING1 > STING1~ub, by TRIM56{summary}")), "TRIM56", "STING1")
    };
    assert_eq!(with(""), "inhibits");
    assert_eq!(with(", saying The ubiquitination is K63-linked"), "unknown");
    let project = cell(
        "AXIN1~ub > AXIN1, by USP34, saying Deubiquitination counteracts the degradation of AXIN1",
    );
    assert_eq!(effect(&project, "USP34", "AXIN1"), "activates");
}
