//! Stores that earlier versions wrote.

use std::io::Read;

use serde_json::Value;

use crate::support::*;

fn unpacked(file: &str) -> Vec<u8> {
    let packed = std::fs::File::open(format!("{SHARED}/released/{file}.gz")).unwrap();
    let mut bytes = Vec::new();
    flate2::read::GzDecoder::new(packed).read_to_end(&mut bytes).unwrap();
    bytes
}

/// Fields may have been added since, at any depth.
#[track_caller]
fn assert_kept(old: &Value, new: &Value, place: &str) {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            for (key, value) in old {
                assert!(new.contains_key(key), "{place}.{key} is gone");
                assert_kept(value, &new[key], &format!("{place}.{key}"));
            }
        }
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            for (old, new) in old.iter().zip(new) {
                assert_kept(old, new, place);
            }
        }
        _ => assert_eq!(old, new, "{place}"),
    }
}

/// Every run exports the values that it had, and is not rejected.
fn assert_runs_kept(format: u32) -> Project {
    let project = Project::new();
    project.write("pipeline.db", unpacked(&format!("format-{format}.db")));
    let expected = String::from_utf8(unpacked(&format!("format-{format}-runs.jsonl"))).unwrap();
    assert_eq!(project.lines("runs").len(), expected.lines().count());
    for line in expected.lines() {
        let old: Value = serde_json::from_str(line).unwrap();
        let run = &old["run"];
        project.ok(&format!("export {run} --output run.json run.html"));
        assert_kept(
            &old,
            &serde_json::from_str(&project.read("run.json")).unwrap(),
            &format!("run {run}"),
        );
        project.write("old.json", line);
        project.ok(&format!("verify {run} old.json"));
    }
    project
}

#[test]
#[ignore = "needs ../shared"]
fn a_store_of_format_1_exports_the_same_values_and_verifies() {
    assert_eq!(assert_runs_kept(1).weight("--target AP-1 --release example"), Some(11.0));
}

#[test]
#[ignore = "needs ../shared"]
fn a_store_of_format_3_keeps_its_signals_and_gets_a_reading() {
    let project = assert_runs_kept(3);
    assert!(project.sql("SELECT 1 FROM reading").is_empty());
    assert_eq!(
        project.json("infer --from EGF --to MAPK1 --release example")["effect"],
        "activates"
    );
    assert!(!project.sql("SELECT 1 FROM reading").is_empty());
}

#[test]
fn a_store_of_each_earlier_format_gets_the_later_columns() {
    let added = [
        &["reactions DROP weight", "controls DROP direction"][..],
        &[
            "entities DROP formula",
            "entities DROP is_boundary",
            "reactions DROP lower_bound",
            "reactions DROP upper_bound",
            "reactions DROP role",
            "reactions DROP enzyme_id",
        ],
        &[
            "releases DROP has_notes",
            "releases DROP prepared_by",
            "run_steps DROP reaction_id",
            "run_steps DROP is_reversed",
            "entities DROP charge",
            "reactions DROP is_objective",
        ],
    ];
    for format in 1..=added.len() {
        let project = Project::of(EXAMPLE);
        let before = project.json("infer --target AP-1");
        for trigger in project.sql("SELECT name FROM sqlite_master WHERE type = 'trigger'") {
            project.sql(&format!("DROP TRIGGER {trigger}"));
        }
        for view in ["form_activities", "step_changes", "reading"] {
            project.sql(&format!("DROP VIEW {view}"));
        }
        for table in ["findings", "reasons", "notes", "documents", "snapshots"] {
            project.sql(&format!("DROP TABLE {table}"));
        }
        for change in added[format - 1..].concat() {
            project.sql(&format!("ALTER TABLE {change}"));
        }
        project.sql(&format!("PRAGMA user_version = {format}"));
        assert_eq!(project.json("infer --target AP-1")["steps"], before["steps"]);
        project.ok("verify 1 --strict");
        let query =
            "SELECT user_version, count(weight), min(role) FROM pragma_user_version, reactions";
        assert_eq!(project.sql(query), ["4|0|internal"]);
    }
}
