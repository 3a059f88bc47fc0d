//! What a step costs beyond its weight.

use crate::infer::base::Base;
use crate::infer::supports::Supports;
use crate::model::{Class, ItemId, Link};

pub struct Surcharges<'a> {
    base: &'a Base,
    supports: &'a Supports,
    /// Per hyperedge of the release: whether a curated pathway holds both it and the stimulus.
    is_at_home: Vec<bool>,
}

impl<'a> Surcharges<'a> {
    pub fn new(base: &'a Base, supports: &'a Supports, is_stimulus: &[bool]) -> Self {
        let release = &base.release;
        let uses_stimulus = |edges: &&Vec<_>| {
            let mut edges =
                edges.iter().map(|&edge: &crate::model::HyperedgeId| &release.hyperedges[edge]);
            edges.any(|edge| edge.tail.iter().any(|&item| is_stimulus[item]))
        };
        let homes: Vec<_> = supports.pathways.iter().filter(uses_stimulus).collect();
        let mut is_at_home = vec![homes.is_empty(); release.hyperedges.len()];
        for &edge in homes.into_iter().flatten() {
            is_at_home[edge] = true;
        }
        Self { base, supports, is_at_home }
    }

    /// For using the reaction at all.
    pub fn of_step(&self, link: Link) -> f64 {
        let is_away = link.edge().is_some_and(|edge| !self.is_at_home[edge]);
        if is_away { self.supports.costs.other_pathway } else { 0.0 }
    }

    /// For the way in which `from` brings `to` about.
    pub fn of_driver(&self, from: ItemId, to: ItemId) -> f64 {
        let is_process = self.base.release.items[from].class == Class::Pathway;
        let is_shortcut = is_process || self.supports.usual.is_shortcut(self.base, from, to);
        if is_shortcut { self.supports.costs.shortcut } else { 0.0 }
    }

    /// For going on from `to`, which a reaction has made of `inputs`.
    pub fn of_going_on(&self, inputs: &[ItemId], to: ItemId) -> f64 {
        let (base, costs) = (self.base, &self.supports.costs);
        let made = base.makeup(to);
        let is_gene_product = |item: ItemId| base.release.items[item].is_gene_product();
        let is_template = |&input: &ItemId| {
            base.release
                .inside([input])
                .iter()
                .any(|&part| base.release.items[part].class.is_nucleic_acid())
        };
        // The output was there all along, or has only lost what made it active.
        let undoes = |&input: &ItemId| {
            let before = base.makeup(input);
            made.molecules.iter().all(|&molecule| before.holds(molecule))
                && (before.size() > made.size() || !before.is_resting())
        };
        // Calcium that falls out of a complex is no second messenger.
        let holds_it = |&input: &ItemId| {
            let items = &base.release.items;
            let is_same = |part: ItemId| items[part].molecule_key() == items[to].molecule_key();
            items[input].class == Class::Complex
                && base.release.inside([input]).into_iter().any(is_same)
        };
        if made.molecules.is_empty() {
            if inputs.iter().any(holds_it) { costs.release } else { 0.0 }
        } else if is_gene_product(to) && made.is_resting() && inputs.iter().all(is_template) {
            costs.expression
        } else if made.is_inactive || (made.is_resting() && inputs.iter().any(undoes)) {
            costs.release
        } else {
            0.0
        }
    }
}
