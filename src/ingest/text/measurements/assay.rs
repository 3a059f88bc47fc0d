//! Tells what was measured, by what only the tables of one kind of experiment have.

use super::Measurement;
use super::contrasts::Contrast;
use super::layout::{Layout, SAMPLE};
use super::measures::plain;
use crate::model::Measured;

const OF_SCREENS: &[&str] = &["sgrna", "grna", "guides", "crispr", "shrna", "normz", "geneeffect"];
const OF_ACTIVITIES: &[&str] = &["activity", "activities", "regulon", "kinase", "regulator"];
const OF_TRANSCRIPTS: &[&str] = &[
    "basemean",
    "lfcse",
    "log2foldchange",
    "logcpm",
    "pct1",
    "avglog2fc",
    "avglogfc",
    "logfoldchanges",
    "tpm",
    "fpkm",
    "rpkm",
    "transcript",
    "mrna",
    "probe",
    "meanobs",
    "locus",
];
const OF_PROTEINS: &[&str] =
    &["peptide", "proteingroup", "proteinids", "lfq", "ibaq", "psm", "abundanceratio", "ratiohl"];

pub fn measured(layout: &Layout, contrast: &Contrast, rows: &[Measurement]) -> Measured {
    let (header, sample) = (&layout.header, &rows[..rows.len().min(SAMPLE)]);
    let mostly = |fits: fn(&Measurement) -> bool| {
        2 * sample.iter().filter(|row| fits(row)).count() > sample.len()
    };
    // CARNIVAL and CORNETO call their regulators inputs and outputs, and decoupler sources.
    let are_regulators = ["tf", "tfs", "source"].contains(&&*plain(layout.heading(contrast.names)))
        || layout
            .targets
            .is_some_and(|column| layout.body.iter().any(|row| row.cell(column) == "output"));
    let is_of_a_gene = |row: &Measurement| row.name.starts_with("ENS") && !row.name.contains("P0");
    let makes_no_protein =
        |row: &Measurement| row.name.starts_with("LINC0") || row.name.ends_with("-AS1");
    if mostly(|row| row.site.is_some()) || header.speaks_of(&["phospho"]) {
        Measured::Sites
    } else if header.speaks_of(OF_SCREENS)
        || header.find(&["bf"]).is_some()
        || !contrast.sides.is_empty()
    {
        Measured::Screen
    } else if header.speaks_of(OF_ACTIVITIES)
        || header.find(&["nes"]).is_some()
        || (are_regulators && !layout.numbers.is_empty())
    {
        Measured::Activities
    } else if header.speaks_of(OF_PROTEINS) {
        Measured::Proteins
    } else if header.speaks_of(OF_TRANSCRIPTS)
        || mostly(is_of_a_gene)
        || rows.iter().any(makes_no_protein)
    {
        Measured::Transcripts
    } else {
        Measured::Any
    }
}
