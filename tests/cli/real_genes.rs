//! Questions in genes on the real releases of `../shared`.

use serde_json::Value;

use crate::real_data::{PID, release, rows};
use crate::support::*;

/// Whether a result holds one gene of each of the words, such as `A|B C`.
pub fn passes(result: &Value, through: &str) -> bool {
    let genes = ids(&result["genes"]);
    through.split(' ').all(|choice| choice.split('|').any(|gene| genes.contains(&gene)))
}

#[test]
#[ignore = "needs ../shared"]
fn signals_take_the_textbooks_routes() {
    let (own, others): (Vec<_>, Vec<_>) =
        rows("expected/textbook.tsv").into_iter().partition(|row| row[0] == PID);
    let (project, mut first, mut any) = (release(PID), 0, 0);
    for row in &own {
        let routes = project.lines(&format!("infer --from {} --to {} --routes 3", row[1], row[2]));
        project.ok("verify last");
        first += usize::from(passes(&routes[0], &row[3]));
        any += usize::from(routes.iter().any(|route| passes(route, &row[3])));
    }
    assert!(
        own.len() > 40 && first * 10 >= own.len() * 8 && any * 10 >= own.len() * 9,
        "{first}, {any}"
    );
    let mut later = 0;
    for row in others {
        let project = release(&row[0]);
        let routes = project.lines(&format!("infer --from {} --to {} --routes 3", row[1], row[2]));
        assert!(routes.iter().any(|route| passes(route, &row[3])), "{row:?}");
        later += usize::from(!passes(&routes[0], &row[3]));
        project.ok("verify last");
    }
    assert!(later <= 1, "{later}");
}

#[test]
#[ignore = "needs ../shared"]
fn nci_pid_is_found_by_identifiers_and_common_names() {
    let project = release(PID);
    let accessions = project.sql("SELECT DISTINCT accession FROM xrefs WHERE db = 'UniProt'");
    let table = std::fs::File::open(format!("{SHARED}/data/genes/hgnc-slim.tsv.gz")).unwrap();
    let table = std::io::read_to_string(flate2::read::GzDecoder::new(table)).unwrap();
    let mut genes: Vec<Vec<_>> = table.lines().map(|line| line.split('\t').collect()).collect();
    genes.retain(|gene| gene[6].split('|').any(|own| accessions.iter().any(|known| known == own)));
    for column in [1, 4, 5] {
        project.write("list", genes.iter().map(|gene| gene[column]).collect::<Vec<_>>().join("\n"));
        let found =
            project.lines("names @list").iter().filter(|row| row["symbol"].is_string()).count();
        assert!(
            genes.len() > 2000 && found * 100 >= genes.len() * 98,
            "{found} of {}",
            genes.len()
        );
    }
    assert_eq!(project.json("names ERK")["genes"].as_array().unwrap().len(), 2);
    for name in ["NF-kB", "glucose", "'RELA [nucleus]'"] {
        assert!(!ids(&project.json(&format!("names {name}"))["forms"]).is_empty(), "{name}");
    }
    for (name, file) in
        [("MK01_HUMAN", "uniprot-entry-names.tsv.gz"), ("5594", "hgnc_complete_set-2019.txt.gz")]
    {
        assert_eq!(
            project.json(&format!("names {name} --id-map '{SHARED}/data/genes/{file}'"))["symbol"],
            "MAPK1"
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_repair_of_the_erk_cascade_keeps_the_cascade() {
    let project = release("biopax/RAF_MAP.owl.gz");
    let text = project.ok("infer --pathway 'RAF/MAP kinase cascade'");
    assert!(text.contains("MAP2Ks phosphorylate MAPKs"), "{text}");
    project.ok("verify last");
}
