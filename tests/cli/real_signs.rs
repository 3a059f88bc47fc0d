//! Routes, signs and knock-outs on human Reactome and NCI-PID, from `../shared`.

use crate::real_data::{PID, release, rows};
use crate::real_genes::passes;
use crate::support::*;

#[test]
#[ignore = "needs ../shared"]
fn human_reactome_gives_the_textbooks_routes_and_effects() {
    let project = Project::new();
    let files = std::fs::read_dir(format!("{SHARED}/data/reactome-human")).unwrap();
    let files = files.map(|file| format!("'{}' ", file.unwrap().path().display()));
    let files: String = files.filter(|file| file.contains(".owl")).collect();
    project.ok(&format!("ingest {files} --name human"));
    let (questions, mut right) = (rows("expected/textbook-reactome.tsv"), 0);
    for row in &questions {
        let (flags, effect, through) =
            (format!("--from {} --to {}", row[0], row[1]), &row[2], &row[3]);
        let result = project.json(&format!("infer {flags}"));
        project.ok("verify last");
        assert!(result["effect"] == **effect || result["effect"] == "unknown", "{row:?}");
        if result["effect"] == **effect && (through.is_empty() || passes(&result, through)) {
            right += 1;
            for first in through.split_whitespace().take(1) {
                let genes = ids(&result["genes"]);
                let used: Vec<_> = first.split('|').filter(|gene| genes.contains(gene)).collect();
                let without = project.json(&format!("infer {flags} --knockout {}", used.join(" ")));
                let genes = without.get("genes").map(ids).unwrap_or_default();
                assert!(used.iter().all(|gene| !genes.contains(gene)), "{row:?}");
            }
        }
    }
    assert!(questions.len() > 40 && right * 100 >= questions.len() * 85, "{right}");
}

#[test]
#[ignore = "needs ../shared"]
fn nci_pid_has_its_inhibitions_and_no_way_round_a_cascade() {
    let project = release(PID);
    for target in ["GSK3B", "FOXO3", "BAD"] {
        assert_eq!(project.json(&format!("infer --from AKT1 --to {target}"))["effect"], "inhibits");
    }
    for flags in ["EGF --to MAPK1 --knockout MAP2K1 MAP2K2", "INS --to RPS6KB1 --knockout MTOR"] {
        let result = project.json(&format!("infer --from {flags}"));
        assert_eq!(result["status"], "unreachable", "{flags}");
    }
}
