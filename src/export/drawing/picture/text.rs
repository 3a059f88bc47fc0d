//! Measures and wraps labels without a font at hand.

use unicode_width::UnicodeWidthChar;

use crate::export::style::FONT_SIZE;

/// A little more than Arial or Helvetica take.
pub fn text_width(text: &str) -> f64 {
    let ems = |c: char| match c {
        'i' | 'j' | 'l' | '\'' | '|' => 0.24,
        ' ' | '.' | ',' | ':' | ';' | '/' | 'I' | 'f' | 't' | '[' | ']' | '!' => 0.29,
        '-' | '(' | ')' | 'r' => 0.35,
        'm' | 'M' | 'W' | '%' | '@' | '→' => 0.95,
        'w' | 'A'..='Z' | '&' => 0.73,
        _ if c.is_ascii() => 0.57,
        _ => 0.68 * c.width().unwrap_or(1) as f64,
    };
    text.chars().map(ems).sum::<f64>() * FONT_SIZE
}

/// Breaks after spaces and the marks that join a complex's parts; past `most_lines`, leaves out
/// the middle, since the end often says which form it is.
pub fn wrap(text: &str, width: f64, most_lines: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    let mut push = |piece: &str| match lines.last_mut() {
        Some(line)
            if line.is_empty() || text_width(line) + text_width(piece.trim_end()) <= width =>
        {
            line.push_str(piece)
        }
        _ => lines.push(piece.into()),
    };
    for word in words(text) {
        if text_width(word) <= width {
            push(word);
            continue;
        }
        for piece in word.split_inclusive(['-', '_', ')']) {
            if text_width(piece) <= width {
                push(piece);
            } else {
                piece.split_inclusive(|_| true).for_each(&mut push);
            }
        }
    }
    if lines.len() > most_lines {
        lines.splice(most_lines.saturating_sub(2)..lines.len() - 1, ["…".to_owned()]);
    }
    lines.iter().map(|line| line.trim_end().into()).collect()
}

/// A mark before a digit, as in SMAD1/5/8, is inside a word.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_break = |&(at, mark): &(usize, &str)| {
        mark != "/" && mark != "," || !text[at + 1..].starts_with(|c: char| c.is_ascii_digit())
    };
    let ends = text.match_indices([' ', '/', ':', ',', ';']).filter(is_break).map(|(at, _)| at + 1);
    let mut start = 0;
    ends.chain([text.len()])
        .map(move |end| &text[std::mem::replace(&mut start, end)..end])
        .collect::<Vec<_>>()
        .into_iter()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_line_is_wider_than_asked_and_the_end_survives() {
        let lines = wrap(&format!("{}/x [nucleus]", "W".repeat(200)), 100.0, 4);
        assert_eq!(lines.len(), 4);
        assert!(lines.iter().all(|line| text_width(line) <= 100.0));
        assert!(lines[3].ends_with("[nucleus]"));
    }
}
