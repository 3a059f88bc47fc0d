//! Signs, kinds of measurement, chance, conditions and the summary by gene.

use serde_json::{Value, json};

use crate::prizes::explain;
use crate::support::*;

fn fate<'r>(result: &'r Value, gene: &str) -> &'r str {
    let row = result["prizes"].as_array().unwrap().iter().find(|row| row["gene"] == gene);
    row.unwrap()["fate"].as_str().unwrap()
}

#[test]
fn a_gene_that_went_down_is_not_explained_by_a_chain_that_raises_it() {
    let project = Project::of(EXAMPLE);
    let table = "gene\tactivity\nMAP2K1\t9\nMAPK1\t-8\n";
    let result = explain(&project, table, "--from EGF");
    assert_eq!(
        (&result["explained"], &result["contradicted"]),
        (&json!(["MAP2K1"]), &json!(["MAPK1"]))
    );
    assert!(project.ok("infer --from EGF --prizes table").contains("Against the release"));
    let inhibited = explain(&project, "gene\tactivity\nMAP2K1\t-9\nMAPK1\t-8\n", "--down RAF1");
    assert_eq!(inhibited["explained"], json!(["MAP2K1", "MAPK1"]));
    assert_eq!(inhibited["prizes"][1]["agrees"], true);
}

#[test]
fn nothing_goes_both_up_and_down() {
    let project = Project::of(
        "#Tail\tHead\tPosReg\tNegReg\tID\ns\thub\tNone\tNone\tr1\nx\thub\tNone\ts\tr2\nhub\ta\tNone\tNone\tr3\nhub\tb\tNone\tNone\tr4\n",
    );
    for (a, b, explained) in [(30, -20, "a"), (20, -30, "b")] {
        let table = format!("gene\tlogFC\na\t{a}\nb\t{b}\n");
        let result = explain(&project, table, "--from s --cost prize=1 release=0");
        assert_eq!((&result["explained"], &result["weight"]), (&json!([explained]), &json!(22.0)));
    }
}

#[test]
fn what_was_measured_decides_what_explains_it() {
    let project = Project::of(EXAMPLE);
    for (measured, kinase, target) in [
        ("transcripts", "not_downstream", "explained"),
        ("activities", "explained", "not_downstream"),
        ("any", "explained", "explained"),
    ] {
        let flags = format!("--from EGF --measured {measured} --cost prize=9");
        let result = explain(&project, "gene\tvalue\nMAPK1\t9\nCCND1\t9\n", &flags);
        assert_eq!(
            [fate(&result, "MAPK1"), fate(&result, "CCND1")],
            [kinase, target],
            "{measured}"
        );
    }
}

#[test]
fn without_a_stimulus_the_best_is_found() {
    let project = Project::of(EXAMPLE);
    project.write("table", "gene\tactivity\nEGFR\t5\nPLCG1\t5\nHRAS\t5\nMAPK1\t5\n");
    let result = project.json("infer --prizes table");
    assert_eq!(
        (&result["candidates"][0]["name"], &result["candidates"][0]["sign"]),
        (&json!("EGF"), &json!(1))
    );
    assert_eq!(result["explained"].as_array().unwrap().len(), 4);
}

