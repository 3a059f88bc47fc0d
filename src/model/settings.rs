//! Everything about a question but its targets, with names resolved to URIs.

pub mod costs;
pub mod filling;
pub mod ruling;

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use self::costs::Costs;
use self::filling::Filling;
use self::ruling::{Fact, Ruling};
use super::release::Release;
use super::release::item::ItemId;
use super::run::factory::Balance;
use super::subject::signal::Sign;
use super::words::{number, some_of};
use crate::solve::{Method, RowClass};

/// Stored with each run as JSON, where defaults are left out.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    #[serde(skip_serializing_if = "is_default")]
    pub sources: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub only_sources: bool,
    /// By reaction; the others weigh 1.
    #[serde(skip_serializing_if = "is_default")]
    pub weights: Arc<BTreeMap<String, f64>>,
    /// Where the weights came from, for the reader.
    #[serde(skip_serializing_if = "is_default")]
    pub weighting: Option<String>,
    pub method: Method,
    #[serde(skip_serializing_if = "is_default")]
    pub without: Vec<RowClass>,
    #[serde(skip_serializing_if = "is_default")]
    pub time_limit: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub acyclic: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub alternatives: Option<Alternatives>,
    #[serde(skip_serializing_if = "is_default")]
    pub slack: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub screen: bool,
    /// The reactions and the forms that were named; what holds them follows from these.
    #[serde(skip_serializing_if = "is_default")]
    pub knockouts: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub avoid_inhibition: Option<Order>,
    #[serde(skip_serializing_if = "is_default")]
    pub any_member: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub any_catalyst: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub no_regulators: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub free_currency: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub must_use: Vec<String>,
    /// Pathways whose reactions alone may be used.
    #[serde(skip_serializing_if = "is_default")]
    pub within: Vec<String>,
    /// The forms of the only genes that are present.
    #[serde(skip_serializing_if = "is_default")]
    pub genes: Option<Vec<String>>,
    /// Of a signal. All are recorded, so that a run outlives a change of the defaults.
    #[serde(skip_serializing_if = "is_default")]
    pub costs: Option<Costs>,
    #[serde(skip_serializing_if = "is_default")]
    pub no_assumptions: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub routes: Option<usize>,
    /// What a source from outside the pathway costs, if anything.
    #[serde(skip_serializing_if = "is_default")]
    pub other_source_cost: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub all_routes: bool,
    /// The most genes in a cut set.
    #[serde(skip_serializing_if = "is_default")]
    pub size: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub factory: Option<Balance>,
    #[serde(skip_serializing_if = "is_default")]
    pub no_secretion: bool,
    /// The version of the rules of biology under which a signal was posed. The first had none.
    #[serde(skip_serializing_if = "is_default")]
    pub biology: Option<u32>,
    /// The only effect that a chain may have.
    #[serde(skip_serializing_if = "is_default")]
    pub effect: Option<Sign>,
    #[serde(skip_serializing_if = "is_default")]
    pub rulings: Vec<Ruling>,
    /// The mutants, pathogens' molecules and drugs that the question lets in, ascending.
    #[serde(skip_serializing_if = "is_default")]
    pub admitted: Vec<String>,
    /// What the sources are called, where they are a model's whole medium.
    #[serde(skip_serializing_if = "is_default")]
    pub medium: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub filling: Option<Filling>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Alternatives {
    pub most: usize,
    pub fold_duplicates: bool,
}

/// How far inhibition is followed.
///
/// ```
/// use pipeline::{Engine, Order, Question};
///
/// let mut question = Question::target("AP-1");
/// question.avoid_inhibition = Some(Order::First);
/// assert_eq!(Engine::example()?.infer(&question)?.records()[0].weight, Some(12.0));
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Order {
    /// No reaction of the hyperpath makes an inhibitor of one of its reactions
    First,
    /// Nor can any reactions of the network, from all that the hyperpath uses and makes
    Second,
}

impl Settings {
    /// Today's rules of biology. Raise it with any change to what a signal is posed as.
    pub const BIOLOGY: u32 = 2;

    /// Whether this very entity is no part of the normal cell in which a signal runs.
    pub fn is_unwelcome(&self, release: &Release, item: ItemId) -> bool {
        let uri = release.uri(item);
        let ruling =
            self.rulings.iter().rfind(|ruling| ruling.fact == Fact::Normal && ruling.id == uri);
        let is_stranger =
            ruling.map_or(release.strangers.contains_key(&item), |ruling| !ruling.holds);
        self.biology.is_some()
            && is_stranger
            && self.admitted.binary_search_by(|admitted| admitted.as_str().cmp(uri)).is_err()
    }

