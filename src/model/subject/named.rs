//! What a name such as `AKT1:pS473` or `RELA [nucleus]` stands for.

use serde::{Deserialize, Serialize};

use crate::model::release::Release;
use crate::model::release::item::{Item, ItemId, Modification};

/// A state has at most this many marks, so that a set of them fits in a number.
pub const MOST_MARKS: usize = 8;

/// The forms of a gene or another molecule, as item ids or as URIs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Named<T> {
    /// For the reader: the symbol, or the name as it was given.
    pub name: String,
    pub forms: Vec<T>,
    #[serde(flatten)]
    pub state: State,
}

/// What an entity has to have at least.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct State {
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub marks: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub compartment: Option<String>,
}

impl Named<ItemId> {
    pub fn with_uris(&self, release: &Release) -> Named<String> {
        Named {
            name: self.name.clone(),
            forms: release.uris(&self.forms),
            state: self.state.clone(),
        }
    }

    /// The forms that are in the state by themselves, whatever holds them.
    pub fn forms_in_state(&self, release: &Release) -> Vec<ItemId> {
        let state = &self.state;
        let is_in_state = |&form: &ItemId| {
            state.are_all(state.marks_on(release, form))
                && state.is_place_of(release, form) == Some(true)
        };
        self.forms.iter().copied().filter(is_in_state).collect()
    }
}

impl<T> std::fmt::Display for Named<T> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.name)?;
        if !self.state.marks.is_empty() {
            write!(out, ":{}", self.state.marks.join(","))?;
        }
        match &self.state.compartment {
            Some(compartment) => write!(out, " [{compartment}]"),
            None => Ok(()),
        }
    }
}

impl State {
    pub fn is_empty(&self) -> bool {
        self.marks.is_empty() && self.compartment.is_none()
    }

    /// A bit for each of the marks that `item` itself bears.
    pub fn marks_on(&self, release: &Release, item: ItemId) -> u32 {
        let marks = self.marks.iter().take(MOST_MARKS).enumerate();
        marks
            .filter(|(_, mark)| bears(release, &release.items[item], mark))
            .map(|(bit, _)| 1 << bit)
            .sum()
    }

    pub fn are_all(&self, marks: u32) -> bool {
        marks.count_ones() as usize == self.marks.len()
    }

    /// Whether `item` is where it should be; none if the release does not say where it is.
    pub fn is_place_of(&self, release: &Release, item: ItemId) -> Option<bool> {
        let Some(wanted) = &self.compartment else { return Some(true) };
        let (wanted, place) =
            (wanted.to_lowercase(), release.compartment(item)?.name.to_lowercase());
        // Each database has its own word for these.
        let is_within = |part: &str, whole: &str| place == part && wanted == whole;
        Some(
            place == wanted
                || is_within("nucleoplasm", "nucleus")
                || is_within("cytosol", "cytoplasm")
                || is_within("cytoplasm", "cytosol")
                || is_within("extracellular region", "extracellular")
                || is_within("extracellular space", "extracellular")
                || release.items[item].compartment_letters() == Some(&wanted)
                || (wanted.len() == 1
                    && crate::model::Compound::of(release.uri(item)).place
                        == wanted.chars().next()),
        )
    }
}

fn bears(release: &Release, item: &Item, mark: &str) -> bool {
    if mark.eq_ignore_ascii_case("active") && !release.marks_activity {
        return item.looks_active(&release.items);
    }
    item.modifications().iter().any(|modification| is_mark(modification, mark))
}

/// Whether `mark` names the modification, or a wider kind of it: `pS473`, `S473`, `pS` or `p`.
pub fn is_mark(modification: &Modification, mark: &str) -> bool {
    let (short, mark) = (modification.short().to_lowercase(), mark.to_lowercase());
    match &*mark {
        "p" | "phospho" | "phosphorylated" => modification.is_phosphate(),
        "ub" | "ubiquitinated" => short.contains("ubiquitin"),
        "ps" | "pt" | "py" => short.trim_end_matches(|c: char| c.is_ascii_digit()) == mark,
        _ => short == mark || short == format!("p{mark}") || short.split(' ').next() == Some(&mark),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mark_fits_its_own_site_and_no_other() {
        let modification = |term: &str, position: &str| Modification {
            term: term.into(),
            position: position.into(),
            accession: None,
        };
        let serine = modification("O-phospho-L-serine", "473");
        assert!(
            ["pS473", "s473", "pS", "phosphorylated"].iter().all(|mark| is_mark(&serine, mark))
        );
        assert!(!["pS47", "pT473", "pY", "active"].iter().any(|mark| is_mark(&serine, mark)));
        assert!(!is_mark(&modification("residue modification, inactive", ""), "active"));
    }
}
