//! The engine's messages as the page says them: of its fields, and not of flags.

/// What the page has in place of a flag.
const FIELDS: [(&str, &str); 19] = [
    ("--down", "“Less of”"),
    ("--up", "“More of”"),
    ("--drug", "“Drug”"),
    ("--prizes", "a table of measurements"),
    ("--from", "“From”"),
    ("--to", "“To”"),
    ("--via", "“Route through it”"),
    ("--effect", "“Effect”"),
    ("--pathway", "“Pathway”"),
    ("--target", "“Make”"),
    ("--column", "“Column”"),
    ("--contrast", "“Contrast”"),
    ("--measured", "“What was measured”"),
    ("--organism", "“Organism”"),
    ("--shuffles", "“Shuffles”"),
    ("--size", "“About so many reactions”"),
    ("--id-map", "a table of identifiers"),
    ("--knockout", "“Knock out”"),
    ("--all-routes", "“All routes”"),
];

/// Advice that only a terminal can follow is left out. The cause, which comes first, never is.
pub fn for_the_page(message: &str) -> String {
    message.lines().map(line).collect::<Vec<_>>().join("\n")
}

fn line(text: &str) -> String {
    let text: String = text.split_inclusive(' ').map(word).collect();
    let clauses = text.split_inclusive(". ").flat_map(|sentence| sentence.split_inclusive("; "));
    let needs_a_terminal = |clause: &str| {
        clause.contains("`pipeline") || clause.split(' ').any(|word| word.starts_with("--"))
    };
    let (mut kept, mut is_cut) = (String::new(), false);
    for clause in clauses {
        is_cut = !kept.is_empty() && needs_a_terminal(clause);
        kept += if is_cut { "" } else { clause };
    }
    if is_cut { kept.trim_end_matches([' ', ';', '.']).into() } else { kept }
}

fn word(word: &str) -> String {
    let flag = word.trim_end_matches([' ', ',', '.', ';', ')']);
    match FIELDS.iter().find(|field| field.0 == flag) {
        Some((_, field)) => format!("{field}{}", &word[flag.len()..]),
        None => word.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::for_the_page;

    #[test]
    fn flags_become_fields_and_commands_are_left_out() {
        for (message, expected) in [
            (
                "no row has a prize. Choose another --column",
                "no row has a prize. Choose another “Column”",
            ),
            ("it lacks 2 genes; `pipeline names` reports on each", "it lacks 2 genes"),
            (
                "'--x' is no gene. Add --slack 2. Check its spelling",
                "'--x' is no gene. Check its spelling",
            ),
        ] {
            assert_eq!(for_the_page(message), expected);
        }
    }
}
