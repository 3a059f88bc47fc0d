//! A release answers alike from its snapshots and from its rows.

use serde_json::Value;

use crate::support::*;

const QUESTIONS: [&str; 5] = [
    "infer --from EGF --to ERK --no-store",
    "infer --target P28482 --no-store",
    "search kinase",
    "names ERK2 p-ERK nothing",
    "infer --all-pathways --no-store",
];

fn answers(project: &Project, questions: &[&str]) -> Vec<Value> {
    let mut answers: Vec<_> = questions.iter().flat_map(|line| project.lines(line)).collect();
    for answer in &mut answers {
        answer["seconds"] = Value::Null;
    }
    answers
}

#[test]
fn snapshots_that_are_damaged_missing_or_of_another_build_are_passed_over() {
    let expected = answers(&Project::of(EXAMPLE), &QUESTIONS);
    for change in [
        "UPDATE snapshots SET bytes = substr(bytes, 1, length(bytes) / 2)",
        "UPDATE snapshots SET checksum = 7",
        "DELETE FROM snapshots",
        "UPDATE releases SET prepared_by = 'another'",
    ] {
        let project = Project::of(EXAMPLE);
        project.sql(change);
        assert_eq!(answers(&project, &QUESTIONS), expected, "{change}");
    }
}

#[test]
fn the_first_stored_question_renews_them_and_a_removal_takes_them_along() {
    let (project, count) = (Project::of(EXAMPLE), "SELECT count(*) FROM snapshots");
    let fresh = project.sql(count);
    project.sql("DELETE FROM snapshots");
    project.ok("infer --target AP-1 --no-store");
    assert_eq!(project.sql(count), ["0"]);
    project.ok("infer --target AP-1");
    assert_eq!(project.sql(count), fresh);
    project.ok(&format!("remove {}", project.sql("SELECT name FROM releases")[0]));
    assert_eq!(project.sql(count), ["0"]);
    project.ok("verify 1 --strict");
}

#[test]
#[ignore = "needs ../shared"]
fn real_releases_give_the_same_from_both() {
    let data = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data");
    let of_genes = ["downstream EGF --limit 300", "predict --down PTEN", "search akt"];
    for (input, questions) in [
        ("reactome-human", &of_genes[..]),
        ("releases/nci-pid.owl.gz", &of_genes),
        ("models/textbook.xml.gz", &["screen --medium M9", "search glucose"]),
    ] {
        let project = Project::new();
        project.ok(&format!("ingest {data}/{input}"));
        let expected = answers(&project, questions);
        let from_rows = questions.iter().flat_map(|&question| {
            project.sql("DELETE FROM snapshots");
            answers(&project, &[question])
        });
        assert_eq!(Vec::from_iter(from_rows), expected, "{input}");
    }
}

#[test]
fn a_change_by_hand_takes_effect_and_another_ingest_changes_nothing() {
    let project = Project::of(EXAMPLE);
    project.sql("UPDATE reactions SET weight = 2");
    assert_eq!(project.weight("--target AP-1"), Some(22.0));
    project.ok("ingest input.owl --name second");
    assert_eq!(project.sql("SELECT count(DISTINCT release_id) FROM snapshots"), ["2"]);
}
