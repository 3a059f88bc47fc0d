//! Each parser of ours, with a seed and what has to hold of whatever it accepts.

use std::io::Write;
use std::path::Path;

use crate::ingest::{
    Downloads, ListOptions, Options, Purpose, TableOptions, gather, read, read_facts, read_id_maps,
    read_measurements, read_names, read_values,
};
use crate::model::{Column, Dataset, ItemId};

const LEVEL_THREE: &str = include_str!("../../../data/example.owl");
const LEVEL_TWO: &str = include_str!("../../../tests/cli/fixtures/level2.owl");
const SBML: &str = include_str!("../../../tests/cli/fixtures/model.xml");
const COBRA_JSON: &str = include_str!("../../../data/glycolysis.json");
const TABLE: &str = "#Tail\tHead\tPosReg\tNegReg\tID\tStoichiometries\na;b\tc\te\tNone\tr\ta:2\nc\td\tNone\ta\tr\t\n";
const TURTLE: &str = "@prefix bp: <http://www.biopax.org/release/biopax-level3.owl#> .
    <#r> a bp:Conversion ; bp:left <#a> ; bp:right [ a bp:Protein ; bp:name \"b\" ] .";
const JSON_LD: &str = r##"{"@context": {"@vocab": "http://www.biopax.org/release/biopax-level3.owl#"},
    "@id": "#r", "@type": "Conversion", "left": {"@id": "#a"}, "right": {"@type": "Protein", "name": "b"}}"##;

pub struct Target {
    /// Of its file.
    pub name: &'static str,
    pub seed: Vec<u8>,
    /// Applied after a mutation, so that it gets past the checksums.
    pub pack: fn(&[u8]) -> Vec<u8>,
    /// Tells whether the file was accepted.
    pub read: fn(&Path) -> bool,
}

pub fn all() -> Vec<Target> {
    let plain =
        |name, seed: &[u8], read| Target { name, seed: seed.into(), pack: <[u8]>::to_vec, read };
    let (two, text) = (LEVEL_TWO.as_bytes(), str::as_bytes);
    let sheet = r#"<worksheet><sheetData><row r="1"><c r="A1" t="inlineStr"><is><t>g1</t></is></c><c><v>2</v></c></row></sheetData></worksheet>"#;
    vec![
        plain("level3.owl", text(LEVEL_THREE), release),
        plain("level2.owl", two, release),
        plain("joined.owl", &two.repeat(2), release),
        plain("release.ttl", text(TURTLE), release),
        plain("release.jsonld", text(JSON_LD), release),
        plain("model.xml", text(SBML), release),
        plain("model.json", text(COBRA_JSON), release),
        plain("seeds.xml", text(SBML), list),
        plain("hyperedges.txt", text(TABLE), release),
        plain("halp.txt", b"tail\thead\tweight\na\tb,c\t1.5\nb,c\t%2D\t2\n", release),
        plain("release.gz", &gzipped(two), release),
        plain(
            "release.zip",
            &zipped(&[("a.owl", two), ("b.txt.gz", &gzipped(text(TABLE)))]),
            release,
        ),
        Target {
            pack: |bytes| zipped(&[("inner.zip", bytes)]),
            ..plain("nested.zip", &zipped(&[("a.owl", two)]), release)
        },
        plain("weights.csv", b"reaction;weight\r\n\"r1\";0,5\r\nr2;2e3\r\nr3;7\r\n", weights),
        plain("reading.csv", b"form;is\r\n\"p-A\";inactive\r\nr2;not abridged\r\n", facts),
        plain("list.csv", b"\"\",\"gene\",\"p\"\n\"1\",\"g1;g2\",0.5\n\"2\",g3,NA\n", list),
        plain(
            "prizes.csv",
            b"#gene;site;logFC;padj;sources\ng1;S2|T3;-1,5;1e-4;True\ng2_Y4;;2;NA;\n",
            prizes,
        ),
        plain("printed.txt", b"[1] \"g1\" \"g2\"\n[3] \"g3\"\n", list),
        plain("sets.gmt", b"SET\thttp://example.org\tg1\tg2\n", list),
        Target { pack: workbook, ..plain("list.xlsx", text(sheet), list) },
        plain(
            "ids.tsv",
            b"Entry\tEntry Name\tGene Names\nP63085\tMK01_MOUSE\tMapk1 Erk2\n",
            id_map,
        ),
    ]
}

