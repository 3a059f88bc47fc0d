//! GCT 1.2 and 1.3, the tables of GSEA, Morpheus and PTM-SEA.

use std::ops::Range;

use super::sheet;

/// Blanks what makes a GCT file differ from a plain table. Every line keeps its number.
pub fn as_table(mut text: String) -> String {
    for range in extras(&text).unwrap_or_default() {
        text.replace_range(range.clone(), &" ".repeat(range.len()));
    }
    text
}

/// The places of the version, the sizes, and the rows that describe the columns.
fn extras(text: &str) -> Option<Vec<Range<usize>>> {
    let mut lines = sheet::lines(text).map(|(_, line)| line);
    let is_version =
        |line: &&str| ["#1.2", "#1.3"].contains(&line.trim_matches(['"', ',', ';', '\t', ' ']));
    let (version, sizes) = (lines.next().filter(is_version)?, lines.next()?);
    let mut numbers = sizes.split(|c: char| !c.is_ascii_digit()).filter_map(|n| n.parse().ok());
    let descriptions = lines.skip(1).take(numbers.nth(3).unwrap_or(0));
    let place = |line: &str| {
        let start = line.as_ptr().addr() - text.as_ptr().addr();
        start..start + line.len()
    };
    Some([version, sizes].into_iter().chain(descriptions).map(place).collect())
}
