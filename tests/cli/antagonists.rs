//! Inhibitors that a release writes as inputs, as NCI-PID does. None may pass for an activator.

use crate::biology::{ask, effect};
use crate::cells::{Sketch, cell};
use crate::support::*;

#[test]
fn a_competitor_for_the_ligand_or_the_receptor_inhibits_and_is_not_needed() {
    let project = cell(
        "BMP2@out + BMPR1A + NOG + BAMBI > BMP2:BMPR1A!on + BMP2:NOG!off + BAMBI:BMPR1A!off
        SMAD1 > SMAD1~p~on, with BMP2:BMPR1A!on",
    );
    assert_eq!(effect(&project, "BMP2", "SMAD1"), "activates");
    assert_eq!(ids(&ask(&project, "BMP2", "SMAD1")["genes"]), ["BMP2", "BMPR1A", "SMAD1"]);
    assert!(ids(&ask(&project, "NOG", "SMAD1")["genes"]).contains(&"NOG"));
    for (antagonist, victim, other) in [("NOG", "BMP2", "BMPR1A"), ("BAMBI", "BMPR1A", "BMP2")] {
        assert_eq!(effect(&project, antagonist, victim), "inhibits");
        assert_eq!(effect(&project, antagonist, "SMAD1"), "inhibits");
        assert!(project.ok(&format!("regulators {victim}")).contains(antagonist));
        assert!(!project.ok(&format!("regulators {other}")).contains(antagonist));
    }
    let warnings =
        |lost| project.run(&format!("infer --from BMP2 --to SMAD1 --knockout {lost}")).err;
    assert!(warnings("NOG").contains("NOG is an antagonist"));
    assert!(!warnings("BMPR1A").contains("is an antagonist"));
}

#[test]
fn of_two_partners_that_share_a_reaction_neither_brings_the_other() {
    let project = cell(
        "INSR~on + IRS1 + SHC1 > INSR:IRS1!on + INSR:SHC1!on
        AKT1 > AKT1~on, with INSR:IRS1!on",
    );
    assert_eq!(effect(&project, "IRS1", "AKT1"), "activates");
    assert_eq!(effect(&project, "SHC1", "AKT1"), "no chain");
}

#[test]
fn what_shuts_an_enzyme_off_does_not_help_it_with_its_substrate() {
    let project = cell("SMAD1 + BMPR1A~on + SMAD7 > SMAD1~p~on + BMPR1A:SMAD7!off");
    assert_eq!(effect(&project, "BMPR1A", "SMAD1"), "activates");
    assert_eq!(effect(&project, "SMAD7", "BMPR1A"), "inhibits");
    assert_eq!(effect(&project, "SMAD7", "SMAD1"), "inhibits");
}

#[test]
fn a_binding_is_a_trap_if_a_third_protein_has_to_undo_it() {
    let project = cell(
        "TP53 + BCL2 > TP53:BCL2
        TP53:BCL2 + BBC3 > BBC3:BCL2 + TP53~on
        BAX > BAX~on, with TP53~on",
    );
    assert_eq!(effect(&project, "BCL2", "TP53"), "inhibits");
    assert_eq!(effect(&project, "BBC3", "BAX"), "activates");
    assert_eq!(effect(&project, "BCL2", "BAX --effect activates"), "no chain");
}

#[test]
fn a_holder_inhibits_whether_it_is_driven_off_or_left_behind() {
    let project = cell(
        "PEBP1:RAF1~p > PEBP1~p + RAF1~p, with PRKCZ~on
        RAF1~p > RAF1~p~on, with HRAS~on
        FKBP1A:TGFBR1!off + TGFBR2~on > FKBP1A + TGFBR1:TGFBR2!on
        SMAD3 > SMAD3~on, with TGFBR1:TGFBR2!on, unless FKBP1A",
    );
    assert_eq!(effect(&project, "PEBP1", "RAF1"), "inhibits");
    assert_eq!(effect(&project, "FKBP1A", "TGFBR1"), "inhibits");
    assert_eq!(effect(&project, "TGFBR2", "SMAD3 --effect inhibits"), "no chain");
}

#[test]
fn a_stimulus_does_not_raise_what_gets_away_when_it_is_switched_off() {
    let project = cell(
        "RB1 + E2F1 > E2F1:RB1
        > CCNE1, with E2F1
        MEF2C > MEF2C~on, with E2F1:RB1
        E2F1:RB1 > E2F1~on + RB1~p~off, with CDK2",
    );
    assert_eq!(effect(&project, "CDK2", "E2F1"), "activates");
    assert_eq!(effect(&project, "RB1", "E2F1 --effect activates"), "no chain");
}

#[test]
fn the_idle_state_of_an_activator_is_no_second_role() {
    let project = cell("PAK1 > PAK1~on, with RAC1~on, unless RAC1~off");
    assert!(project.ok("infer --from RAC1 --to PAK1").contains("\nRAC1 activates PAK1."));
    assert_eq!(effect(&project, "RAC1", "PAK1 --effect inhibits"), "no chain");
}

#[test]
fn a_phosphatase_that_stays_bound_and_a_kinase_of_a_holder_both_inhibit() {
    let project = cell(
        "MAPK14~p~on + DUSP1 > DUSP1:MAPK14!off
        NFKBIA:RELA!off > NFKBIA~p~off + RELA~on, with IKBKB~on",
    );
    assert_eq!(effect(&project, "DUSP1", "MAPK14"), "inhibits");
    assert_eq!(effect(&project, "IKBKB", "NFKBIA"), "inhibits");
    assert_eq!(effect(&project, "IKBKB", "RELA"), "activates");
}

#[test]
fn a_chain_by_way_of_a_process_is_told_as_not_known() {
    let sketch = Sketch::of("CDK1 > CDK1~on, with CCNB1\nCHEK1 > CHEK1~on, with ATR");
    let project = Project::of(biopax(&format!(
        "{sketch}Pathway phase displayName=checkpoint
        Control starts controller=#CHEK1-on controlled=#phase controlType=ACTIVATION
        Control allows controller=#phase controlled=#r1 controlType=ACTIVATION"
    )));
    assert!(project.ok("infer --from ATR --to CDK1").contains("Not known: only by a roundabout"));
    assert!(project.ok("infer --from ATR --to checkpoint").contains("\nATR activates checkpoint"));
}
