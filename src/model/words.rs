//! Numbers, counts and columns as text.

pub mod label;

use unicode_width::UnicodeWidthStr;

/// "1 reaction", "2 reactions", "3 entities".
pub fn counted(count: usize, noun: &str) -> String {
    match (count, noun.strip_suffix('y').filter(|stem| stem.ends_with(['t', 'r']))) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{count} {stem}ies"),
        _ if noun == "vertex" => format!("{count} vertices"),
        _ if noun.ends_with('x') => format!("{count} {noun}es"),
        _ => format!("{count} {noun}s"),
    }
}

/// "A, B and C", or "A, B and 7 more".
pub fn some_of(names: &[impl AsRef<str>], most: usize) -> String {
    let mut names: Vec<String> = names.iter().map(|name| name.as_ref().into()).collect();
    if names.len().saturating_sub(1) > most {
        let more = format!("{} more", names.len() - most);
        names.splice(most.., [more]);
    }
    match names.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} and {last}", others.join(", ")),
        None => String::new(),
    }
}

/// A number to about six digits, without trailing zeros.
pub fn number(value: f64) -> String {
    if value != 0.0 && !(1e-6..1e15).contains(&value.abs()) {
        return format!("{value:.5e}");
    }
    let digits = if value.abs() >= 1e6 { format!("{value:.3}") } else { format!("{value:.5e}") };
    (digits.parse().unwrap_or(value) + 0.0).to_string()
}

/// "1-4, 9".
pub fn ranges(numbers: &[usize]) -> String {
    let range = |run: &[usize]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    numbers.chunk_by(|a, b| a + 1 == *b).map(range).collect::<Vec<_>>().join(", ")
}

/// A number written with a decimal point or a decimal comma.
pub fn decimal(text: &str) -> Option<f64> {
    let plain = |letter: char| match letter {
        ',' => '.',
        '−' => '-',
        // The full-width forms of East Asian keyboards.
        '＋' | '－'..='９' => char::from((u32::from(letter) - 0xfee0) as u8),
        other => other,
    };
    text.trim().chars().map(plain).collect::<String>().parse().ok()
}

/// `value` to three digits.
pub fn short_number(value: f64) -> String {
    number(format!("{value:.2e}").parse().unwrap_or(value))
}

/// `text` with a space for each character that XML forbids or a terminal would obey.
pub fn printable(text: &str) -> std::borrow::Cow<'_, str> {
    let is_unfit =
        |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}' | '\u{2028}' | '\u{2029}');
    // Without an early exit, this is vectorised.
    let is_plain = text.bytes().fold(true, |so_far, byte| so_far & (b' '..=b'~').contains(&byte));
    if is_plain || !text.contains(is_unfit) {
        text.into()
    } else {
        text.replace(is_unfit, " ").into()
    }
}

/// Columns padded to line up; the last is left ragged.
pub fn table(indent: &str, rows: &[Vec<String>]) -> String {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let width = |column| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.width()).max()
    };
    let widths: Vec<usize> = (0..columns).map(|column| width(column).unwrap_or(0)).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).filter(|(_, width)| **width > 0);
        let cells =
            cells.map(|(cell, width)| format!("{cell}{}  ", " ".repeat(width - cell.width())));
        format!("{indent}{}", cells.collect::<String>().trim_end())
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// `word` as a shell would take it.
pub fn quoted(word: &str) -> String {
    // Only a NUL cannot be quoted, and no shell passes one.
    shlex::try_quote(&word.replace('\0', "")).unwrap_or_default().into_owned()
}

/// A flag with its values, as a shell would take them.
pub fn as_flag(flag: &str, values: &[impl AsRef<str>]) -> String {
    let words = values.iter().map(|value| quoted(value.as_ref()));
    if values.iter().any(|value| value.as_ref().starts_with('-')) {
        words.map(|word| format!("--{flag}={word}")).collect::<Vec<_>>().join(" ")
    } else {
        format!("--{flag} {}", words.collect::<Vec<_>>().join(" "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_and_numbers_read_naturally() {
        assert_eq!([counted(1, "entity"), counted(2, "entity")], ["1 entity", "2 entities"]);
        assert_eq!([number(0.1 + 0.2), number(-0.0), number(1e20)], ["0.3", "0", "1.00000e20"]);
    }

    #[test]
    fn a_quoted_word_survives_a_shell() {
        assert_eq!([quoted("a/b-1"), quoted("5' cap")], ["a/b-1", "\"5' cap\""]);
    }
}
