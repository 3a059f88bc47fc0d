//! Real metabolic models against the right answers in `../shared`.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::real_data::{release, rows};
use crate::support::*;

/// The targets that have an answer, of the questions that `flags` ask.
fn reached(project: &Project, flags: &str) -> BTreeSet<String> {
    let results = project.lines(&format!("infer {flags} --no-store"));
    let made = results.iter().filter(|result| !result["weight"].is_null());
    made.map(|result| result["query"].as_str().unwrap().into()).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn every_model_has_the_counts_of_its_index() {
    for row in rows("data/models/INDEX.tsv") {
        let (project, line) = (Project::new(), format!("ingest '{SHARED}/data/models/{}'", row[0]));
        if row[3] == "0" {
            project.refuses(&line, "--source @FILE");
            continue;
        }
        let counts = project.json(&line);
        assert_eq!(
            ["species", "reactions", "genes"].map(|key| counts[key].to_string()),
            row[2..5],
            "{}",
            row[0]
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn hyperpaths_reach_what_menetools_and_meneco_expect() {
    let text = std::fs::read_to_string(format!("{SHARED}/expected/scopes.json")).unwrap();
    let expected: Value = serde_json::from_str(&text).unwrap();
    let set = |list: &Value| ids(list).into_iter().map(String::from).collect::<BTreeSet<_>>();
    for tool in ["menetools", "meneco"] {
        let project = release(&format!("models/{tool}_draft.xml.gz"));
        let list = |kind| format!("'@{SHARED}/data/models/{tool}_{kind}.xml.gz'");
        let seeds = format!("--only-sources --source {}", list("seeds"));
        let results = project.lines(&format!("infer {seeds} --each {}", list("targets")));
        let unreached = results.iter().filter(|result| result["status"] == "unreachable");
        let unreached: Value = unreached.map(|result| result["query"].clone()).collect();
        assert_eq!(set(&unreached), set(&expected[tool]["unproducible"]));
        if let Some(scope) = expected[tool].get("scope") {
            assert_eq!(reached(&project, &format!("{seeds} --each {}", list("draft"))), set(scope));
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn ijo1366_makes_what_it_should() {
    let (project, rows) =
        (release("models/iJO1366.xml.gz"), rows("expected/ijo1366-producible.tsv"));
    let marked = |column: usize| {
        let made = rows.iter().filter(|row| row[1] != "1" && row[column] == "1");
        made.map(|row| format!("M_{}", row[0])).collect::<BTreeSet<_>>()
    };
    project.write(
        "all",
        rows.iter()
            .filter(|row| row[1] != "1")
            .map(|row| format!("M_{}\n", row[0]))
            .collect::<String>(),
    );
    assert_eq!(reached(&project, "--each @all"), marked(3));
    // Any factory will do, and the first is found whatever the limit.
    assert_eq!(
        reached(&project, "--each @all --factory accumulation --time-limit 0.001"),
        marked(2)
    );
}

#[test]
#[ignore = "needs ../shared"]
fn smallest_factories_have_their_sizes_and_their_proofs() {
    for (model, file, flags) in [
        ("textbook.xml", "core-accumulation", "accumulation"),
        ("textbook.xml", "core-conservation", "--no-secretion"),
        ("textbook.json", "core-conservation", "--no-secretion"),
        ("iJO1366.xml", "ijo1366-accumulation", "accumulation"),
    ] {
        let project = release(&format!("models/{model}.gz"));
        for row in rows(&format!("expected/{file}.tsv")) {
            let weight = project.weight(&format!("--target {} --factory {flags}", row[0]));
            assert_eq!(weight, row[1].parse().ok(), "{file}: {}", row[0]);
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn modifiers_of_reactome_and_celldesigner_regulate() {
    let project = release("models/celldesigner_mapk.xml.gz");
    assert_eq!(project.json("infer --from RAF1 --to ERK")["status"], "optimal");
    for project in [project, release("models/reactome_glucose_metabolism.xml.gz")] {
        let kinds = project.sql("SELECT DISTINCT control_type FROM controls ORDER BY 1");
        assert!(kinds.ends_with(&["ACTIVATION".into(), "INHIBITION".into()]), "{kinds:?}");
    }
}
