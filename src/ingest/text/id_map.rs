//! Tables of gene identifiers: the built-in one, and users' own.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use super::decode::read_table_text;
use super::sheet::{self, DELIMITERS, Row, is_accession};
use crate::ingest::error::{Fault, IngestError};
use crate::model::{COLUMN_COUNT, Column, GeneTable, Identifiers, Organism};

/// Rows that are looked at to tell what a column holds.
const SAMPLE: usize = 200;

/// How a column's heading starts, in lower case and without separators. The first fit decides.
const HEADINGS: [(Column, &[&str]); 6] = [
    (Column::Previous, &["prevsymbol", "previoussymbol"]),
    (Column::Alias, &["aliassymbol", "synonym", "genesynonym", "genenamessynonym"]),
    (Column::Entrez, &["entrez", "ncbigene", "geneid"]),
    (Column::Ensembl, &["ensembl", "genestableid"]),
    (
        Column::Symbol,
        &[
            "symbol",
            "approvedsymbol",
            "genesymbol",
            "genename",
            "hgncsymbol",
            "mgisymbol",
            "markersymbol",
        ],
    ),
    (Column::Hgnc, &["hgncid"]),
];

/// HGNC's identifiers, as `scripts/gene_table.py` wrote them.
pub fn built_in_genes() -> &'static Arc<GeneTable> {
    static TABLE: LazyLock<Arc<GeneTable>> =
        LazyLock::new(|| Arc::new(unpacked(include_bytes!("../../../data/genes.tsv.gz"))));
    &TABLE
}

/// Human symbols, each with its [`Column::Other`]: for humans UniProt's entry name, and for a
/// rodent the names of its orthologues.
pub fn other_names(organism: Organism) -> &'static GeneTable {
    static TABLES: [LazyLock<GeneTable>; 3] = [
        LazyLock::new(|| unpacked(include_bytes!("../../../data/entry-names.tsv.gz"))),
        LazyLock::new(|| unpacked(include_bytes!("../../../data/mouse.tsv.gz"))),
        LazyLock::new(|| unpacked(include_bytes!("../../../data/rat.tsv.gz"))),
    ];
    &TABLES[organism as usize]
}

fn unpacked(bytes: &'static [u8]) -> GeneTable {
    GeneTable::lazy(move || {
        let mut text = String::with_capacity(4 * bytes.len());
        // The bytes are ours, and a test reads them to their last gene.
        let _ = flate2::bufread::GzDecoder::new(bytes).read_to_string(&mut text);
        text
    })
}

/// The built-in table with the users'. A file of HGNC's own is believed before it, others after.
pub fn read_id_maps(paths: &[PathBuf]) -> Result<Identifiers, IngestError> {
    let mut tables = vec![built_in_genes().clone()];
    for path in paths {
        let table = Arc::new(read(path)?);
        let is_hgnc = !table.index(Column::Hgnc).is_empty();
        tables.insert(if is_hgnc { 0 } else { tables.len() }, table);
    }
    Ok(Identifiers(tables))
}

fn read(path: &Path) -> Result<GeneTable, IngestError> {
    let text = read_table_text(path).map_err(|problem| problem.at(path.display()))?;
    let width = |delimiter: &u8| {
        sheet::rows(&text, *delimiter).take(10).map(|row| row.width()).sum::<usize>()
    };
    let delimiter = if text.contains('\t') {
        b'\t'
    } else {
        DELIMITERS.into_iter().max_by_key(width).unwrap_or(b',')
    };
    let rows: Vec<Row> = sheet::rows(&text, delimiter).collect();
    let columns = columns(&rows);
    if !columns.contains(&Some(Column::UniProt)) {
        let advice = "no column holds UniProt accessions such as P28482. Give HGNC's file, or a table with such a column";
        return Err(Fault::Other(advice.into()).at(path.display()));
    }
    let mut table = String::new();
    for row in &rows {
        let mut cells: [Vec<&str>; COLUMN_COUNT] = Default::default();
        for (cell, column) in row.cells().zip(&columns) {
            if let Some(column) = column {
                cells[*column as usize].extend(values(cell));
            }
        }
        cells[Column::UniProt as usize].retain(|value| is_accession(value));
        // A bare number is an Entrez id, and nothing else.
        cells[Column::Other as usize].retain(|value| sheet::number(value).is_none());
        // UniProt lists a gene's other names after its symbol.
        let others =
            cells[Column::Symbol as usize].split_off(cells[Column::Symbol as usize].len().min(1));
        cells[Column::Alias as usize].extend(others);
        let is_withdrawn = row.cells().any(|cell| cell.ends_with(" Withdrawn"));
        let has_id = [Column::UniProt, Column::Hgnc]
            .iter()
            .any(|&column| !cells[column as usize].is_empty());
        if has_id && !is_withdrawn {
            table += &cells.map(|values| values.join("|")).join("\t");
            table.push('\n');
        }
    }
    Ok(GeneTable::new(table))
}

fn values(cell: &str) -> impl Iterator<Item = &str> {
    cell.split(|c: char| c.is_whitespace() || "|,;".contains(c))
        .filter(|value| !["", "NA", "-"].contains(value))
}

fn headed(heading: &str) -> Option<Column> {
    let heading = heading.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let named =
        HEADINGS.iter().find(|(_, starts)| starts.iter().any(|start| heading.starts_with(start)));
    named.map(|(column, _)| *column).or((heading == "gene").then_some(Column::Symbol))
}

/// What each column is read as: by its content if that is accessions, else by its heading.
fn columns(rows: &[Row]) -> Vec<Option<Column>> {
    let has_accession = |row: &Row| row.cells().flat_map(values).any(is_accession);
    let (above, below) = rows.split_at(rows.iter().position(has_accession).unwrap_or(0));
    let sample = &below[..below.len().min(SAMPLE)];
    let width = sample.iter().map(|row| row.width()).max().unwrap_or(0);
    // There may be a title, and notes, above the header.
    let header = above.iter().max_by_key(|row| row.cells().filter_map(headed).count());
    let column = |at: usize| {
        let firsts: Vec<_> = sample.iter().filter_map(|row| values(row.cell(at)).next()).collect();
        let accessions = firsts.iter().filter(|value| is_accession(value)).count();
        if accessions > 0 && 2 * accessions >= firsts.len() {
            return Some(Column::UniProt);
        }
        let holds_ids = sample.iter().all(|row| !row.cell(at).contains(' '));
        header.and_then(|header| headed(header.cell(at))).or(holds_ids.then_some(Column::Other))
    };
    let mut columns: Vec<_> = (0..width).map(column).collect();
    // HGNC's own file has dozens more, such as dates and other species' ids.
    if columns.contains(&Some(Column::Hgnc)) {
        for column in &mut columns {
            column.take_if(|column| *column == Column::Other);
        }
    }
    columns
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_built_in_table_is_whole() {
        let symbol = |column, value| built_in_genes().find(column, value)[0].symbol();
        assert_eq!(symbol(Column::Entrez, "5594"), Some("MAPK1"));
        assert_eq!(symbol(Column::Symbol, "zzz3"), Some("ZZZ3"));
        for (organism, name) in
            [(Organism::Human, "ZZZ3_HUMAN"), (Organism::Mouse, "Zzz3"), (Organism::Rat, "Zzz3")]
        {
            assert_eq!(other_names(organism).find(Column::Other, name)[0].symbol(), Some("ZZZ3"));
        }
    }
}
