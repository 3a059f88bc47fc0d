//! What names and sentences say of activity.

const RAISING: &[&str] =
    &["activat", "transactivat", "stimulat", "upregulat", "enhanc", "stabiliz"];
const LOWERING: &[&str] = &[
    "inactivat",
    "deactivat",
    "desactivat",
    "inhibit",
    "suppress",
    "repress",
    "downregulat",
    "degrad",
    "destabiliz",
    "sequest",
    "antagoni",
    "attenuat",
    "compet",
    "block",
    "negative",
];
/// A sentence with one of these may mean the opposite of its verb.
const DOUBTS: &[&str] = &[
    "not",
    "no",
    "without",
    "whether",
    "independent",
    "mutant",
    "mutation",
    "prevent",
    "relie",
    "revers",
    "counteract",
];
/// Words that may stand between a verb and its object, or a subject and its verb.
const FILLERS: &[&str] = &[
    "of",
    "the",
    "is",
    "are",
    "be",
    "becomes",
    "then",
    "thereby",
    "also",
    "fully",
    "activity",
    "kinase",
    "protein",
    "function",
    "transcriptional",
    "catalytic",
    "enzymatic",
];
/// "Inhibits X phosphorylation" is not about X's activity.
const PROCESSES: &[&str] = &[
    "phosphorylation",
    "ubiquitination",
    "degradation",
    "binding",
    "interaction",
    "stability",
    "cleavage",
];
const EXILE: &[&str] = &[
    "retention in the cyto",
    "retained in the cyto",
    "cytoplasmic retention",
    "nuclear exclusion",
    "from the nucleus",
];
const PRONOUNS: &[&str] = &["it", "its", "them", "their"];

fn split(text: &str) -> Vec<String> {
    let text = text.to_lowercase().replace("down-reg", "downreg").replace("up-reg", "upreg");
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '-');
    words.filter(|word| !word.is_empty()).map(String::from).collect()
}

/// Whether a word speaks of raising (true) or lowering. "Inhibitor" names a thing, not an act.
fn direction(word: &str) -> Option<bool> {
    let starts = |stems: &[&str]| stems.iter().any(|stem| word.starts_with(stem));
    match word {
        _ if ["or", "ors", "er", "ers"].iter().any(|ending| word.ends_with(ending)) => None,
        _ if starts(RAISING) => Some(true),
        _ => starts(LOWERING).then_some(false),
    }
}

/// Whether an entity's name calls something active or inactive, and the word that follows.
pub fn activity_in_name(name: &str) -> Option<(bool, &str)> {
    if !name.contains("ctiv") {
        return None;
    }
    let mut words = name.split([' ', ':', '(', ')', ',']).filter(|word| !word.is_empty());
    let is_active = words.find_map(|word| match &*word.to_lowercase() {
        "active" | "activated" => Some(true),
        "inactive" | "inactivated" => Some(false),
        _ => None,
    })?;
    Some((is_active, words.next().unwrap_or_default()))
}

/// Whether `word` is `name`, or the stem of its family: GSK3 for GSK3B, or CREB for CREB1.
pub fn names(word: &str, name: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = u8> + Clone {
        text.bytes().filter(u8::is_ascii_alphanumeric).map(|letter| letter.to_ascii_lowercase())
    }
    let shared = letters(word).zip(letters(name)).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return false;
    }
    let (mut rest, more) = (letters(word).skip(shared), letters(name).count() - shared);
    let is_stem = shared >= 3
        && (more <= 1
            || (more == 2 && letters(name).skip(shared).any(|letter| letter.is_ascii_digit())));
    match (rest.next(), rest.next()) {
        (None, _) => more == 0 || is_stem,
        (Some(b's'), None) => is_stem,
        _ => false,
    }
}

/// What the title of a reaction or a pathway says that it does. In "Activated X binds Y",
/// the first word only tells which X.
pub fn of_title(title: &str) -> Option<bool> {
    let words = split(title);
    let is_adjective = |at: usize| {
        let is_passive = at > 0 && ["is", "are", "and"].contains(&&*words[at - 1]);
        words[at].ends_with("ed") && !is_passive
    };
    agreed((0..words.len()).filter(|&at| !is_adjective(at)).filter_map(|at| direction(&words[at])))
}