#[test]
fn shuffles_tell_a_finding_from_a_hub() {
    let near = (0..8).map(|at| format!("AKT1>n{at}"));
    let far = (0..40).flat_map(|at| [format!("SRC>m{at}"), format!("m{at}>f{at}")]);
    let project = Project::of(table(near.chain(far).chain(["s>SRC".into(), "SRC>AKT1".into()])));
    let rows = |changed: &[String]| -> String {
        let all = (0..8).map(|at| format!("n{at}")).chain((0..40).map(|at| format!("f{at}")));
        all.map(|gene| format!("{gene}\t{}\n", if changed.contains(&gene) { 4 } else { 0 }))
            .collect()
    };
    let flags = "--from s --cost prize=1 --shuffles 40 --seed 3";
    let (near, far) =
        (["n0", "n1", "n2", "n3"].map(String::from), ["f0", "f1", "f2", "f3"].map(String::from));
    project.write("table", rows(&near));
    let [chance, again] = [1, 2].map(|threads| {
        project.json(&format!("infer --prizes table {flags} --threads {threads}"))["chance"].take()
    });
    assert_eq!(chance, again);
    assert!(chance["p_value"].as_f64().unwrap() < 0.05, "{chance}");
    let by_chance = |at: usize| {
        (chance["genes"][at]["gene"].as_str().unwrap(), chance["genes"][at]["by_chance"] == 1.0)
    };
    assert_eq!([by_chance(0), by_chance(1)], [("AKT1", false), ("SRC", true)]);
    project.write("table", rows(&far));
    assert!(
        project.json(&format!("infer --prizes table {flags}"))["chance"]["p_value"]
            .as_f64()
            .unwrap()
            > 0.5
    );
}

#[test]
fn each_contrast_has_its_answer_and_they_are_compared() {
    let project = Project::of(EXAMPLE);
    project.write("table", "gene,early_logFC,late_logFC\nPLCG1,3,0\nMAPK1,0,3\n");
    let told = project.run("infer --from EGF --prizes table --no-store").err;
    assert!(told.contains("not the contrast 'late'"), "{told}");
    let results = project
        .lines("infer --from EGF --prizes table --contrast all --output both.svg each/{}.svg");
    let explained: Vec<_> =
        results.iter().map(|own| json!([own["contrast"], own["explained"]])).collect();
    assert_eq!(explained, [json!(["early", ["PLCG1"]]), json!(["late", ["MAPK1"]])]);
    assert_eq!(project.list("each"), ["early.svg", "late.svg"]);
    assert!(project.read("both.svg").contains("only in 2: late"));

    let compared = project.json("compare last --output table.tsv both.sif");
    assert_eq!(compared["shared"], json!(["EGF", "EGFR"]));
    assert_eq!(compared["runs"][0]["alone"], json!(["PLCG1"]));
    assert!(project.read("table.tsv").contains("MAPK1\t\tup\n"));
    assert!(project.read("both.sif").contains("EGFR\tactivates\tPLCG1\n"));
    project.ok("infer --target AP-1");
    assert!(project.ok("compare 1-3").contains("only 2 and 3"));
    project.refuses("compare 1", "two runs");
    project.refuses("compare 1 1", "twice");
    project.refuses("compare 1 2 --output x.sbml", "network of genes");
}

#[test]
fn a_large_answer_is_drawn_by_gene_and_exported_by_reaction() {
    let project = Project::of(table((0..40).map(|at| format!("s>g{at}"))));
    for (count, is_summary) in [(30, false), (31, true)] {
        let rows: String = (0..count).map(|at| format!("g{at}\t5\n")).collect();
        explain(&project, rows, "--from s --cost prize=1 --output x.svg x.sif");
        assert_eq!(project.read("x.svg").contains("node arrow"), is_summary);
        assert!(project.read("x.sif").contains("\tR1: "));
    }
    project.ok("export last --by reactions --output x.svg");
    assert!(!project.read("x.svg").contains("node arrow"));
}

#[test]
fn a_summary_has_signed_arrows_from_gene_to_gene() {
    let project = Project::of(EXAMPLE);
    explain(
        &project,
        "gene\tlogFC\nMAPK1\t-9\nFOS\t-9\n",
        "--from PEBP1 --cost prize=9 --by genes --output x.sif x.graphml",
    );
    let arrows = project.read("x.sif");
    for arrow in ["PEBP1\tinhibits\tMAP2K1\n", "MAP2K1\tactivates\tMAPK1\n", "\tinduces\tFOS\n"] {
        assert!(arrows.contains(arrow), "{arrows}");
    }
    assert!(project.read("x.graphml").contains(">inferred<"));
}
