//! The hypergraph, weights and sources that a question's settings make of a release.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use super::absence;
use super::base::Base;
use crate::hypergraph::{Builder, EdgeId, Hypergraph};
use crate::model::{
    Class, Effect, HyperedgeId, ItemId, Link, Release, Settings, Step, is_currency,
};
use crate::solve::Network;

pub struct Scenario {
    pub base: Arc<Base>,
    pub settings: Arc<Settings>,
    /// What each hyperedge of `graph` stands for, ascending.
    pub(super) links: Vec<Link>,
    pub(super) graph: Arc<Hypergraph>,
    pub(super) weights: Arc<[f64]>,
    pub(super) is_absent: Vec<bool>,
    /// Fixed before any knock-out, so that losing a producer never frees its product.
    pub(super) sources: Vec<ItemId>,
    network: OnceLock<Network>,
    inhibitors: OnceLock<Vec<Vec<ItemId>>>,
    duplicates: OnceLock<Vec<EdgeId>>,
    unperturbed: OnceLock<Box<Scenario>>,
}

impl Scenario {
    pub fn new(base: &Arc<Base>, settings: Arc<Settings>) -> Self {
        let release = &base.release;
        let is_absent = absence::absent(release, &settings);
        let links = links(base, &settings, &is_absent);
        let is_unchanged =
            !(settings.any_catalyst || settings.any_member || settings.no_regulators)
                && links.len() == release.hyperedges.len()
                && !is_absent.contains(&true);
        let graph = if is_unchanged {
            base.graph.clone()
        } else {
            Arc::new(graph(release, &settings, &links, &is_absent))
        };

        let mut sources = if settings.only_sources { Vec::new() } else { base.roles.all_sources() };
        sources.extend(base.vertices_named(&settings.sources));
        sources.extend(base.vertices_named(&settings.must_use));
        sources.extend(
            release.ids().filter(|&id| settings.free_currency && is_currency(&release.items[id])),
        );
        Self {
            base: base.clone(),
            weights: links.iter().map(|&link| weight(release, &settings, link)).collect(),
            settings,
            links,
            graph,
            is_absent,
            sources,
            network: OnceLock::new(),
            inhibitors: OnceLock::new(),
            duplicates: OnceLock::new(),
            unperturbed: OnceLock::new(),
        }
    }

    /// The same settings with other knock-outs.
    pub(super) fn with_knockouts(&self, knockouts: Vec<String>) -> Self {
        Self::new(&self.base, Arc::new(Settings { knockouts, ..Settings::clone(&self.settings) }))
    }

    pub(super) fn unperturbed(&self) -> &Self {
        self.unperturbed.get_or_init(|| Box::new(self.with_knockouts(Vec::new())))
    }

    /// The scenario's sources and `extra`, less those that are knocked out.
    pub(super) fn sources_with(&self, extra: &[ItemId]) -> Vec<ItemId> {
        self.sources
            .iter()
            .chain(extra)
            .copied()
            .filter(|&source| !self.is_absent[source])
            .collect()
    }

    /// Runs `job` on the network with `extra` sources; the one without any is built only once.
    pub(super) fn on_network<T>(&self, extra: &[ItemId], job: impl FnOnce(&Network) -> T) -> T {
        let build =
            || Network::new(self.graph.clone(), self.weights.clone(), &self.sources_with(extra));
        if extra.is_empty() { job(self.network.get_or_init(build)) } else { job(&build()) }
    }

    pub(super) fn inhibitors(&self) -> &[Vec<ItemId>] {
        let of_link = |link: &Link| link.parts(&self.base.release, &self.settings).inhibitors;
        self.inhibitors.get_or_init(|| self.links.iter().map(of_link).collect())
    }

    /// All but the lightest of each group of hyperedges that no rule can tell apart.
    pub(super) fn duplicates(&self) -> &[EdgeId] {
        self.duplicates.get_or_init(|| {
            let inhibitors =
                |edge: EdgeId| self.settings.avoid_inhibition.map(|_| &self.inhibitors()[edge]);
            let mut edges: Vec<_> = self.graph.edges().collect();
            edges.sort_by(|&a, &b| self.weights[a].total_cmp(&self.weights[b]));
            let mut seen = FxHashSet::default();
            edges
                .retain(|&e| !seen.insert((self.graph.tail(e), self.graph.head(e), inhibitors(e))));
            edges
        })
    }

