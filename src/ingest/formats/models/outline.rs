//! A model as its file states it, with ids for references.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::rules::Rule;
use crate::model::{
    Class, Compartment, Compound, Effect, Modification, Relation, Xref, decimal, printable,
};

#[derive(Default)]
pub struct Outline {
    /// Its format in words.
    pub format: String,
    pub compartments: Vec<(String, Compartment)>,
    pub species: Vec<Species>,
    /// What only exists inside the species.
    pub parts: Vec<Species>,
    pub reactions: Vec<Reaction>,
    pub genes: Vec<Described>,
    pub groups: Vec<(Described, Vec<String>)>,
}

#[derive(Default)]
pub struct Described {
    pub id: String,
    pub name: String,
    pub synonyms: Vec<String>,
    pub xrefs: Vec<(Relation, Arc<Xref>)>,
}

#[derive(Default)]
pub struct Species {
    pub about: Described,
    pub class: Option<Class>,
    pub compartment: Option<String>,
    pub formula: Option<String>,
    pub charge: Option<i64>,
    pub is_boundary: bool,
    pub reference: Option<String>,
    pub modifications: Vec<Modification>,
    /// The components of a complex, or the members of anything else.
    pub parts: Vec<String>,
}

#[derive(Default)]
pub struct Reaction {
    pub about: Described,
    /// Each species with its amount, negative on the left.
    pub amounts: Vec<(String, f64)>,
    pub is_reversible: bool,
    pub bounds: [Option<f64>; 2],
    pub term: Option<u32>,
    pub is_objective: bool,
    pub rule: Option<Rule>,
    pub subsystem: Option<String>,
    /// Each with the class of its control.
    pub modifiers: Vec<(String, Class, Effect)>,
}

/// On one line.
pub fn tidy(text: &str) -> String {
    match printable(text.trim()) {
        std::borrow::Cow::Owned(spaced) => spaced.split_whitespace().collect::<Vec<_>>().join(" "),
        plain => plain.into(),
    }
}

/// With `INF` and `Infinity`, and with a decimal comma.
pub fn number(text: &str) -> Option<f64> {
    decimal(text).filter(|value| !value.is_nan())
}

/// The number of an SBO term.
pub fn term(text: &str) -> Option<u32> {
    text.rsplit(':').next()?.parse().ok()
}

impl Outline {
    /// Makes the boundary the far side of the exchanges, however the file marks it.
    pub fn settle_boundary(&mut self) {
        let mut sizes = FxHashMap::<&str, Vec<usize>>::default();
        for reaction in self.reactions.iter().filter(|reaction| !reaction.only_supplies()) {
            for (id, _) in &reaction.amounts {
                sizes.entry(id).or_default().push(reaction.amounts.len());
            }
        }
        let has_bounds = self.has_bounds();
        for species in &mut self.species {
            let sizes = sizes.get(&*species.about.id).map_or(&[][..], Vec::as_slice);
            if has_bounds && sizes.contains(&1) {
                species.is_boundary = false;
            } else if sizes == [2] && Compound::of(&species.about.id).place == Some('b') {
                species.is_boundary |= has_bounds;
            }
        }
    }

    pub fn has_bounds(&self) -> bool {
        self.reactions.iter().any(|reaction| reaction.bounds != [None; 2])
    }
}

impl Described {
    pub fn new(id: &str, name: Option<&str>) -> Self {
        Self { id: tidy(id), name: tidy(name.unwrap_or_default()), ..Self::default() }
    }
}

impl Reaction {
    /// That is no exchange, but how MeneTools' models declare what is always there.
    fn only_supplies(&self) -> bool {
        let [lower, upper] = self.bounds;
        matches!(self.amounts[..], [(_, amount)] if amount > 0.0)
            && lower.is_some_and(|bound| bound >= 0.0)
            && upper.is_some_and(|bound| bound > 0.0)
    }
}
