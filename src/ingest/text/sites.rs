//! Phosphosites as tables write them.

const RESIDUES: [(&str, char); 6] =
    [("ser", 'S'), ("thr", 'T'), ("tyr", 'Y'), ("s", 'S'), ("t", 'T'), ("y", 'Y')];

/// `pY187` for `Y187`, `pY187`, `Y187p` or `Tyr187`.
fn site(word: &str) -> Option<String> {
    let lower = word.to_lowercase();
    let bare = lower.strip_prefix('p').unwrap_or(&lower);
    let (number, letter) =
        RESIDUES.iter().find_map(|&(name, letter)| Some((bare.strip_prefix(name)?, letter)))?;
    let number: u32 = number.trim_end_matches(['p', 's', 't', 'y']).parse().ok()?;
    Some(format!("p{letter}{number}"))
}

/// The sites of a cell such as `S287|S288`.
pub fn sites(cell: &str) -> Vec<String> {
    cell.split(|c: char| !c.is_alphanumeric()).filter_map(site).collect()
}

/// Parts `MAPK1_T185_Y187`, `MAPK1-Y187` or `MAPK1 (pY187)` into a name and its sites.
pub fn split(cell: &str) -> (&str, Vec<String>) {
    let (mut name, mut found) = (cell.trim_end_matches([')', ';']), Vec::new());
    while let Some((stem, last)) = name.rsplit_once(['_', '-', ' ', ':', '(', ';', ',', '|', '/'])
        && let Some(site) = site(last)
    {
        found.insert(0, site);
        name = stem.trim_end().trim_end_matches("-p");
    }
    (if found.is_empty() { cell } else { name }, found)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sites_are_read_in_any_spelling() {
        assert_eq!(sites("T185|pY187; Ser29 K48"), ["pT185", "pY187", "pS29"]);
        for cell in ["MAPK1_Y187", "MAPK1-Y187", "MAPK1 (pY187)", "MAPK1:pY187", "MAPK1;Y187;"] {
            assert_eq!(split(cell), ("MAPK1", vec!["pY187".into()]), "{cell}");
        }
        assert_eq!(split("HLA-DRB1 (human)"), ("HLA-DRB1 (human)", vec![]));
    }
}
