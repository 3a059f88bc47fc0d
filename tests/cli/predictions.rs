//! `predict`, `regulators` and the signed network, each on a small release of its own.

use serde_json::{Value, json};

use crate::cells::{Sketch, cell};
use crate::support::*;

const PI3K: &str = "PDGFB@out + PDGFRB > PDGFB:PDGFRB
    INS@out + INSR > INS:INSR
    IRS1 + ATP > IRS1~p + ADP, by INS:INSR
    SHC1 + ATP > SHC1~p + ADP, by IRS1~p
    PDGFB:PDGFRB + PIK3CA > PDGFB:PDGFRB:PIK3CA
    PIP2 + ATP > PIP3 + ADP, by PDGFB:PDGFRB:PIK3CA
    PIP3 + H2O > PIP2 + Pi, by PTEN
    PIP3 + AKT1 > AKT1:PIP3
    AKT1:PIP3 + ATP > AKT1~p:PIP3 + ADP, by PDPK1
    GSK3B + ATP > GSK3B~p + ADP, by AKT1~p:PIP3
    MYC + ATP > MYC~p + ADP, by GSK3B
    MYC~p >, by FBXW7";

/// The predictions, none of which `verify` may reject or call proved.
#[track_caller]
fn predict(project: &Project, flags: &str) -> Vec<Value> {
    let rows = project.lines(&format!("predict {flags} --output found.json"));
    let verdicts = project.lines("verify found.json");
    assert_eq!(verdicts.len(), rows.len());
    assert!(verdicts.iter().all(|one| one["verdict"] == "partly-checked"), "{verdicts:?}");
    rows
}

