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

#[test]
#[ignore = "needs ../shared"]
fn a_store_of_format_1_exports_the_same_values_and_verifies() {
    let project = Project::new();
    project.write("pipeline.db", unpacked("format-1.db"));
    let expected = String::from_utf8(unpacked("format-1-runs.jsonl")).unwrap();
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
    assert_eq!(project.weight("--target AP-1 --release example"), Some(11.0));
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
    ];
    for format in 1..=added.len() {
        let project = Project::of(EXAMPLE);
        let before = project.json("infer --target AP-1");
        for change in added[format - 1..].concat() {
            project.sql(&format!("ALTER TABLE {change}"));
        }
        project.sql(&format!("PRAGMA user_version = {format}"));
        assert_eq!(project.json("infer --target AP-1")["steps"], before["steps"]);
        project.ok("verify 1 --strict");
        let query =
            "SELECT user_version, count(weight), min(role) FROM pragma_user_version, reactions";
        assert_eq!(project.sql(query), ["3|0|internal"]);
    }
}