    /// Whether it cannot be there without such an entity.
    pub fn leaves_out(&self, release: &Release, item: ItemId) -> bool {
        self.biology.is_some()
            && release.needs_one_of(item, &|part| self.is_unwelcome(release, part))
    }

    /// A sentence about hyperpaths, for the kind of answer that is asked for.
    pub fn worded(&self, sentence: &str) -> String {
        match self.factory {
            Some(_) => sentence.replace("hyperpaths", "factories").replace("hyperpath", "factory"),
            None => sentence.into(),
        }
    }

    /// Whether a hyperpath can be refused although it reaches its targets.
    pub fn are_for_chains(&self) -> bool {
        self.costs.is_some() && self.biology.is_some() && self.factory.is_none()
    }

    pub fn has_rules(&self) -> bool {
        self.acyclic || self.avoid_inhibition.is_some() || !self.must_use.is_empty()
    }

    /// Whether nothing heavier than the shortest hyperpath can be of interest.
    pub fn wants_only_the_shortest(&self) -> bool {
        let counts = [self.alternatives.map(|own| own.most), self.routes, self.size];
        counts == [None; 3] && self.slack.is_none() && !self.all_routes && !self.has_rules()
    }

    /// Whether an answer may take for granted what is no source, at a cost.
    pub fn prices_assumptions(&self) -> bool {
        self.costs.is_some() || self.other_source_cost.is_some()
    }

    fn has_own_costs(&self) -> bool {
        let usual = [Costs::default(), Costs::for_prizes()]
            .map(|costs| if self.any_member { Costs { member: 0.0, ..costs } } else { costs });
        self.biology.is_some() && self.costs.is_some_and(|costs| !usual.contains(&costs))
    }

    /// The options that change the answer, as a reader would name them.
    pub fn in_words(&self, release: &Release) -> Vec<String> {
        let named = |uris: &[String]| {
            let items = uris.iter().filter_map(|uri| release.with_uri(uri).next());
            // A gene is named once, not by each of its forms.
            let name = |item| match release.genes.of(item) {
                [gene]
                    if release.genes.all[*gene]
                        .forms
                        .iter()
                        .all(|&form| uris.iter().any(|uri| uri == release.uri(form))) =>
                {
                    release.genes.all[*gene].name.as_str()
                }
                _ => release.items[item].name_or_id(),
            };
            let mut names: Vec<_> = items.map(name).collect();
            names.sort_unstable_by_key(|name| (name.len(), *name));
            names.dedup();
            some_of(&names, 3)
        };
        let order = |order| if order == Order::First { "first" } else { "second" };
        [
            self.factory.map(|balance| format!("a factory under {}", balance.name())),
            self.no_secretion.then(|| "no secretion".into()),
            self.filling.as_ref().map(|own| format!("filled from {}", own.reference)),
            self.medium.as_ref().map(|medium| format!("on {medium}")),
            (self.only_sources && self.medium.is_none())
                .then(|| format!("only from {}", named(&self.sources))),
            (!self.only_sources && !self.sources.is_empty())
                .then(|| format!("also from {}", named(&self.sources))),
            self.weighting.as_ref().map(|origin| format!("weights from {origin}")),
            self.acyclic.then(|| "acyclic".into()),
            (!self.knockouts.is_empty()).then(|| format!("without {}", named(&self.knockouts))),
            self.avoid_inhibition.map(|o| format!("no {}-order inhibition", order(o))),
            self.any_member.then(|| "any member of a set".into()),
            self.any_catalyst.then(|| "any one catalyst".into()),
            self.no_regulators.then(|| "regulators not required".into()),
            self.free_currency.then(|| "currency molecules free".into()),
            (!self.must_use.is_empty()).then(|| format!("must use {}", named(&self.must_use))),
            (!self.within.is_empty()).then(|| format!("within {}", named(&self.within))),
            self.genes.as_ref().map(|_| "listed genes only".into()),
            self.no_assumptions.then(|| "no assumptions".into()),
            self.effect.map(|effect| format!("only a chain that {}", effect.name())),
            (!self.admitted.is_empty()).then(|| format!("with {}", named(&self.admitted))),
            (!self.rulings.is_empty()).then(|| "your own reading".into()),
            self.has_own_costs().then(|| "own costs".into()),
            self.other_source_cost.map(|_| "the pathway's own sources preferred".into()),
            self.slack.map(|slack| format!("slack {}", number(slack))),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
