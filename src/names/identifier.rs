//! Identifiers as people paste them.

use crate::ingest::is_accession;
use crate::model::{Column, Xref};

/// An identifier as it is stored: from a page's address, a FASTA header, another spelling of its
/// database, or a form with a version.
pub fn bare_identifier(text: &str) -> String {
    let mut text = text.trim();
    if text.contains("://") {
        let path = text.split('?').next().unwrap_or(text);
        let is_filler = |segment: &&str| ["", "entry", "history", "publications"].contains(segment);
        text = path.rsplit(['/', '#']).find(|segment| !is_filler(segment)).unwrap_or(text);
    }
    if let [_, accession, ..] = text.split('|').collect::<Vec<_>>()[..]
        && text.trim_start_matches('>').starts_with(['s', 't'])
    {
        text = accession;
    }
    let upper = text.to_uppercase();
    let id = upper.rsplit(':').next().unwrap_or_default();
    let has_versions =
        ["R-", "ENS", "NP_", "NM_", "XP_", "XM_", "NR_"].iter().any(|start| id.starts_with(start));
    if let Some((unversioned, _)) = text.split_once('.')
        && (has_versions || is_accession(id.split('.').next().unwrap_or(id)))
    {
        text = unversioned;
    }
    match text.split_once(':') {
        Some((db, id)) => Xref::new(db.trim(), id.trim(), None).to_string(),
        None => text.into(),
    }
}

/// The column of a table of genes in which to look for `text`, and the value to look for. An
/// accession keeps its isoform.
pub fn gene_identifier(text: &str) -> Option<(Column, String)> {
    let bare = bare_identifier(text).to_uppercase();
    let (db, id) = bare.split_once(':').unwrap_or(("", &bare));
    let is_number = !id.is_empty() && id.bytes().all(|byte| byte.is_ascii_digit());
    let column = match db {
        "" | "NCBI GENE" if is_number => Column::Entrez,
        "HGNC" if is_number => return Some((Column::Hgnc, bare)),
        "HGNC" | "HGNC SYMBOL" => Column::Symbol,
        "" | "ENSEMBL"
            if id.starts_with("ENS")
                && id.ends_with(|c: char| c.is_ascii_digit())
                && id.len() > 10 =>
        {
            Column::Ensembl
        }
        "" | "UNIPROT" | "UNIPROT ISOFORM" if is_accession(id.split('-').next().unwrap_or(id)) => {
            Column::UniProt
        }
        _ => return None,
    };
    Some((column, id.into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pasted_identifiers_are_recognised() {
        for (text, column, value) in [
            ("ENSG00000100030.15", Column::Ensembl, "ENSG00000100030"),
            ("GeneID:5594", Column::Entrez, "5594"),
            ("https://www.ncbi.nlm.nih.gov/gene/5594/", Column::Entrez, "5594"),
            ("sp|P28482-2|MK01_HUMAN", Column::UniProt, "P28482-2"),
            ("https://www.uniprot.org/uniprotkb/P28482/entry", Column::UniProt, "P28482"),
            ("hgnc:6871", Column::Hgnc, "HGNC:6871"),
        ] {
            assert_eq!(gene_identifier(text), Some((column, value.into())), "{text}");
        }
        assert_eq!([gene_identifier("ENSA"), gene_identifier("CHEBI:15422")], [None, None]);
        assert_eq!(
            bare_identifier("https://reactome.org/PathwayBrowser/#/R-HSA-201451.4"),
            "R-HSA-201451"
        );
    }
}
