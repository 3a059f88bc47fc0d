//! Phosphosites as tables write them.

use crate::ingest::text::columns::IsKnown;
use crate::ingest::text::headings::is_digits;
use crate::ingest::text::sheet;

const RESIDUES: [(&str, char); 6] =
    [("ser", 'S'), ("thr", 'T'), ("tyr", 'Y'), ("s", 'S'), ("t", 'T'), ("y", 'Y')];
const SEPARATORS: [char; 10] = ['_', '-', ' ', ':', '(', '[', ';', ',', '|', '/'];

pub fn is_residue(cell: &str) -> bool {
    RESIDUES.iter().any(|(name, _)| cell.trim_start_matches('p').eq_ignore_ascii_case(name))
}

/// `pY187` for `Y187`, `pY187`, `Y187p` or `Tyr187`; both for `T185Y187`. None for any other word.
fn of_word(word: &str) -> Option<Vec<String>> {
    let (lower, mut found) = (word.to_lowercase(), Vec::new());
    let mut pieces = lower.split_inclusive(|c: char| c.is_ascii_digit()).peekable();
    while let Some(piece) = pieces.next() {
        // CPTAC repeats the residue behind its position.
        if !found.is_empty() && ["p", "s", "t", "y"].contains(&piece) {
            break;
        }
        let (letters, digit) = piece.split_at(piece.find(|c: char| c.is_ascii_digit())?);
        let start =
            letters.strip_suffix(RESIDUES.iter().find(|own| letters.ends_with(own.0))?.0)?;
        let &(_, letter) = RESIDUES.iter().find(|own| own.0 == &letters[start.len()..])?;
        let more: String = std::iter::from_fn(|| pieces.next_if(|next| is_digits(next))).collect();
        let is_plain = start.len() <= 1 && (["", "p"].contains(&start) || !found.is_empty());
        let number: u32 = format!("{digit}{more}").parse().ok().filter(|_| is_plain)?;
        found.push(format!("p{letter}{number}"));
    }
    Some(found).filter(|found| !found.is_empty())
}

/// The sites of a cell such as `S287|S288`.
pub fn sites(cell: &str) -> Vec<String> {
    cell.split(|c: char| !c.is_alphanumeric()).filter_map(of_word).flatten().collect()
}

/// The same where they are counted within a peptide that begins at `start`.
pub fn in_the_protein(cell: &str, start: u32) -> Vec<String> {
    let shifted = |site: String| {
        let (residue, within) = site.split_at(2);
        Some(format!("{residue}{}", start.checked_add(within.parse().ok()?)?.checked_sub(1)?))
    };
    sites(cell).into_iter().filter_map(shifted).collect()
}

/// Parts `MAPK1_T185_Y187`, `P28482;Y187-p` or `MAPK1 (pY187)` into a name and its sites.
pub fn split(cell: &str) -> (&str, Vec<String>) {
    let starts_with_a_site =
        |rest: &str| rest.split(|c: char| !c.is_alphanumeric()).next().and_then(of_word).is_some();
    match cell.match_indices(SEPARATORS).find(|&(at, _)| starts_with_a_site(&cell[at + 1..])) {
        Some((at, _)) => (cell[..at].trim_end().trim_end_matches("-p"), sites(&cell[at..])),
        None => (cell, Vec::new()),
    }
}

/// Of a group of proteins or synonyms, the first is meant.
pub fn name_and_sites<'c>(cell: &'c str, is_known: IsKnown) -> (&'c str, Vec<String>) {
    let (stem, sites) = split(cell);
    let is_one_word = !cell.contains([';', ' ', '|', '/']) && sites.is_empty();
    if is_one_word || ((sites.is_empty() || !cell.contains([':', '('])) && is_known(cell)) {
        return (cell, Vec::new());
    } else if is_known(stem) {
        return (stem, sites);
    }
    let mut members = stem.split([';', ' ', '|', '/']).filter(|member| !member.is_empty());
    let has_numbers =
        members.clone().any(|member| member.split(',').all(|part| sheet::number(part).is_some()));
    (members.next().filter(|first| !has_numbers && is_known(first)).unwrap_or(stem), sites)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sites_are_read_in_any_spelling() {
        assert_eq!(sites("T185|pY187; Ser29 K48"), ["pT185", "pY187", "pS29"]);
        for cell in [
            "MAPK1_Y187",
            "MAPK1-Y187",
            "MAPK1 (pY187)",
            "MAPK1:pY187",
            "MAPK1;Y187;",
            "MAPK1;Y187-p",
            "MAPK1_Y187_M1",
            "MAPK1_Y187y_1_1_187_187",
            "MAPK1 [Tyr187(100)]",
        ] {
            assert_eq!(split(cell), ("MAPK1", vec!["pY187".into()]), "{cell}");
        }
        for cell in ["T185Y187", "pT185pY187", "T185tY187y"] {
            assert_eq!(sites(cell), ["pT185", "pY187"], "{cell}");
        }
        assert!(sites("S100A4 AKT1 TP53 KRT8 RPS6").is_empty());
        assert_eq!(split("HLA-DRB1 (human)"), ("HLA-DRB1 (human)", vec![]));
    }
}
