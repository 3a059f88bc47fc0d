//! Seeded mutation tests: whatever the bytes, a reader gives a sound release or an error.

use std::io::Write;
use std::path::Path;

use super::error::IngestError;
use super::input::download::Downloads;
use super::input::source::gather;
use super::reader::{Options, read};
use super::text::values;
use crate::model::Dataset;

const LEVEL_THREE: &str = include_str!("../../data/example.owl");
const LEVEL_TWO: &str = include_str!("../../tests/cli/fixtures/level2.owl");
const TABLE: &str = "#Tail\tHead\tPosReg\tNegReg\tID\tStoichiometries\na;b\tc\te\tNone\tr\ta:2\nc\td\tNone\ta\tr\t\n";
const TURTLE: &str = "@prefix bp: <http://www.biopax.org/release/biopax-level3.owl#> .
    <#r> a bp:Conversion ; bp:left <#a> ; bp:right [ a bp:Protein ; bp:name \"b\" ] .";
const JSON_LD: &str = r##"{"@context": {"@vocab": "http://www.biopax.org/release/biopax-level3.owl#"},
    "@id": "#r", "@type": "Conversion", "left": {"@id": "#a"}, "right": {"@type": "Protein", "name": "b"}}"##;
const SPLINTERS: &[&[u8]] = &[
    b"<",
    b">",
    b"&",
    b"\"",
    b"\t",
    b"\n",
    b";",
    b",",
    b"\0",
    b"\xff",
    b"\xce",
    b"&#0;",
    b"&a;",
    b"<![CDATA[",
    b"<!--",
    b"<!DOCTYPE r [<!ENTITY a '&a;'>]>",
    b" rdf:parseType=\"Literal\"",
    b" rdf:parseType=\"Resource\"",
    b" xmlns:bp=\"\"",
    b" xml:base=\"\xce\xb1:\"",
    b"-1e999",
    b"#",
];

fn ingest(folder: &Path, bytes: &[u8]) -> Result<Dataset, IngestError> {
    std::fs::write(folder.join("input"), bytes).unwrap();
    let sources = gather(&["input".into()], folder, None, &Downloads::default(), &())?;
    read(&sources, &Options { species: None, merge_equivalent: true }, &())
}

fn mutated(seed: &[u8], random: &mut fastrand::Rng) -> Vec<u8> {
    let mut bytes = seed.to_vec();
    for _ in 0..random.usize(1..4) {
        let start = random.usize(..=bytes.len());
        let end = (start + random.usize(..60)).min(bytes.len());
        let from = random.usize(..seed.len());
        match random.u8(..4) {
            0 => drop(bytes.drain(start..end)),
            1 => {
                drop(bytes.splice(start..start, random.choice(SPLINTERS).unwrap().iter().copied()))
            }
            2 => drop(bytes.splice(start..end, seed[from..].iter().take(end - start).copied())),
            _ => bytes[start..end].iter_mut().take(1).for_each(|byte| *byte = random.u8(..)),
        }
    }
    bytes
}

fn gzipped(text: &str) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn mutated_releases_are_read_soundly_or_refused() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), fastrand::Rng::with_seed(7));
    let twice = LEVEL_TWO.repeat(2);
    let texts = [LEVEL_THREE, LEVEL_TWO, &twice, TABLE, TURTLE, JSON_LD]
        .map(|text| text.as_bytes().to_vec());
    for seed in texts.into_iter().chain([gzipped(LEVEL_TWO)]) {
        assert!(ingest(folder.path(), &seed).is_ok());
        let mut refused = 0;
        for _ in 0..1000 {
            let Ok(Dataset { release, annotations, .. }) =
                ingest(folder.path(), &mutated(&seed, &mut random))
            else {
                refused += 1;
                continue;
            };
            assert_eq!(release.items.len(), annotations.len());
            assert!(release.items.is_sorted_by_key(|item| item.uri.clone()));
            assert!(
                release
                    .hyperedges
                    .iter()
                    .all(|edge| !edge.tail.is_empty() && !edge.head.is_empty())
            );
            assert_eq!(release.graph().edge_count(), release.hyperedges.len());
        }
        assert!(refused > 0);
    }
}

#[test]
fn no_cut_off_file_is_accepted() {
    let folder = tempfile::tempdir().unwrap();
    for whole in [LEVEL_TWO.trim_end().as_bytes(), JSON_LD.as_bytes(), &gzipped(LEVEL_TWO)] {
        for length in 0..whole.len() {
            assert!(ingest(folder.path(), &whole[..length]).is_err(), "accepted {length} bytes");
        }
    }
}

#[test]
fn mutated_weight_tables_give_finite_numbers_or_an_error() {
    let mut random = fastrand::Rng::with_seed(8);
    let mut accepted = 0;
    for _ in 0..5000 {
        let bytes = mutated(b"reaction;weight\r\n\"r1\";0,5\r\nr2;2e3\r\nr3;7\r\n", &mut random);
        if let Ok(rows) =
            values::parse_values(&String::from_utf8_lossy(&bytes), |name| name.len() == 2)
        {
            assert!(rows.iter().all(|row| row.value.is_finite()));
            accepted += 1;
        }
    }
    assert!(accepted > 100);
}
