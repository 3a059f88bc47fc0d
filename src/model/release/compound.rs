//! The ids of metabolites, which each tool spells in its own way.

/// How old models spell what an id may not hold.
const SPELT: [(&str, &str); 6] = [
    ("_DASH_", "__"),
    ("_LPAREN_", "("),
    ("_RPAREN_", ")"),
    ("_LSQBKT_", "["),
    ("_RSQBKT_", "]"),
    ("_FSLASH_", "/"),
];

/// The same for `M_glc__D_e`, `glc_D[e]`, `glc-D(e)` and `M_glc_DASH_D_e0`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Compound {
    pub stem: String,
    /// The letter of its compartment.
    pub place: Option<char>,
}

impl Compound {
    pub fn of(id: &str) -> Self {
        let bare = ["M_", "R_"].iter().find_map(|prefix| id.strip_prefix(prefix)).unwrap_or(id);
        let plain = decoded(bare).replace(['-', '(', '[', ')', ']'], "_");
        let mut words: Vec<_> = plain.split('_').filter(|word| !word.is_empty()).collect();
        if let [only] = words[..] {
            words = numbered(only).map_or(words, Vec::from);
        }
        let place = match words[..] {
            [_, .., last] => match last.as_bytes() {
                &[letter] | &[letter, b'0'] if letter.is_ascii_lowercase() => Some(letter.into()),
                _ => None,
            },
            _ => None,
        };
        words.truncate(words.len() - usize::from(place.is_some()));
        Self { stem: words.join("_"), place }
    }
}

/// Human-GEM's `MAM01965e`, parted before its compartment.
fn numbered(id: &str) -> Option<[&str; 2]> {
    let stem = id.strip_suffix(|c: char| c.is_ascii_lowercase())?;
    let digits = stem.bytes().rev().take_while(u8::is_ascii_digit).count();
    (digits >= 5).then(|| [stem, &id[stem.len()..]])
}

/// An id as cobrapy gives it, in which `__45__` is a dash.
pub fn decoded(id: &str) -> String {
    let (mut rest, mut plain) = (id, String::new());
    while let Some((before, after)) = rest.split_once("__") {
        let code = after.split_once("__").and_then(|(digits, next)| {
            Some((char::from_u32(digits.parse().ok()?).filter(char::is_ascii_graphic)?, next))
        });
        plain += before;
        plain += &code.map_or("__".into(), |(letter, _)| letter.to_string());
        rest = code.map_or(after, |(_, next)| next);
    }
    SPELT.iter().fold(
        plain + rest,
        |id, (spelt, plain)| if id.contains(spelt) { id.replace(spelt, plain) } else { id },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_metabolite_agree() {
        for id in ["M_glc__D_e", "glc_D[e]", "glc-D(e)", "M_glc_DASH_D_e0", "M_glc_D__91__e__93__"]
        {
            assert_eq!(
                Compound::of(id),
                Compound { stem: "glc_D".into(), place: Some('e') },
                "{id}"
            );
        }
        assert_eq!(Compound::of("MAM01965e"), Compound::of("MAM01965[e]"));
        assert_eq!(Compound::of("glc__D"), Compound { stem: "glc_D".into(), place: None });
    }
}
