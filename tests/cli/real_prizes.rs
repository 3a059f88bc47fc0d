//! Real tables of measurements, and the planning tasks with published optima.

use crate::real_data::{PID, release, rows};
use crate::support::*;

#[test]
#[ignore = "needs ../shared"]
fn real_tables_are_explained_with_proofs() {
    let project = release(PID);
    for (file, flags, column, gene) in [
        ("omics/egfr-prizes.txt.gz", "", Some("prize"), "MAPK1"),
        ("omics/egfr-tf-activities.csv", "", Some("value"), "ELK1"),
        ("omics/egf-t-values.csv.gz", "--from EGF --size 30", Some("EGF"), "FOSL1"),
        ("omics/platelet-phosphosites.txt.gz", "--from SYK --size 40", Some("SignedP"), "PLCG2"),
        ("omics/omics-integrator-prizes.tsv.gz", "--from TGFB1 --size 30", Some("prize"), "CAV1"),
        ("netpath/IL2-nodes.txt", "", None, "STAT5A"),
    ] {
        let result = project.json(&format!("infer --prizes '{SHARED}/data/{file}' {flags}"));
        assert_eq!(result["question"]["experiment"]["column"].as_str(), column);
        assert!(ids(&result["explained"]).contains(&gene), "{file}: {}", result["explained"]);
        project.ok("verify last --strict");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn planning_tasks_have_their_published_optima() {
    let project = Project::new();
    for row in rows("expected/planning.tsv") {
        let task = format!("{SHARED}/data/planning/{}", row[0]);
        project.ok(&format!("ingest '{task}.txt.gz' --name task"));
        let flags =
            format!("--only-sources --source INIT --target GOAL --weights '{task}.weights.tsv'");
        assert_eq!(project.weight(&flags), row[2].parse().ok(), "{}", row[0]);
        project.ok("remove task --with-runs");
    }
}