#[track_caller]
fn changes(project: &Project, flags: &str) -> String {
    let rows = predict(project, flags);
    rows.iter().map(|row| row["change"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_change_goes_through_a_phosphatase_and_a_double_negative() {
    let project = cell(PI3K);
    assert_eq!(
        changes(&project, "--down PTEN --to AKT1 GSK3B MYC IRS1 PTEN"),
        "up down up same down"
    );
    assert_eq!(changes(&project, "--up PTEN --to AKT1 GSK3B MYC"), "down up down");
    let all = predict(&project, "--down PTEN");
    assert!(all.iter().all(|row| row["change"] != "same" && row["name"] != "PTEN"));
    let last = all.iter().find(|row| row["gene"] == "GSK3B").unwrap();
    assert_eq!(last["through"], json!(["PTEN", "AKT1"]));
    assert!(all[0]["confidence"].as_f64() > last["confidence"].as_f64());
    assert!(!project.ok("predict --down PTEN").contains("proved shortest"));
}

#[test]
fn a_form_and_a_reaction_go_by_their_amount_and_their_rate() {
    let project = cell(PI3K);
    let rows = predict(&project, "--down PTEN --to GSK3B:phosphorylated r10 r3");
    let told: Vec<_> = rows.iter().map(|row| [&row["change"], &row["measure"]]).collect();
    assert_eq!(json!(told), json!([["up", "amount"], ["up", "rate"], ["same", null]]));
}

#[test]
fn one_member_of_a_set_is_a_weaker_loss_and_spares_the_others() {
    let project = cell(
        "ELK1 + ATP > ELK1~p + ADP, by MAPK1|MAPK3
        MYC + ATP > MYC~p + ADP, by MAPK3
        > FOS, with ELK1~p
        > CCND1, with MYC~p",
    );
    let [one, both] = ["MAPK1", "MAPK1 MAPK3"]
        .map(|lost| predict(&project, &format!("--down {lost} --to FOS")).remove(0));
    assert_eq!(json!([one["change"], one["is_partial"]]), json!(["down", true]));
    assert_eq!(json!([both["change"], both["is_partial"]]), json!(["down", false]));
    assert!(one["confidence"].as_f64() < both["confidence"].as_f64());
    assert_eq!(changes(&project, "--down MAPK1 --to CCND1 MAPK3"), "same same");
}

#[test]
fn changes_that_pull_against_each_other_say_so_and_the_nearer_wins() {
    let project = cell(PI3K);
    let alone = predict(&project, "--down PDPK1 --to GSK3B").remove(0);
    let both = predict(&project, "--up PDGFB --down PDPK1 --to GSK3B").remove(0);
    assert_eq!(json!([both["change"], both["opposed_by"]]), json!(["up", "more PDGFB"]));
    assert!(
        alone["opposed_by"].is_null() && both["confidence"].as_f64() < alone["confidence"].as_f64()
    );
}

#[test]
fn what_a_chain_only_gives_back_does_not_change() {
    let project = cell(
        "EGFR~p + PLCG1 > EGFR~p:PLCG1
        EGFR~p:PLCG1 + ATP > EGFR~p:PLCG1~p + ADP
        EGFR~p:PLCG1~p > EGFR~p + PLCG1~p
        STAT3 + ATP > STAT3~p + ADP, by EGFR~p
        > FOS, with STAT3~p
        > JUN, with PLCG1~p",
    );
    assert_eq!(changes(&project, "--down PLCG1 --to JUN FOS"), "down same");
}

#[test]
fn a_protein_that_is_destroyed_in_a_complex_is_drawn_from_its_free_form() {
    let project = cell(
        "APC + CTNNB1 > APC:CTNNB1
        APC:CTNNB1 > APC:CTNNB1~ub, by BTRC
        APC:CTNNB1~ub > APC
        > MYC, with CTNNB1",
    );
    assert_eq!(changes(&project, "--down BTRC --to CTNNB1 MYC"), "up up");
    assert_eq!(changes(&project, "--down APC --to CTNNB1 MYC"), "up up");
}

#[test]
fn with_a_stimulus_the_other_ligands_are_off() {
    let project = cell(PI3K);
    assert_eq!(changes(&project, "--down INSR --to IRS1"), "down");
    assert_eq!(changes(&project, "--down INSR --from INS --to IRS1"), "down");
    assert_eq!(changes(&project, "--down INSR --from PDGFB --to IRS1"), "same");
}

#[test]
fn less_of_a_partner_that_holds_a_receptor_back_means_more_signal() {
    let project = cell(
        "TGFB1@out + TGFBR2 > TGFB1:TGFBR2
        TGFB1:TGFBR2 + TGFBR1:FKBP1A > TGFB1:TGFBR2:TGFBR1 + FKBP1A
        TGFB1:TGFBR2:TGFBR1 + ATP > TGFB1:TGFBR2:TGFBR1~p + ADP
        SMAD2 + ATP > SMAD2~p + ADP, by TGFB1:TGFBR2:TGFBR1~p
        > SERPINE1, with SMAD2~p",
    );
    assert_eq!(changes(&project, "--down FKBP1A --to SMAD2"), "up");
    assert_eq!(changes(&project, "--down TGFBR1 --to SMAD2"), "down");
    let text = project.ok("predict --down FKBP1A --to SMAD2");
    assert!(text.contains("more is set free from TGFBR1:FKBP1A"), "{text}");
    let warnings = |command: &str| project.run(&format!("{command} --from TGFB1 --to SMAD2")).err;
    for command in ["infer --knockout FKBP1A", "screen"] {
        assert_eq!(warnings(command).matches("only holds its partner back").count(), 1);
        assert!(warnings(command).contains("FKBP1A only holds"));
    }
    assert!(!warnings("infer --knockout TGFBR1").contains("only holds"));
}

#[test]
fn a_drug_acts_through_a_complex_that_no_reaction_makes() {
    let sketch = Sketch::of(
        "MAPK1 + ATP > MAPK1~p + ADP, by MAP2K1
        ELK1 + ATP > ELK1~p + ADP, by MAPK1~p",
    );
    let project = Project::of(biopax(&format!(
        "{sketch}UnificationXref guide db=IUPHAR id=6495
        PhysicalEntity drug displayName=mekinib xref=#guide
        Complex held displayName=MAP2K1:mekinib component=#MAP2K1,drug
        Control stops controller=#held controlled=#r1 controlType=INHIBITION"
    )));
    assert_eq!(changes(&project, "--drug mekinib --to MAPK1"), "down");
    assert_eq!(changes(&project, "--drug IUPHAR:6495 --to MAPK1"), "down");
    let without = predict(&project, "--down MAP2K1 --to MAPK1").remove(0);
    assert!(without["change"] == "down" && without["opposed_by"].is_null());
    project.refuses("predict --drug aspirin", "Name the protein that it inhibits with --down");
    project.refuses("predict --drug MAP2K1", "no drug");
}

#[test]
fn what_cannot_be_asked_or_known_is_said() {
    let project = cell(PI3K);
    project.refuses("predict --to AKT1", "give --down, --up or --drug");
    project.refuses("predict --down PTNE", "PTEN");
    project.refuses("predict --down PTEN --to nonsense", "nonsense");
    project.refuses("predict --down PTEN --up pten", "both up and down");
    project.refuses("predict --down PTEN --output x.sbml", "network of genes");
    project.refuses("regulators PIP3", "no gene");
    let lacking = predict(&project, "--down PTEN --to TP53").remove(0);
    assert!(project.ok("predict --down PTEN --to TP53 AKT1").contains("1 up, 1 not known"));
    assert_eq!(lacking["confidence"], 0.5);
    assert!(lacking["note"].as_str().unwrap().starts_with("Not known"));
    Project::of(table(["a>b"])).refuses("predict --down a", "nothing of what regulates what");
    Project::of(GLYCOLYSIS).refuses("predict --down HK1", "screen --factory");
}

#[test]
fn a_chain_that_was_tampered_with_is_rejected() {
    let project = cell(PI3K);
    let honest = predict(&project, "--down PTEN --to GSK3B").remove(0);
    type Tamper = fn(&mut Value);
    let tamperings: [(&str, Tamper); 4] = [
        ("product of its signs", |row| row["change"] = json!("up")),
        ("wrong sign", |row| (row["steps"][0]["sign"], row["change"]) = (json!(1), json!("up"))),
        ("breaks at link 2", |row| {
            row["steps"][1]["reaction"] = row["steps"][0]["reaction"].clone()
        }),
        ("does not start at its cause", |row| row["cause"] = json!("INS")),
    ];
    for (cause, tamper) in tamperings {
        let mut row = honest.clone();
        tamper(&mut row);
        project.write("false.json", row.to_string());
        let output = project.run("verify false.json");
        assert!(output.code == 1 && output.out.contains(cause), "{cause}: {}", output.out);
    }
}

#[test]
fn regulators_have_signs_and_mechanisms_and_make_the_network() {
    let project = cell(&format!("{PI3K}\n> MYC, with TCF7, unless SMAD3"));
    let told = |gene: &str| -> Vec<_> {
        let rows = project.lines(&format!("regulators {gene}"));
        rows.iter().map(|row| json!([row["gene"], row["effect"], row["mechanism"]])).collect()
    };
    assert_eq!(told("GSK3B"), [json!(["AKT1", "inhibits", "phosphorylates"])]);
    for expected in [
        json!(["TCF7", "activates", "transcribes"]),
        json!(["SMAD3", "inhibits", "represses"]),
        json!(["FBXW7", "inhibits", "degrades"]),
    ] {
        assert!(told("MYC").contains(&expected), "{expected}");
    }
    project.ok("export network --output signed.tsv signed.csv signed.sif");
    assert!(
        project.read("signed.tsv").starts_with("source\tsign\ttarget\tmechanism\treferences\n")
    );
    assert!(project.read("signed.csv").contains("\nAKT1,-1,GSK3B,phosphorylates,\n"));
    assert!(project.read("signed.sif").contains("\nPDPK1\t1\tAKT1\n"));
    project.refuses("export network --output signed.png", "NAME.tsv");
}

#[test]
fn an_enzyme_that_is_bound_to_its_substrate_is_a_regulator() {
    let complex = "TGFBR1:TGFBR2:ZFYVE9:SMAD3";
    let sketch = Sketch::of(&format!("{complex} + ATP > {complex}~p + ADP, by {complex}"));
    let names = |sketch: &str| -> Vec<_> {
        let rows = Project::of(biopax(sketch)).lines("regulators SMAD3");
        rows.iter().map(|row| row["name"].clone()).collect()
    };
    assert_eq!(names(&sketch), [complex]);
    let told = sketch.replace("controlType=", "comment='activeUnit: #TGFBR1' controlType=");
    assert_eq!(names(&told), ["TGFBR1"]);
}

#[test]
fn a_ligand_is_not_called_the_kinase_of_its_receptor() {
    let project = cell(
        "EGF@out + EGFR > EGF:EGFR
        EGF:EGFR + ATP > EGF:EGFR~p + ADP, by EGF:EGFR, called EGF activates its receptor",
    );
    let rows = project.lines("regulators EGFR");
    let modifying = rows.iter().find(|row| segment(row["reaction"].as_str().unwrap()) == "r2");
    assert_eq!(modifying.unwrap()["mechanism"], "binds it, and it phosphorylates itself");
}

#[test]
fn a_study_predicts_and_draws() {
    let project = cell(PI3K);
    project.write(
        "pipeline.toml",
        "[[question]]\ncommand = 'predict'\ndown = 'PTEN'\nto = 'GSK3B'\noutput = 'tree.sif'\n\
         [[question]]\ncommand = 'regulators'\nto = 'AKT1'\n",
    );
    assert!(project.ok("run").contains("PDPK1"));
    assert_eq!(project.read("tree.sif"), "PTEN\tinhibits\tAKT1\nAKT1\tinhibits\tGSK3B\n");
}

#[test]
#[ignore = "needs ../shared"]
fn human_reactome_gives_what_the_textbook_does() {
    let project = Project::new();
    let exports = [
        "RAF_MAP_kinase_cascade.5673001.v70",
        "PIP3_activates_AKT_signaling.1257604.v51",
        "S_Phase.69242.v68",
    ];
    let files = exports.map(|name| format!("'{SHARED}/data/reactome-human/{name}.owl.gz'"));
    project.ok(&format!("ingest {}", files.join(" ")));
    assert_eq!(changes(&project, "--drug trametinib --to MAPK1"), "down");
    assert_eq!(changes(&project, "--down PTEN --to AKT1 GSK3B"), "up down");
    assert_eq!(changes(&project, "--down CDC25A --to CDK2"), "down");
    assert_eq!(changes(&project, "--up AKT1 --to FOXO1 FOXO4"), "down down");
    let rows = project.lines("regulators AKT1");
    let kinase = rows.iter().find(|row| row["gene"] == "PDPK1").unwrap();
    assert_eq!(
        json!([kinase["effect"], kinase["mechanism"]]),
        json!(["activates", "phosphorylates at T308"])
    );
    assert!(!ids(&kinase["references"]).is_empty());
}
