//! Words for people: labels that tell entities apart, and equations.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::number;
use crate::model::release::class::Class;
use crate::model::release::currency::currency_symbol;
use crate::model::release::item::{Amount, Effect, ItemId, Modification};
use crate::model::release::{Release, ascending};
use crate::model::run::link::{Link, Parts};
use crate::model::settings::Settings;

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
    PartStates,
    Type,
    Id,
}

impl<'r> Labels<'r> {
    pub fn new(release: &'r Release, items: impl IntoIterator<Item = ItemId>) -> Self {
        Self::showing(release, items, false, &[Detail::Fragment, Detail::Type, Detail::Id])
    }

    /// The same, but always with the modifications, which are what a signal is about.
    pub fn with_states(release: &'r Release, items: impl IntoIterator<Item = ItemId>) -> Self {
        Self::showing(
            release,
            items,
            true,
            &[Detail::Fragment, Detail::PartStates, Detail::Type, Detail::Id],
        )
    }

    /// The same for running text, where entities that differ only in their ids may read alike.
    pub fn for_a_story(release: &'r Release, items: impl IntoIterator<Item = ItemId>) -> Self {
        Self::showing(release, items, true, &[Detail::Fragment, Detail::PartStates])
    }

    fn showing(
        release: &'r Release,
        items: impl IntoIterator<Item = ItemId>,
        has_states: bool,
        last_resorts: &[Detail],
    ) -> Self {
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
            // Reactome's names tell the state themselves.
            let is_wanted =
                |detail| has_states && release.marks_activity && detail == Detail::Modifications;
            shared.retain(|&detail| is_wanted(detail) || differs(&group, detail));
            for &item in &group {
                let (mut details, mut twins) = (shared.clone(), group.clone());
                for &detail in last_resorts {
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
        entity.iter().flat_map(|entity| &entity.modifications).map(Modification::short).collect()
    }

    /// Puts the gene's symbol beside each name that does not show it.
    pub fn with_symbols(mut self) -> Self {
        for (&item, label) in &mut self.labels {
            *label = Self::beside_symbol(self.release, item, label);
        }
        self
    }

    /// Writes NADH and the like by their symbols.
    pub fn with_short_currency(mut self) -> Self {
        for (&item, label) in &mut self.labels {
            let item = &self.release.items[item];
            if let Some(symbol) = currency_symbol(item) {
                *label = label.replacen(&item.name, symbol, 1);
            }
        }
        self
    }

    /// `label`, which starts with the item's name, with the symbol if the name does not show it.
    pub fn beside_symbol(release: &Release, item: ItemId, label: &str) -> String {
        let name = release.items[item].name_or_id();
        let is_hidden = |symbol: &&str| {
            !name.eq_ignore_ascii_case(symbol)
                && !name
                    .split(|c: char| !c.is_alphanumeric())
                    .any(|word| word.eq_ignore_ascii_case(symbol))
        };
        let symbol = release.genes.symbol_of(item).filter(is_hidden);
        let Some((symbol, rest)) = symbol.zip(label.strip_prefix(name)) else {
            return label.into();
        };
        match rest.strip_prefix(" (") {
            Some(state) => format!("{name} ({symbol}; {state}"),
            None => format!("{name} ({symbol}){rest}"),
        }
    }

    pub fn of(&self, item: ItemId) -> &str {
        self.labels.get(&item).map_or_else(|| self.release.items[item].name_or_id(), String::as_str)
    }

    pub fn list(&self, items: &[ItemId], separator: &str) -> String {
        // One entity may be called "C5b:C6:C7, C8, C9".
        if separator == ", " && items.iter().any(|&item| self.of(item).contains(", ")) {
            let marked = |&item: &ItemId| {
                if self.of(item).contains(", ") {
                    format!("\"{}\"", self.of(item))
                } else {
                    self.of(item).to_string()
                }
            };
            return items.iter().map(marked).collect::<Vec<_>>().join(separator);
        }
        items.iter().map(|&item| self.of(item)).collect::<Vec<_>>().join(separator)
    }

    /// "A + B → C", without the regulators unless there is nothing else on the left.
    pub fn equation(&self, link: Link, parts: &Parts) -> String {
        let outputs = self.list(&parts.outputs, " + ");
        match (link.origin(self.release), parts.inputs.is_empty()) {
            (None, _) => format!("{} serves as {outputs}", self.list(&parts.inputs, "")),
            (_, false) if parts.outputs.is_empty() => {
                format!("degradation of {}", self.list(&parts.inputs, " + "))
            }
            (_, false) => format!("{} → {outputs}", self.list(&parts.inputs, " + ")),
            (Some(origin), true) if self.release.items[origin].effect() == Effect::Inhibition => {
                format!("inhibition of {outputs}")
            }
            (Some(origin), true) if self.release.items[origin].class.is_control() => {
                format!("activation of {outputs}")
            }
            (Some(origin), true) if self.release.items[origin].class == Class::TemplateReaction => {
                format!("expression of {outputs}")
            }
            _ => format!("production of {outputs}"),
        }
    }

    /// A factory's steps have their amounts.
    pub fn equation_for(&self, link: Link, parts: &Parts, settings: &Settings) -> String {
        let Some(edge) = link.edge().filter(|_| settings.factory.is_some()) else {
            return self.equation(link, parts);
        };
        let (inputs, outputs) = self.release.sides(&self.release.hyperedges[edge]);
        let signed = |sign: f64| {
            move |amount: &Amount| (amount.item, sign * amount.stoichiometry.unwrap_or(1.0))
        };
        self.balanced(inputs.iter().map(signed(-1.0)).chain(outputs.iter().map(signed(1.0))))
    }

    /// "A + 2 B → C", of amounts that are negative on the left.
    pub fn balanced(&self, amounts: impl Iterator<Item = (ItemId, f64)> + Clone) -> String {
        let term = |(item, amount): (ItemId, f64)| {
            if amount.abs() == 1.0 {
                self.of(item).into()
            } else {
                format!("{} {}", number(amount.abs()), self.of(item))
            }
        };
        let side = |sign: f64| {
            let terms: Vec<String> =
                amounts.clone().filter(|amount| amount.1 * sign > 0.0).map(term).collect();
            if terms.is_empty() { "nothing".into() } else { terms.join(" + ") }
        };
        format!("{} → {}", side(-1.0), side(1.0))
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
                all.filter(|m| m.is_fragment() == fragments).map(Modification::short).collect();
            words.dedup();
            words.join(", ")
        };
        match self {
            Self::Modifications => modifications(false),
            Self::Fragment => modifications(true),
            Self::Compartment => {
                release.compartment(id).map(|c| c.name.clone()).unwrap_or_default()
            }
            Self::PartStates
                if item.modifications().iter().any(|mark| mark.activity().is_some()) =>
            {
                String::new()
            }
            Self::PartStates => {
                let state = |part: ItemId| {
                    let marks = Self::Modifications.of(release, part).replace(", ", " ");
                    (!marks.is_empty())
                        .then(|| format!("{} {marks}", release.items[part].name_or_id()))
                };
                item.parts().filter_map(state).take(3).collect::<Vec<_>>().join(", ")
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