    pub(super) fn edge(&self, link: Link) -> Option<EdgeId> {
        self.links.binary_search(&link).ok().map(EdgeId::new)
    }

    pub(super) fn step(&self, edge: EdgeId) -> Step {
        Step { link: self.links[edge], weight: self.weights[edge] }
    }

    /// How many entities and reactions the settings remove.
    pub fn absent_count(&self) -> usize {
        self.is_absent.iter().filter(|&&is_absent| is_absent).count()
    }
}

pub(super) fn weight(release: &Release, settings: &Settings, link: Link) -> f64 {
    link.origin(release)
        .map_or(0.0, |origin| settings.weights.get(release.uri(origin)).copied().unwrap_or(1.0))
}

fn links(base: &Base, settings: &Settings, is_absent: &[bool]) -> Vec<Link> {
    let release = &base.release;
    let mut is_allowed = vec![settings.within.is_empty(); release.hyperedges.len()];
    for pathway in base.vertices_named(&settings.within) {
        for edge in release.pathway_edges(pathway).into_iter() {
            is_allowed[edge] = true;
        }
    }
    let mut links = Vec::new();
    for edge in release
        .hyperedge_ids()
        .filter(|&e| is_allowed[e] && !is_absent[release.hyperedges[e].origin])
    {
        let catalyses =
            if settings.any_catalyst { catalyses(release, settings, edge) } else { Vec::new() };
        match catalyses[..] {
            [] | [_] => links.push(Link::Hyperedge(edge)),
            _ => links
                .extend(catalyses.into_iter().map(|catalysis| Link::Catalysed { edge, catalysis })),
        }
    }
    let members = |set: ItemId| {
        release.items[set].entity().into_iter().flat_map(|e| e.members.iter().copied())
    };
    for set in release.ids().filter(|&id| settings.any_member && base.graph.touches(id)) {
        let inside = Release::closure(members(set), members).into_iter();
        let usable = inside.filter(|&member| member != set && base.graph.touches(member));
        links.extend(usable.map(|member| Link::Membership { member, set }));
    }
    links.sort_unstable();
    links
}

/// One catalysis for each distinct catalyst of a hyperedge that needs its catalysts.
fn catalyses(release: &Release, settings: &Settings, edge: HyperedgeId) -> Vec<ItemId> {
    let edge = &release.hyperedges[edge];
    if settings.no_regulators && !release.sides(edge).0.is_empty() {
        return Vec::new();
    }
    let catalysts =
        |id: ItemId| release.items[id].control().map_or(Vec::new(), |c| c.regulators().collect());
    let mut catalyses = release.controls_of(edge.origin).to_vec();
    catalyses.retain(|&id| {
        let item = &release.items[id];
        item.class == Class::Catalysis
            && item.effect() == Effect::Activation
            && !catalysts(id).is_empty()
    });
    catalyses.sort_by_cached_key(|&id| catalysts(id));
    catalyses.dedup_by_key(|id| catalysts(*id));
    catalyses
}

/// What is absent can be neither supplied nor made; its co-products still can.
fn graph(release: &Release, settings: &Settings, links: &[Link], is_absent: &[bool]) -> Hypergraph {
    let mut builder = Builder::default();
    let is_present = |item: &ItemId| !is_absent[*item];
    for &link in links {
        match link {
            Link::Hyperedge(edge) if !settings.no_regulators => {
                let edge = &release.hyperedges[edge];
                builder
                    .add(edge.tail.iter().copied(), edge.head.iter().copied().filter(is_present));
            }
            _ => {
                let parts = link.parts(release, settings);
                builder.add(parts.tail(), parts.outputs.into_iter().filter(is_present));
            }
        }
    }
    builder.build(release.items.len())
}