/// What a sentence says happens to the protein that `is_name` knows: "inhibits X", "X is
/// activated", "degradation of X", "inactivating it".
pub fn of_sentence(sentence: &str, is_name: impl Fn(&str) -> bool) -> Option<bool> {
    let words = split(sentence);
    if words.iter().any(|word| is_doubt(word)) {
        return None;
    }
    let is_named = words.iter().any(|word| is_name(word));
    let is_meant =
        is_named || words.iter().any(|word| word == "these" || PRONOUNS.contains(&&**word));
    if is_meant && EXILE.iter().any(|phrase| sentence.contains(phrase)) {
        return Some(false);
    }
    let is_about_it = |at: usize| {
        let is_content = |word: &&String| !FILLERS.contains(&word.as_str());
        let (before, after) =
            (words[..at].iter().rfind(is_content), words[at + 1..].iter().find(is_content));
        let is_it = |word: Option<&String>| {
            word.is_some_and(|word| is_name(word) || (is_named && PRONOUNS.contains(&&**word)))
        };
        match &words[at] {
            word if word.ends_with("ed") => is_it(before),
            word if word.ends_with("ion") && words.get(at + 1).is_none_or(|next| next != "of") => {
                is_it(before)
            }
            _ => {
                is_it(after)
                    && !words[at + 1..].iter().take(3).any(|word| PROCESSES.contains(&&**word))
            }
        }
    };
    agreed((0..words.len()).filter_map(|at| direction(&words[at]).filter(|_| is_about_it(at))))
}

/// The parts of a sentence that sets one site against another.
pub fn clauses(sentence: &str) -> impl Iterator<Item = &str> {
    sentence.split(" while ").flat_map(|part| part.split(" whereas "))
}

/// What UniProt's sentence on a protein says of one of its own sites: "Inactivated by
/// phosphorylation at Ser-9", "Phosphorylation at Thr-187 leads to its degradation".
pub fn of_site(sentence: &str, is_name: impl Fn(&str) -> bool) -> Option<bool> {
    let words = split(sentence);
    if words.iter().any(|word| {
        is_doubt(word) || word.starts_with("dephosphorylat") || word.starts_with("interact")
    }) {
        return None;
    }
    let is_of_others = |at: usize| {
        at > 1 && words[at - 1] == "for" && !["it", "signal"].contains(&&*words[at - 2])
    };
    let is_about_it = |at: usize| match words.get(at + 1).map(String::as_str) {
        _ if is_of_others(at) => false,
        None | Some("by" | "through" | "upon" | "pubmed" | "it" | "its") => true,
        Some("the") if words.get(at + 2).is_some_and(|word| word == "enzyme") => true,
        _ if words[at].starts_with("degrad") => words[at + 1] != "of",
        _ if words[at + 1..].iter().take(3).any(|word| PROCESSES.contains(&&**word)) => false,
        _ => words[at + 1..].iter().take(4).any(|word| word == "activity" || is_name(word)),
    };
    agreed((0..words.len()).filter_map(|at| direction(&words[at]).filter(|_| is_about_it(at))))
}

/// "Phosphorylation of X is required for ...", with no word of lowering anything.
pub fn calls_it_needed(sentence: &str) -> bool {
    let words = split(sentence);
    let is_needed = |word: &String| {
        ["required", "essential", "necessary", "needed", "promotes", "enables", "facilitates"]
            .contains(&&**word)
    };
    let is_against = |word: &String| {
        is_doubt(word)
            || direction(word) == Some(false)
            || word.starts_with("dissociat")
            || word.starts_with("ubiquit")
    };
    words.iter().any(is_needed) && !words.iter().any(is_against)
}

pub fn speaks_of_degradation(title: &str) -> bool {
    ["egrad", "roteolysis", "estruction of"].iter().any(|word| title.contains(word))
}

/// Of a chain of ubiquitin, with no word of the kind that leads to degradation.
pub fn speaks_of_lysine_63(text: &str) -> bool {
    (text.contains("K63") || text.contains("63-linked"))
        && !text.contains("48")
        && !speaks_of_degradation(text)
}

fn is_doubt(word: &str) -> bool {
    DOUBTS.iter().any(|doubt| word == *doubt || (doubt.len() > 4 && word.starts_with(doubt)))
}

fn agreed(mut directions: impl Iterator<Item = bool>) -> Option<bool> {
    let first = directions.next()?;
    directions.all(|other| other == first).then_some(first)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_tells_of_its_own_act() {
        assert_eq!(of_title("Activated KIN phosphorylates SUB"), None);
        assert_eq!(of_title("Activated KIN inhibits SUB"), Some(false));
        assert_eq!(of_title("SUB is phosphorylated and activated"), Some(true));
        assert_eq!(of_title("An inhibitor binds SUB"), None);
        assert_eq!(of_title("Inhibition of SUB activation"), None);
    }

    #[test]
    fn each_site_of_a_contrast_has_its_own_clause() {
        let sentence = "A mark at Tyr-5 inactivates the enzyme, while one at Thr-9 activates it";
        let said: Vec<_> = clauses(sentence).map(|clause| of_site(clause, |_| false)).collect();
        assert_eq!(said, [Some(false), Some(true)]);
    }

    #[test]
    fn a_sentence_has_to_be_about_the_protein() {
        let of = |sentence| of_sentence(sentence, |word| names(word, "SUB1"));
        assert_eq!(of("SUB is inhibited when phosphorylated by activated KIN"), Some(false));
        assert_eq!(of("KIN phosphorylates SUB1, activating it"), Some(true));
        assert_eq!(of("Activated SUB1 inhibits OTHER"), None);
        assert_eq!(of("Phosphorylation does not activate SUB1"), None);
    }
}