fn ingest(path: &Path) -> Option<Dataset> {
    let (folder, name) = (path.parent()?, path.file_name()?.to_str()?);
    let sources = gather(&[name.into()], folder, None, &Downloads::default(), &()).ok()?;
    read(&sources, &Options { species: None, merge_equivalent: true }, &()).ok()
}

/// Asserts what the store and the questions rely on.
fn release(path: &Path) -> bool {
    let Some(Dataset { release, annotations, .. }) = ingest(path) else { return false };
    assert_eq!(release.items.len(), annotations.len());
    assert!(release.items.is_sorted_by_key(|item| item.uri.clone()));
    assert!(release.items.iter().all(|item| !item.uri.contains(char::is_control)));
    assert!(
        release.hyperedges.is_sorted_by(|a, b| (a.origin, a.reversed) < (b.origin, b.reversed))
    );
    let is_vertex = |&id: &ItemId| {
        !release.items[id].class.is_reaction() && !release.items[id].class.is_control()
    };
    for side in release.hyperedges.iter().flat_map(|edge| [&edge.tail, &edge.head]) {
        assert!(side.is_sorted_by(|a, b| a < b) && side.iter().all(is_vertex));
    }
    assert!(release.items.iter().flat_map(|item| item.parts()).all(|part| is_vertex(&part)));
    let mut weights = release.items.iter().filter_map(|item| item.reaction()?.weight);
    assert!(weights.all(|weight| weight.is_finite() && weight >= 0.0));
    true
}

fn facts(path: &Path) -> bool {
    let Ok(rows) = read_facts(path) else { return false };
    assert!(!rows.is_empty() && rows.iter().all(|row| row.line > 0));
    true
}

fn weights(path: &Path) -> bool {
    let Ok(rows) = read_values(path, |name| name.len() == 2) else { return false };
    assert!(rows.iter().all(|row| row.value.is_finite()));
    true
}

const READING: ListOptions = ListOptions {
    column: None,
    is_known: &|name| name.len() == 2 && name.starts_with('g'),
    is_misspelt: &|_| false,
    warn: &|_| {},
    is_cancelled: &|| false,
};

fn prizes(path: &Path) -> bool {
    let contrasts = &["all".into()];
    let options = TableOptions { list: &READING, purpose: Purpose::Prizes, part: None, contrasts };
    let Ok(tables) = read_measurements(path, &options) else { return false };
    let mut rows = tables.iter().flat_map(|table| &table.rows);
    assert!(rows.all(|row| !row.name.is_empty() && row.size.is_finite() && row.size >= 0.0));
    true
}

fn list(path: &Path) -> bool {
    let Ok(names) = read_names(path, &READING) else { return false };
    assert!(!names.is_empty() && names.iter().all(|(_, name)| !name.is_empty()));
    true
}

fn id_map(path: &Path) -> bool {
    let Ok(identifiers) = read_id_maps(&[path.into()]) else { return false };
    for row in identifiers.find(Column::UniProt, "P63085").flatten() {
        assert!(row.values(Column::UniProt).any(|own| own.eq_ignore_ascii_case("P63085")));
    }
    true
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn workbook(sheet: &[u8]) -> Vec<u8> {
    let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |kind, to| {
        format!(
            r#"<Relationships><Relationship Id="r" Type="{kinds}/{kind}" Target="{to}"/></Relationships>"#
        )
    };
    let book = format!(
        r#"<workbook xmlns:r="{kinds}"><sheets><sheet name="a" r:id="r"/></sheets></workbook>"#
    );
    zipped(&[
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml").as_bytes()),
        ("xl/workbook.xml", book.as_bytes()),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "a.xml").as_bytes()),
        ("xl/a.xml", sheet),
    ])
}

#[test]
fn no_cut_off_file_is_accepted() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("input");
    for whole in [
        LEVEL_TWO.trim_end().as_bytes(),
        SBML.trim_end().as_bytes(),
        JSON_LD.as_bytes(),
        &gzipped(LEVEL_TWO.as_bytes()),
    ] {
        for length in 0..whole.len() {
            std::fs::write(&path, &whole[..length]).unwrap();
            assert!(ingest(&path).is_none(), "accepted {length} bytes");
        }
    }
}
