//! Real releases against the right answers in `../shared`. `scripts/test` runs these wherever
//! that folder exists.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::exports::assert_no_overlap;
use crate::support::*;

pub const PID: &str = "releases/nci-pid.owl.gz";
const YEAST: &str = "releases/reactome-yeast.owl.gz";
const PID_TABLE: &str = "tables/nci-pid-hyperedges.txt.gz";

pub fn release(file: &str) -> Project {
    let project = Project::new();
    project.ok(&format!("ingest '{SHARED}/data/{file}'"));
    project
}

pub fn rows(file: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(format!("{SHARED}/{file}")).unwrap();
    text.lines().skip(1).map(|line| line.split('\t').map(String::from).collect()).collect()
}

fn medium() -> String {
    format!("--only-sources --source '@{SHARED}/data/tables/ecoli-sources.txt'")
}

/// Asserts every row of an expected file, and that `verify` accepts the whole batch.
fn assert_rows(project: &Project, flags: &str, file: &str) -> Vec<Value> {
    let results = project.lines(&format!("infer {flags}"));
    let by_id: BTreeMap<_, _> =
        results.iter().map(|result| (segment(result["query"].as_str().unwrap()), result)).collect();
    for row in rows(&format!("expected/{file}.tsv")) {
        let result = by_id[&*row[0]];
        let found =
            match (result["status"].as_str().unwrap(), ids(&result["added_sources"]).is_empty()) {
                ("optimal", true) => result["weight"].as_f64().unwrap().to_string(),
                ("optimal", false) => "needs-sources".into(),
                (status, _) => status.into(),
            };
        assert_eq!(found, row[1], "{file}: {}", row[0]);
    }
    project.ok("verify last");
    results
}

fn assert_certified(results: &[Value]) {
    let optima: Vec<_> = results.iter().filter(|result| result["status"] == "optimal").collect();
    let certified =
        optima.iter().filter(|result| result["certificate"]["complete"] == true).count();
    assert!(certified * 100 >= optima.len() * 99, "{certified} of {}", optima.len());
}

