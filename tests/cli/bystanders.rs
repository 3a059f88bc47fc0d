//! What only stands beside a signal neither carries it nor answers to it.

use crate::biology::{ask, effect};
use crate::cells::{Sketch, cell};
use crate::support::*;

#[test]
fn a_partner_that_the_cell_has_anyway_is_no_news_when_it_is_let_go() {
    let project = cell(
        "WNT1@out + FZD1 > WNT1:FZD1
        AXIN1:PPP2CA + ATP > AXIN1~p + PPP2CA + ADP, by WNT1:FZD1
        APC~p > APC, by AXIN1:PPP2CA
        KSR1~p > KSR1, by PPP2CA",
    );
    assert_eq!(effect(&project, "WNT1", "KSR1"), "no chain");
    assert_ne!(effect(&project, "WNT1", "AXIN1"), "no chain");
}

#[test]
fn a_co_substrate_of_many_reactions_carries_no_signal() {
    let chain_with = |acceptors: usize| {
        let uses = (0..acceptors).map(|at| format!("\nlipid{at} + AdoMet > lipid{at}Me"));
        let project = cell(&format!("Met + ATP > AdoMet, by MAT2A{}", String::from_iter(uses)));
        effect(&project, "MAT2A", "lipid0Me")
    };
    assert_eq!([chain_with(2), chain_with(10)], ["activates", "no chain"]);
}

#[test]
fn a_phosphate_that_drives_a_protein_out_of_its_complex_for_good_inhibits_it() {
    let project = cell("BANF1 + EMD > BANF1:EMD\nBANF1:EMD + ATP > BANF1~p + EMD + ADP, by VRK1");
    assert_eq!(effect(&project, "VRK1", "BANF1"), "inhibits");
}

#[test]
fn a_member_that_one_curator_lists_and_another_does_not_is_not_made() {
    let project = cell("EGF@out + EGFR > EGF:EGFR\nEGF:EGFR + SHC1 > EGF:AREG:EGFR:SHC1");
    assert_eq!(effect(&project, "EGF", "AREG"), "unknown");
}

#[test]
fn a_ligand_that_leads_nowhere_is_taken_to_act_as_another_of_its_receptor() {
    let sketch = Sketch::of(
        "EGF@out + EGFR > EGF:EGFR
        AREG@out + EGFR > AREG:EGFR
        SRC > SRC~on, by EGF:EGFR",
    );
    let marked = ["Complex EGF-EGFR ", "Complex AREG-EGFR "]
        .iter()
        .fold(sketch, |text, start| text.replace(start, &format!("{start}feature=#mark_on ")));
    let project = Project::of(biopax(&marked));
    assert_eq!(ids(&ask(&project, "AREG", "SRC")["genes"]), ["AREG", "EGFR", "SRC"]);
    assert!(project.ok("infer --from AREG --to SRC").contains("is taken to act as EGF:EGFR"));
}

#[test]
fn a_step_that_many_pathways_hold_is_no_cross_talk() {
    let weight_with = |count: usize| {
        let sketch = Sketch::of("MAPK1 > MAPK1~on, by MAP2K1\nRPS6KA1 > RPS6KA1~on, by MAPK1~on");
        let others = (0..count).map(|at| format!("Pathway p{at} pathwayComponent=#r2\n"));
        let own = "Pathway own pathwayComponent=#r1\n";
        let project = Project::of(biopax(&format!("{sketch}{own}{}", String::from_iter(others))));
        ask(&project, "MAP2K1", "RPS6KA1")["weight"].as_f64().unwrap()
    };
    assert_eq!([weight_with(2), weight_with(3)], [4.0, 2.0]);
}

#[test]
fn a_roundabout_chain_is_told_as_not_known() {
    let links = (0..4).map(|at| format!("> G{}, with SP1, unless G{at}\n", at + 1));
    let project = cell(String::from_iter(links).trim());
    let text = project.ok("infer --from G0 --to G4");
    assert!(text.contains("Not known: only by a roundabout chain, G0 activates G4"), "{text}");
    assert!(!text.contains("It inhibits itself"), "{text}");
    assert!(project.ok("infer --from G0 --to G2").contains("\nG0 activates G2"));
}

#[test]
#[ignore = "needs ../shared"]
fn a_short_list_is_the_start_of_the_long_one_and_each_row_is_its_signal() {
    let project = Project::new();
    project.ok(concat!("ingest ", env!("CARGO_MANIFEST_DIR"), "/../shared/data/reactome-human"));
    let long = project.lines("downstream NGF --limit 120");
    assert_eq!(project.lines("downstream NGF --limit 30"), long[..30]);
    // `downstream` builds all the layers, and a single signal only those within its budget.
    for row in long.iter().filter(|row| row["gene"].is_string()).step_by(4) {
        let signal = ask(&project, "NGF", row["gene"].as_str().unwrap());
        assert_eq!(signal["weight"], row["cost"], "{row}");
    }
}

#[test]
fn a_member_that_is_knocked_out_is_not_switched_on_with_its_set() {
    let project = cell("SMAD2|SMAD3 + ATP > SMAD2~p|SMAD3~p + ADP, by TGFBR1");
    let status = |to: &str| {
        project.json(&format!("infer --from TGFBR1 --to {to} --knockout SMAD2"))["status"].clone()
    };
    assert_eq!([status("SMAD2"), status("SMAD3")], ["unreachable", "optimal"]);
}
