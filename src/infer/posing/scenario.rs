//! The hypergraph, weights and sources that a question's settings make of a release.

use std::sync::{Arc, OnceLock};

use super::problem::Problem;
use super::supports::Supports;
use crate::base::{Base, absence};
use crate::biology::Reading;
use crate::hypergraph::{Builder, Hypergraph};
use crate::model::{Class, Effect, HyperedgeId, ItemId, Link, Move, Named, Release, Settings};

pub struct Scenario {
    pub base: Arc<Base>,
    pub settings: Arc<Settings>,
    /// The release's reactions as the settings leave them.
    pub problem: Arc<Problem>,
    pub is_absent: Vec<bool>,
    /// Fixed before any knock-out, so that losing a producer never frees its product.
    pub sources: Vec<ItemId>,
    /// Those of them that the question itself gives.
    pub given: Vec<ItemId>,
    supports: Arc<OnceLock<Supports>>,
    unperturbed: OnceLock<Box<Scenario>>,
    /// The problem with its amounts.
    pub balanced: OnceLock<Arc<Problem>>,
}

impl Scenario {
    pub fn new(base: &Arc<Base>, settings: Arc<Settings>) -> Self {
        let release = &base.release;
        let is_absent = absence::absent(base, &settings);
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

        let mut given = base.vertices_named(&settings.sources);
        given.extend(base.vertices_named(&settings.must_use));
        if settings.free_currency {
            given.extend(release.ids().filter(|&id| release.is_currency(id)));
        }
        let mut own =
            if settings.only_sources { release.standing_supplies() } else { base.medium() };
        let (closed, open): (Vec<_>, Vec<_>) =
            release.uptakes().partition(|uptake| is_absent[uptake.reaction]);
        // To knock an exchange out is to take its metabolite out of the medium.
        for uptake in
            closed.iter().filter(|uptake| open.iter().all(|other| other.entity != uptake.entity))
        {
            own.retain(|&source| source != uptake.entity);
        }
        if settings.medium.is_some() {
            let closed: Vec<_> =
                release.exchanges().filter(|own| is_absent[own.reaction]).collect();
            given.retain(|&source| closed.iter().all(|own| own.entity != source));
        }
        let sources = [&own[..], &given].concat();
        let problem = Problem::new(
            links.iter().copied().map(Move::Step).collect(),
            graph,
            links.iter().map(|&link| weight(release, &settings, link)).collect(),
            sources.iter().copied().filter(|&source| !is_absent[source]).collect(),
        );
        Self {
            base: base.clone(),
            settings,
            problem: Arc::new(problem),
            is_absent,
            sources,
            given,
            supports: Arc::default(),
            unperturbed: OnceLock::new(),
            balanced: OnceLock::new(),
        }
    }

    /// Spares building the supports again, if `other` has the same.
    pub fn sharing_with(mut self, other: &Self) -> Self {
        if support_settings(&self.settings) == support_settings(&other.settings) {
            self.supports = other.supports.clone();
        }
        self
    }

    fn with_knockouts(&self, knockouts: Vec<String>) -> Self {
        let other = Self::new(
            &self.base,
            Arc::new(Settings { knockouts, ..Settings::clone(&self.settings) }),
        );
        Self { supports: self.supports.clone(), ..other }
    }

    /// The same settings with more knock-outs.
    pub fn without(&self, lost: &[ItemId]) -> Self {
        self.with_knockouts(
            [self.settings.knockouts.clone(), self.base.release.uris(lost)].concat(),
        )
    }

    pub fn unperturbed(&self) -> &Self {
        self.unperturbed.get_or_init(|| Box::new(self.with_knockouts(Vec::new())))
    }

    pub fn supports(&self) -> &Supports {
        self.supports.get_or_init(|| {
            let settings = support_settings(&self.settings);
            let other =
                (settings != *self.settings).then(|| Self::new(&self.base, Arc::new(settings)));
            let whole = other.as_ref().unwrap_or(self);
            Supports::new(&self.base, &whole.settings, &whole.problem, &whole.given)
        })
    }

    pub fn reading(&self) -> &Reading {
        &self.supports().reading
    }

    /// The entities that hold `named`, as the reading has it.
    pub fn holders(&self, named: &Named<ItemId>) -> Vec<ItemId> {
        self.base.holders_as_read(self.reading(), named)
    }

    pub fn present(&self, items: &[ItemId]) -> Vec<ItemId> {
        items.iter().copied().filter(|&item| !self.is_absent[item]).collect()
    }

    pub fn source_count(&self) -> usize {
        self.sources.len()
    }

    pub fn absent_reactions(&self) -> impl Iterator<Item = ItemId> {
        let release = &self.base.release;
        release.ids().filter(|&id| self.is_absent[id] && release.items[id].reaction().is_some())
    }

    /// How many entities and reactions the knock-out removes.
    pub fn absent_count(&self) -> usize {
        let before = &self.unperturbed().is_absent;
        self.is_absent.iter().zip(before).filter(|&(&now, &before)| now && !before).count()
    }
}

/// All that decides what a signal may lean on. A knock-out is not among it, or its own
/// consequences would become gaps that can be assumed.
fn support_settings(settings: &Settings) -> Settings {
    let &Settings {
        only_sources,
        any_member,
        any_catalyst,
        no_regulators,
        free_currency,
        costs,
        no_assumptions,
        biology,
        ..
    } = settings;
    Settings {
        sources: settings.sources.clone(),
        rulings: settings.rulings.clone(),
        admitted: settings.admitted.clone(),
        biology,
        only_sources,
        any_member,
        any_catalyst,
        no_regulators,
        free_currency,
        costs,
        no_assumptions,
        ..Settings::default()
    }
}

pub fn weight(release: &Release, settings: &Settings, link: Link) -> f64 {
    let Some(origin) = link.origin(release) else { return 0.0 };
    let own = || release.items[origin].reaction()?.weight;
    settings.weights.get(release.uri(origin)).copied().or_else(own).unwrap_or(1.0)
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
        links.extend(usable.map(|member| Link::StandIn { member, set }));
    }
    links.sort_unstable();
    links
}

/// One catalysis for each distinct catalyst of a hyperedge that needs its catalysts.
pub fn catalyses(release: &Release, settings: &Settings, edge: HyperedgeId) -> Vec<ItemId> {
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
            && release.serves(id, edge.origin, edge.reversed)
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
