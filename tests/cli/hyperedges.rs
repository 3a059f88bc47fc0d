//! The rules that turn BioPAX and tables into hyperedges.

use crate::support::*;

fn network(lines: &str) -> Vec<String> {
    Project::of(biopax(&format!("{lines}\nproteins a b c d e"))).network()
}

#[test]
fn only_positive_regulators_join_the_tail() {
    let reaction = "Conversion r left=#a right=#b";
    for (control, expected) in [
        ("Catalysis k controller=#c cofactor=#d controlled=#r", "a+c+d>b"),
        ("Control k controller=#c controlled=#r controlType=ACTIVATION_ALLOSTERIC", "a+c>b"),
        ("Control k controller=#c controlled=#r", "a>b"),
        ("Catalysis k controller=#c controlled=#r controlType=INHIBITION-COMPETITIVE", "a>b"),
        (
            "Catalysis k controller=#c controlled=#r\nModulation m controller=#d controlled=#k controlType=ACTIVATION",
            "a+c>b",
        ),
    ] {
        assert_eq!(network(&format!("{reaction}\n{control}")), [expected], "{control}");
    }
}

#[test]
fn direction_comes_from_the_conversion_then_its_step_then_its_catalysis() {
    let step =
        |way| format!("BiochemicalPathwayStep s{way} stepConversion=#r stepDirection={way}\n");
    let catalysis = "Catalysis k controlled=#r catalysisDirection=RIGHT_TO_LEFT\n";
    for (own, others, expected) in [
        ("conversionDirection=LEFT-TO-RIGHT", step("RIGHT-TO-LEFT"), &["a>b"][..]),
        ("conversionDirection=RIGHT_TO_LEFT", String::new(), &["b>a"]),
        ("conversionDirection=REVERSIBLE", step("RIGHT-TO-LEFT"), &["a>b", "b>a"]),
        ("", step("LEFT_TO_RIGHT") + catalysis, &["a>b"]),
        ("", step("LEFT-TO-RIGHT") + &step("RIGHT-TO-LEFT"), &["a>b", "b>a"]),
        ("", catalysis.into(), &["b>a"]),
    ] {
        assert_eq!(
            network(&format!("Conversion r left=#a right=#b {own}\n{others}")),
            expected,
            "{own} {others}"
        );
    }
}

#[test]
fn templates_pathway_controls_and_duplicates() {
    let edges = network(
        "TemplateReaction t template=#a product=#b
         Pathway p
         Control k controller=#b controlled=#p controlType=ACTIVATION
         Control n controller=#c controlled=#p controlType=INHIBITION
         Conversion r1 left=#p right=#d
         Conversion r2 left=#p right=#d",
    );
    assert_eq!(edges, ["a>b", "b>p", "p>d", "p>d"]);
}

#[test]
fn the_report_says_what_gave_no_hyperedge() {
    let project = Project::new();
    project.write("x.owl", biopax("Conversion r left=#a right=#b\nDegradation d left=#b\nTemplateReaction t product=#a\nproteins a b"));
    let report = project.json("ingest x.owl");
    assert_eq!((&report["reactions"], &report["hyperedges"]), (&3.into(), &1.into()));
    assert_eq!(report["no_hyperedge"]["reactions with no output"], 1);
    assert_eq!(
        project.sql("SELECT skip_reason FROM reactions ORDER BY 1"),
        ["", "no input and no positive regulator", "no output"]
    );
}

#[test]
fn level_two_states_are_vertices() {
    let project = Project::of(LEVEL_TWO);
    let stats = project.json("stats");
    assert_eq!((&stats["vertices"], &stats["self_loops"]), (&4.into(), &0.into()));
    assert_eq!(
        reactions(&project.json("infer --target 'STAT1 [nucleus]'")),
        ["activation", "import"]
    );
    assert_eq!(project.json("infer --pathway JAK-STAT")["recall"], 1.0);
    assert_eq!(project.json("show 'P42224 [nucleus]'")["modifications"][0], "phosphorylation 701");
}

#[test]
fn tables_keep_their_ids_regulators_and_complexes() {
    let project = Project::new();
    project.write("x-hyperedges.txt", "#Tail\tHead\tPosReg\tNegReg\tID\tStoichiometries\na;b\tab\tk\tn\tr\ta:2\nNone\tc\tab\t\tr\n\td\tNone\tNone\tr_2\n");
    project.write("x-hypernodes.txt", "#Hypernode\tNodes\nab\ta;b\na\ta\n");
    project.ok("ingest x-hyperedges.txt");
    assert_eq!(project.network(), ["a+b+k>ab", "ab>c"]);
    let result = project.json("infer --release x --target c");
    assert_eq!(
        (reactions(&result), ids(&result["steps"][0]["inhibitors"])),
        (vec!["r", "r_3"], vec!["n"])
    );
    assert_eq!(project.json("show ab")["components"].as_array().unwrap().len(), 2);
    assert_eq!(project.json("show r")["left"][0]["stoichiometry"], 2.0);
}

#[test]
fn a_release_survives_the_trip_through_a_table() {
    let project = Project::of(EXAMPLE);
    let before = project.network();
    project.ok("export release --output out-hyperedges.txt");
    project.ok("ingest out-hyperedges.txt");
    assert_eq!(project.network(), before);
    assert_eq!(project.weight("--target AP1 --knockout HRAS"), Some(12.0));
}
