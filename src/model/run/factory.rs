//! The flux of a factory, and what a modeller reads off it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::link::Step;
use crate::model::release::item::ItemId;
use crate::model::release::{Hyperedge, Release};
use crate::model::words::some_of;

/// What becomes of the metabolites of a factory that are neither sources nor targets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Balance {
    /// The default: by-products are used up, or leave by the model's exchanges
    Conservation,
    /// By-products may pile up
    Accumulation,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Factory {
    /// One for each step.
    pub fluxes: Vec<f64>,
    /// What it makes less what it consumes, ascending.
    pub net: Vec<(ItemId, f64)>,
}

pub struct Yield {
    pub target: ItemId,
    pub source: ItemId,
    /// Of the target for each of the source.
    pub moles: f64,
    /// The share of all carbon taken up that ends in the target.
    pub carbon: Option<f64>,
}

type Atoms = BTreeMap<String, f64>;

impl Balance {
    pub(crate) fn name(self) -> &'static str {
        ["conservation", "accumulation"][self as usize]
    }
}

/// None for a formula with anything but elements and their counts.
pub fn atoms(release: &Release, entity: ItemId) -> Option<Atoms> {
    let formula = release.items[entity].entity()?.formula.as_deref()?;
    let starts: Vec<_> = formula
        .match_indices(|c: char| c.is_ascii_uppercase())
        .map(|(at, _)| at)
        .chain([formula.len()])
        .collect();
    let mut atoms = Atoms::new();
    for piece in starts.windows(2).map(|pair| &formula[pair[0]..pair[1]]) {
        let count = piece.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        *atoms.entry(piece[..piece.len() - count.len()].into()).or_default() +=
            if count.is_empty() { 1.0 } else { count.parse().ok()? };
    }
    (starts[0] == 0).then_some(atoms)
}

/// The elements of which `amounts` make more than they consume; none if a formula is lacking.
pub fn created(release: &Release, amounts: &[(ItemId, f64)]) -> Option<Vec<String>> {
    let mut totals: BTreeMap<String, (f64, f64)> = BTreeMap::new();
    for &(entity, amount) in amounts {
        for (element, count) in atoms(release, entity)? {
            let (sum, size) = totals.entry(element).or_default();
            (*sum, *size) = (*sum + amount * count, *size + (amount * count).abs());
        }
    }
    Some(
        totals
            .into_iter()
            .filter(|(_, (sum, size))| *sum > 1e-6 * size)
            .map(|(element, _)| element)
            .collect(),
    )
}

impl Factory {
    /// For each target that it makes. The source is the one that gives most carbon.
    pub fn yields(&self, release: &Release, targets: &[ItemId]) -> Vec<Yield> {
        let carbon = |&(entity, amount): &(ItemId, f64)| {
            Some(amount.abs() * atoms(release, entity)?.get("C").copied().unwrap_or(0.0))
        };
        let taken = || self.net.iter().filter(|net| net.1 < 0.0);
        let rank = |net: &(ItemId, f64)| {
            (
                !release.is_currency(net.0),
                carbon(net).unwrap_or(0.0).to_bits(),
                net.1.abs().to_bits(),
            )
        };
        // A carrier such as NAD+ that comes back as NADH gives no carbon.
        let is_carrier = |net: &&(ItemId, f64)| {
            net.1 > 0.0
                && release.is_currency(net.0)
                && !targets.contains(&net.0)
                && carbon(net) > Some(net.1)
        };
        let returned: f64 = self.net.iter().filter(is_carrier).filter_map(carbon).sum();
        // One that does not come back lends its whole skeleton, and a share would mean little.
        let is_lent =
            |net: &&(ItemId, f64)| release.is_currency(net.0) && carbon(net) > Some(-net.1);
        let is_all_returned =
            taken().filter(is_lent).filter_map(carbon).sum::<f64>() <= returned * (1.0 + 1e-9);
        let all_carbon = taken()
            .map(carbon)
            .sum::<Option<f64>>()
            .map(|total| total - returned)
            .filter(|&total| total > 0.0);
        let main = taken().max_by_key(|net| rank(net));
        // Without formulas, any source that is no currency may be the one that matters.
        let counts = |net: &&(ItemId, f64)| {
            Some(*net) == main || (all_carbon.is_none() && !release.is_currency(net.0))
        };
        let of = |net: &(ItemId, f64), &(source, uptake): &(ItemId, f64)| Yield {
            target: net.0,
            source,
            moles: net.1 / -uptake,
            carbon: carbon(net)
                .filter(|&own| own > 0.0 && is_all_returned)
                .zip(all_carbon)
                .map(|(own, all)| own / all),
        };
        let made = self.net.iter().filter(|net| net.1 > 0.0 && targets.contains(&net.0));
        made.flat_map(|net| taken().filter(counts).map(move |source| of(net, source))).collect()
    }

    /// The sources that it gives off, though the model's bounds only let them in.
    pub(crate) fn against_bounds(&self, release: &Release) -> Vec<ItemId> {
        let outlets = release.outlets(&vec![false; release.items.len()]);
        let is_given_off =
            |entity: &ItemId| self.net.iter().any(|net| net.0 == *entity && net.1 > 0.0);
        let sources = release.uptakes().map(|uptake| uptake.entity);
        sources.filter(|source| is_given_off(source) && !outlets.contains(source)).collect()
    }

    /// What is wrong, if it makes something from nothing.
    pub fn warning(&self, release: &Release, steps: &[Step]) -> Option<String> {
        let elements = created(release, &self.net).unwrap_or_default();
        let what = match &elements[..] {
            [] if self.net.is_empty() || self.net.iter().any(|net| net.1 < 0.0) => return None,
            [] => "its products".into(),
            elements => format!("atoms of {}", some_of(elements, 5)),
        };
        let is_unbalanced = |edge: &&Hyperedge| {
            let amounts = release.net_amounts(edge);
            let own = created(release, &amounts).unwrap_or_default();
            amounts.iter().all(|amount| amount.1 > 0.0)
                || own.iter().any(|element| elements.contains(element))
        };
        let edges = steps.iter().filter_map(|step| Some(&release.hyperedges[step.link.edge()?]));
        let culprits: Vec<_> =
            edges.filter(is_unbalanced).map(|edge| release.items[edge.origin].bare_id()).collect();
        Some(match &culprits[..] {
            [] => format!(
                "it makes {what} from nothing, so one of its reactions is unbalanced. Check their amounts"
            ),
            some => format!(
                "it makes {what} from nothing, through the unbalanced {}. Correct that, or use --knockout",
                some_of(some, 5)
            ),
        })
    }
}
