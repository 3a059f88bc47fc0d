//! Words for people: labels that tell entities apart, and equations.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::class::Class;
use super::item::{ItemId, Modification};
use super::link::{Link, Parts};
use super::release::{Release, ascending};

/// Labels for a set of entities: the bare name, with more only where names collide.
pub struct Labels<'r> {
    release: &'r Release,
    labels: FxHashMap<ItemId, String>,
}

/// What can tell two entities of one name apart, in the order it is tried.
#[derive(Clone, Copy, PartialEq)]
enum Detail {
    Modifications,
    Compartment,
    Fragment,
    Type,
    Id,
}

impl<'r> Labels<'r> {
    pub fn new(release: &'r Release, items: impl IntoIterator<Item = ItemId>) -> Self {
        let mut by_name: BTreeMap<&str, Vec<ItemId>> = BTreeMap::new();
        for item in ascending(items) {
            by_name.entry(release.items[item].name_or_id()).or_default().push(item);
        }
        let mut labels = FxHashMap::default();
        for group in by_name.into_values() {
            let differs = |group: &[ItemId], detail: Detail| {
                group.iter().any(|&item| detail.of(release, item) != detail.of(release, group[0]))
            };
            let mut shared = vec![Detail::Modifications, Detail::Compartment];
            shared.retain(|&detail| differs(&group, detail));
            for &item in &group {
                let (mut details, mut twins) = (shared.clone(), group.clone());
                for detail in [Detail::Fragment, Detail::Type, Detail::Id] {
                    twins.retain(|&other| {
                        details.iter().all(|d| d.of(release, other) == d.of(release, item))
                    });
                    if differs(&twins, detail) {
                        details.push(detail);
                    }
                }
                labels.insert(item, compose(release, item, &details));
            }
        }
        Self { release, labels }
    }

    /// The name with its modifications and compartment.
    pub fn full(release: &Release, item: ItemId) -> String {
        compose(release, item, &[Detail::Modifications, Detail::Compartment])
    }

    /// All modifications of an entity, fragments included, in short form.
    pub fn modifications(release: &Release, item: ItemId) -> Vec<String> {
        let entity = release.items[item].entity();
        entity.iter().flat_map(|entity| &entity.modifications).map(abbreviate).collect()
    }

    pub fn of(&self, item: ItemId) -> &str {
        self.labels.get(&item).map_or_else(|| self.release.items[item].name_or_id(), String::as_str)
    }

    pub fn list(&self, items: &[ItemId], separator: &str) -> String {
        items.iter().map(|&item| self.of(item)).collect::<Vec<_>>().join(separator)
    }

    /// "A + B → C", without the regulators unless there is nothing else on the left.
    pub fn equation(&self, link: Link, parts: &Parts) -> String {
        let outputs = self.list(&parts.outputs, " + ");
        match (link.origin(self.release), parts.inputs.is_empty()) {
            (None, _) => format!("{} serves as {outputs}", self.list(&parts.inputs, "")),
            (_, false) => format!("{} → {outputs}", self.list(&parts.inputs, " + ")),
            (Some(origin), true) if self.release.items[origin].class.is_control() => {
                format!("activation of {outputs}")
            }
            (Some(origin), true) if self.release.items[origin].class == Class::TemplateReaction => {
                format!("expression of {outputs}")
            }
            _ => format!("production of {outputs}"),
        }
    }

    /// The reaction's own name if it has one, else its equation.
    pub fn title(&self, link: Link, parts: &Parts) -> String {
        match link.origin(self.release).map(|origin| &self.release.items[origin].name) {
            Some(name) if !name.is_empty() => name.clone(),
            _ => self.equation(link, parts),
        }
    }
}

impl Detail {
    fn of(self, release: &Release, id: ItemId) -> String {
        let item = &release.items[id];
        let modifications = |fragments: bool| {
            let all = item.entity().into_iter().flat_map(|entity| &entity.modifications);
            let mut words: Vec<_> =
                all.filter(|m| m.is_fragment() == fragments).map(abbreviate).collect();
            words.dedup();
            words.join(", ")
        };
        match self {
            Self::Modifications => modifications(false),
            Self::Fragment => modifications(true),
            Self::Compartment => {
                release.compartment(id).map(|c| c.name.clone()).unwrap_or_default()
            }
            Self::Type => item.type_words().into(),
            Self::Id => item.short_id().into(),
        }
    }
}

fn compose(release: &Release, item: ItemId, details: &[Detail]) -> String {
    let mut label = release.items[item].name_or_id().to_owned();
    let state = details.iter().filter(|&&detail| detail != Detail::Compartment);
    let state: Vec<_> =
        state.map(|detail| detail.of(release, item)).filter(|s| !s.is_empty()).collect();
    if !state.is_empty() {
        label += &format!(" ({})", state.join(", "));
    }
    if let Some(compartment) =
        release.compartment(item).filter(|_| details.contains(&Detail::Compartment))
    {
        label += &format!(" [{}]", compartment.name);
    }
    label
}

fn abbreviate(modification: &Modification) -> String {
    let Modification { term, position, .. } = modification;
    let sites =
        [("phospho-L-serine", "pS"), ("phospho-L-threonine", "pT"), ("phospho-L-tyrosine", "pY")];
    if let Some((_, short)) = sites.iter().find(|(long, _)| term.contains(long)) {
        return format!("{short}{position}");
    }
    let term = term.trim_start_matches("residue modification, ").trim_end_matches(" residue");
    if position.is_empty() { term.into() } else { format!("{term} {position}") }
}
