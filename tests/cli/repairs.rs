//! Filling the gaps of a draft model from a reference.

use serde_json::{Value, json};

use crate::support::*;
use crate::verify::{assert_rejected, list};

const GAPPED: &str = "EX_s: s_e <>\nuptake: s_e > s | g1\nown: b > c\ngrowth: a + 0.000002 c >";
const OFFERED: &str = "sa: s > a\nsb: s > b\nsx: s > x\nxc: x > c\nwasteful: s > c + w";

pub fn draft_and_reference(draft: &str, reference: &str) -> Project {
    let project = Project::new();
    for (name, content) in [("reference", reference), ("draft", draft)] {
        project.write(&format!("{name}.json"), content);
        project.ok(&format!("ingest {name}.json"));
    }
    project
}

pub fn added(result: &Value) -> String {
    let mut all = ids(&result["added"]);
    all.sort_unstable();
    all.join(" ")
}

/// What each listed repair adds, all of it proved.
#[track_caller]
fn repairs(project: &Project, flags: &str) -> Vec<String> {
    let results = project.lines(&format!("fill --with reference {flags}"));
    assert!(results.iter().all(|own| own["status"] == "optimal"));
    project.ok("verify last --strict");
    results.iter().map(added).collect()
}

#[test]
fn the_fewest_reactions_come_with_alternatives_and_what_all_need() {
    let project = draft_and_reference(&model(GAPPED), &model(OFFERED));
    assert_eq!(repairs(&project, "--factory --alternatives all"), ["sa sb", "sa sx xc"]);
    assert_eq!(ids(&project.json("fill --with reference --factory")["needed"]), ["sa", "sb"]);
    // Without balance, a by-product may pile up.
    assert_eq!(repairs(&project, "--alternatives all").len(), 3);
    assert_eq!(ids(&project.json("fill --with reference")["needed"]), ["sa"]);
    project.write("costs", "sb\t5\n");
    assert_eq!(repairs(&project, "--factory --weights costs"), ["sa sx xc"]);
    assert_eq!(repairs(&project, "--factory --target c"), ["sb"]);
    assert_eq!(project.lines("releases").len(), 2);
}

#[test]
fn what_nothing_repairs_is_named_and_the_rest_is_repaired() {
    let project = draft_and_reference(&model(GAPPED), &model("sb: s > b"));
    for flags in ["", "--factory"] {
        let result = project.json(&format!("fill --with reference {flags}"));
        assert_eq!((added(&result), ids(&result["unfillable"])), ("sb".into(), vec!["a"]));
        project.ok("verify last --strict");
    }
}

#[test]
fn the_drafts_medium_feeds_a_transporter_that_it_lacks() {
    let project = draft_and_reference(
        &model("EX_s: s_e <>\nr: s > a\ngrowth: a >"),
        &model("t: s_e > s | g"),
    );
    assert_eq!(repairs(&project, "--factory"), ["t"]);
}

#[test]
fn a_seed_needs_no_exchange_unless_the_flux_is_balanced() {
    let project = draft_and_reference(
        &model("EX_s: s_e <>\nr: s_e + n > a\ngrowth: a >"),
        &model("EX_n: n_e <>\nt: n_e > n"),
    );
    project.write("seeds.txt", "s_e\nn_e\n");
    assert_eq!(repairs(&project, "--medium seeds.txt"), ["t"]);
    assert_eq!(repairs(&project, "--medium seeds.txt --factory"), ["EX_n t"]);
}

#[test]
fn a_draft_that_nothing_helps_is_not_said_to_need_nothing() {
    let draft = model("EX_s: s_e <>\nr: s_e > a\ngrowth: a + b >");
    let project = draft_and_reference(&draft, &model("other: a > c"));
    let text = project.ok("fill --with reference --factory");
    assert!(text.contains("repairs what the draft lacks") && !text.contains("needs nothing"));
}

#[test]
fn the_repaired_model_grows_and_keeps_its_genes() {
    let project = draft_and_reference(DRAFT, GLYCOLYSIS);
    assert_eq!(repairs(&project, "--factory --medium M9 --output repaired.sbml"), ["ENO"]);
    project.ok("ingest repaired.sbml");
    assert_eq!(project.json("grow")["grows"], true);
    assert_eq!(project.json("grow --knockout gapA gapB")["grows"], false);
    assert!(project.ok("fill --with reference --factory").contains("needs nothing"));
}

#[test]
fn a_repair_that_makes_something_from_nothing_is_flagged() {
    let warning = |draft: &str, reference: &str| {
        let project = draft_and_reference(&model(draft), &model(reference));
        project.json("fill --with reference --factory")["warning"].to_string()
    };
    assert_eq!(warning(GAPPED, OFFERED), "null");
    assert!(
        warning("EX_s: s_e <>\nr: b > a\ngrowth: a + s_e >", "double: a > 2 b")
            .contains("matter from nothing, through double")
    );
    let leaky = "EX_s: s_e <>\nr: adp_c + x > atp_c + y\ngrowth: s_e + atp_c > adp_c";
    assert!(warning(leaky, "back: y > x").contains("energy from nothing: with back"));
}

#[test]
fn a_forged_repair_is_rejected() {
    let project = draft_and_reference(&model(GAPPED), &model(OFFERED));
    let honest = project.json("fill --with reference --factory");
    assert_rejected(&project, &honest, "what it adds", |own| drop(list(&mut own["added"]).pop()));
    assert_rejected(&project, &honest, "weigh", |own| own["weight"] = json!(1.0));
    let honest = project.json("fill --with reference");
    assert_rejected(&project, &honest, "as cheap does without", |own| {
        own["needed"] = own["added"].clone()
    });
}

#[test]
fn a_repair_that_cannot_be_asked_says_why() {
    let project = draft_and_reference(&model(GAPPED), &model("r: cpd1 > cpd2"));
    project.refuses("fill --with reference", "shares no ids of metabolites with draft");
    project.refuses("fill --with draft", "both the draft and the reference");
    project.refuses("fill --with nothing", "nothing");
    let project = draft_and_reference(GLYCOLYSIS, DRAFT);
    project.refuses("fill --with reference --factory", "no objective");
    let project = draft_and_reference(&model(&GAPPED.replace("<>", ">")), &model(OFFERED));
    project.refuses("fill --with reference --factory", "medium is empty");
}