#[test]
#[ignore = "needs ../shared"]
fn stats_targets_and_pathways_match() {
    let expected: Value =
        serde_json::from_slice(&std::fs::read(format!("{SHARED}/expected/stats.json")).unwrap())
            .unwrap();
    for (name, file) in [
        ("nci-pid", PID),
        ("reactome-yeast", YEAST),
        ("nci-pid-table", PID_TABLE),
        ("reactome-table", "tables/reactome-hyperedges.txt.gz"),
    ] {
        let project = release(file);
        let stats = project.json("stats");
        expected[name]
            .as_object()
            .unwrap()
            .iter()
            .for_each(|(key, value)| assert_eq!(&stats[key], value, "{name} {key}"));
        assert!(project.sql("PRAGMA foreign_key_check").is_empty());
        assert_certified(&assert_rows(&project, "--all-targets", &format!("{name}-targets")));
        if !name.ends_with("table") {
            assert_rows(&project, "--all-pathways", &format!("{name}-pathways"));
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn acyclic_hyperpaths_match() {
    assert_rows(&release(PID_TABLE), "--all-targets --acyclic", "nci-pid-table-acyclic");
}

#[test]
#[ignore = "needs ../shared"]
fn metabolites_match_alone_and_jointly() {
    let project = release("tables/ecoli-hyperedges.txt.gz");
    assert_certified(&assert_rows(
        &project,
        &format!("--each '@{SHARED}/expected/ecoli-targets.tsv' {}", medium()),
        "ecoli-targets",
    ));
    for row in rows("expected/ecoli-joint.tsv") {
        let weight = project.weight(&format!("--target {} {}", row[2], medium())).unwrap();
        assert!((row[0].parse().unwrap()..=row[1].parse().unwrap()).contains(&weight));
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_papers_methods_agree_on_a_sample() {
    let project = release(PID_TABLE);
    let mut sample = rows("expected/nci-pid-table-targets.tsv");
    sample.retain(|row| row[1].parse().is_ok_and(|length: u32| (4..=8).contains(&length)));
    for row in sample.iter().step_by(20) {
        assert_eq!(
            project.weight(&format!("--target {} --method published", row[0])),
            row[1].parse().ok()
        );
        let heuristic = project.json(&format!("infer --target {} --method heuristic", row[0]));
        assert!(
            heuristic["lower_bound"].as_f64() <= row[1].parse().ok()
                && heuristic["weight"].as_f64() >= row[1].parse().ok()
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_papers_examples_come_out() {
    assert_eq!(release(PID).weight("--target NFAT1-c-4/ICER1"), Some(11.0));
    let bmp = release("biopax/bmp.owl").json("infer --pathway R-HSA-201451");
    assert!(bmp["weight"] == 15.0 && bmp["overlap"] == 1.0);
    let tolerance = "infer --pathway 'Tolerance by Mtb to nitric oxide produced by macrophages'";
    assert_eq!(release("biopax/Mycobacterium_tuberculosis.owl.gz").json(tolerance)["overlap"], 1.0);
    let complement = release("biopax/R-HSA-166658_level3.owl.gz")
        .json("infer --pathway 'Regulation of Complement cascade'");
    assert!(complement["status"] == "optimal" && !ids(&complement["added_sources"]).is_empty());
}

#[test]
#[ignore = "needs ../shared"]
fn answers_are_the_same_at_any_thread_count() {
    let project = release(PID);
    let answers = |threads| {
        let mut results = project.lines(&format!("infer --all-pathways --threads {threads}"));
        results
            .iter_mut()
            .for_each(|result| (result["run"], result["seconds"]) = (Value::Null, Value::Null));
        results
    };
    assert!(answers(1) == answers(4));
}

#[test]
#[ignore = "needs ../shared"]
fn every_producers_file_gives_its_counts() {
    for row in rows("data/biopax/INDEX.tsv") {
        let (project, line) = (Project::new(), format!("ingest '{SHARED}/data/biopax/{}'", row[0]));
        if row[4] == "0" {
            project.refuses(&line, "no usable reaction");
            continue;
        }
        let report = project.json(&line);
        for (key, expected) in ["pathways", "reactions", "hyperedges"]
            .into_iter()
            .zip(&row[2..])
            .filter(|(_, n)| !n.is_empty())
        {
            assert_eq!(&report[key].to_string(), expected, "{} {key}", row[0]);
        }
        assert!(project.sql("PRAGMA foreign_key_check").is_empty());
    }
}

#[test]
#[ignore = "needs ../shared"]
fn our_xml_reader_agrees_with_a_conforming_one() {
    for file in [PID, YEAST] {
        let mut xml = Vec::new();
        let packed = std::fs::File::open(format!("{SHARED}/data/{file}")).unwrap();
        std::io::Read::read_to_end(&mut flate2::read::GzDecoder::new(packed), &mut xml).unwrap();
        let (ours, theirs) =
            (release(file), Project::of(converted(&xml, oxrdfio::RdfFormat::NTriples)));
        for table in [
            "items",
            "synonyms",
            "modifications",
            "members",
            "participants",
            "control_parts",
            "pathway_components",
            "hyperedge_vertices",
            "xrefs",
            "item_xrefs",
        ] {
            let query = format!("SELECT * FROM {table}");
            assert!(ours.sql(&query) == theirs.sql(&query), "{file}: {table}");
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn reactome_exports_connect() {
    let project = Project::new();
    let both = ["glycolysis.owl.gz", "R-HSA-70171_level3.owl.gz"]
        .map(|file| format!("'{SHARED}/data/biopax/{file}'"));
    let report = project.json(&format!("ingest {}", both.join(" ")));
    let shared_ids = "SELECT accession FROM xrefs x JOIN item_xrefs l ON l.xref_id = x.id WHERE db = 'Reactome' AND relation = 'is'
                      GROUP BY accession HAVING count(*) > 1";
    assert!(report["joined"].as_u64() > Some(50) && project.sql(shared_ids).is_empty());
}

#[test]
#[ignore = "needs ../shared"]
fn no_nodes_overlap_on_any_nci_pid_pathway() {
    let project = release(PID);
    project.ok("infer --all-pathways --output 'each/{}.cx2'");
    let files = project.list("each");
    assert_eq!(files.len(), project.lines("runs").len());
    files.iter().for_each(|file| {
        assert_no_overlap(&serde_json::from_str(&project.read(&format!("each/{file}"))).unwrap())
    });
}
