//! Whether a model grows, and why not.

use serde_json::json;

use crate::support::*;
use crate::verify::assert_rejected;

const FED: &str = "EX_s: s_e <>\nuptake: s_e > s | g1\n";

/// Each cause as `kind ids: precursors`, once `verify` has accepted the answer.
#[track_caller]
fn causes(project: &Project, flags: &str) -> Vec<String> {
    let answer = project.json(&format!("grow {flags}"));
    project.write("growth.json", answer.to_string());
    project.ok("verify growth.json --strict");
    let all = answer["causes"].as_array().unwrap();
    assert_eq!(answer["grows"], all.is_empty());
    let line = |own: &serde_json::Value| {
        let [root, precursors] = ["ids", "precursors"].map(|key| ids(&own[key]).join(" "));
        format!("{} {root}: {precursors}", own["kind"].as_str().unwrap())
    };
    all.iter().map(line).collect()
}

#[test]
fn each_blocked_precursor_gets_the_cause_at_its_root() {
    for (rest, expected) in [
        ("r: s > a\ngrowth: a + 0.000002 s >", vec![]),
        ("r1: x > y\nr2: y > a\nr3: y + s > b\ngrowth: a + b + s >", vec!["dead_end x: a b"]),
        ("r1: x > a\nr2: y > b\ngrowth: a + 0.000002 b >", vec!["dead_end x: a", "dead_end y: b"]),
        ("r1: s + n > x + nh\nr2: y + nh > a + n\ngrowth: a >", vec!["by_product x y: a"]),
        ("EX_k: k_e <>\ngrowth: s + k_e >", vec![]),
        ("r: s > a + w\ngrowth: a >", vec!["by_product w: a"]),
        ("EX_v: v_e >\nt: v_e > v\ngrowth: s + v >", vec!["nutrient v_e: v"]),
        ("r1: s + c > d\nr2: d > a + c\ngrowth: a + c >", vec!["cycle c: c"]),
        (
            "r: s > a + b\nr2: a + b >\ngrowth: a + 2 b >",
            vec!["by_product a: b", "by_product b: a"],
        ),
    ] {
        let mut found = causes(&Project::of(model(&format!("{FED}{rest}"))), "");
        found.sort();
        assert_eq!(found, expected, "{rest}");
    }
}

#[test]
fn a_by_product_of_growth_itself_can_block_it() {
    let project = Project::of(model(&format!("{FED}growth: 2 s > w")));
    assert_eq!(causes(&project, ""), ["by_product w: "]);
}

#[test]
fn a_carrier_that_growth_gives_back_need_only_be_recharged() {
    let project =
        Project::of(model(&format!("{FED}charge: s + adp > atp | g2\ngrowth: s + 5 atp > 5 adp")));
    assert!(causes(&project, "").is_empty());
    assert_eq!(causes(&project, "--knockout g2"), ["knockout charge: atp"]);
}

#[test]
fn a_by_product_in_the_same_amount_is_not_taken_for_the_spent_form() {
    let project = Project::of(model(&format!(
        "{FED}EX_n: n_e <>\nr: n_e > a\nr2: s + w > b\ngrowth: a + b > w"
    )));
    project.write("poor.txt", "s\n");
    assert_eq!(causes(&project, "--medium poor.txt"), ["medium n_e: a"]);
}

#[test]
fn a_medium_and_knockouts_are_named_as_causes() {
    let project = Project::of(model(&format!(
        "{FED}EX_n: n_e <>\nr: s + n_e > a | g2 or g3\ngrowth: a + s >"
    )));
    assert!(causes(&project, "--knockout g2").is_empty());
    assert_eq!(causes(&project, "--knockout g2 g3"), ["knockout r: a"]);
    project.write("poor.txt", "s\n");
    assert_eq!(causes(&project, "--medium poor.txt"), ["medium n_e: a"]);
    assert_eq!(project.run("grow --medium poor.txt").code, 1);
}

#[test]
fn a_screen_lists_the_genes_that_growth_needs() {
    let rest = "r1: s > a | g2 or g3\nr2: a > b | g4 and g5\nr3: s > c | g6\nr4: a > c | g7\ngrowth: b + c >";
    let project = Project::of(model(&format!("{FED}{rest}")));
    let essential = |flags: &str| {
        let answer = project.json(&format!("screen {flags}"));
        Vec::from_iter(
            answer["essential"].as_array().unwrap().iter().map(|own| own["id"].to_string()),
        )
    };
    assert_eq!(essential("").concat(), r#""g1""g4""g5""#);
    assert_eq!(essential("--knockout g6 g2").concat(), r#""g1""g3""g4""g5""g7""#);

    let honest = project.json("screen");
    assert_rejected(&project, &honest, "whether the model grows", |own| {
        own["grows"] = json!(false)
    });
    assert_rejected(&project, &honest, "essential genes", |own| {
        own["essential"][0]["id"] = json!("g2")
    });
    assert_rejected(&project, &honest, "what is blocked", |own| own["blocked"] = json!(["b"]));
}

#[test]
fn no_objective_and_an_empty_medium_are_told_plainly() {
    let project = Project::of(GLYCOLYSIS);
    project.refuses("grow", "no objective and no biomass reaction");
    assert!(project.ok("grow --target ATPase").contains("grows on its own medium"));
    let project = Project::of(model("EX_s: s_e >\ngrowth: s_e > x"));
    assert!(project.run("grow").out.contains("The medium is empty"));
    project.write("none.csv", "");
    project.refuses("grow --medium none.csv", "none.csv is empty");
    project.refuses("grow --medium M63", "Those are M9 and LB");
    Project::of(EXAMPLE).refuses("grow", "no objective");
}
