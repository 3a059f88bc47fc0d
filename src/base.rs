//! A release with its hypergraph, as all questions find it.

pub mod absence;
pub mod bulk;
pub mod curated;
pub mod evidence;

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use self::bulk::{Bulk, bulks};
use crate::biology::Reading;
use crate::hypergraph::{EdgeId, Hypergraph, Lists, Roles};
use crate::model::{HyperedgeId, ItemId, Named, Release, Ruling, ascending};

pub struct Base {
    pub release: Release,
    pub graph: Arc<Hypergraph>,
    pub roles: Roles,
    pub is_metabolic: bool,
    wholes: OnceLock<Lists<ItemId>>,
    bulks: OnceLock<Vec<Bulk>>,
    reading: OnceLock<Arc<Reading>>,
}

impl Base {
    pub fn new(release: Release) -> Self {
        let graph = release.graph();
        Self {
            roles: release.roles(&graph),
            is_metabolic: release.is_metabolic(),
            graph: Arc::new(graph),
            release,
            wholes: OnceLock::new(),
            bulks: OnceLock::new(),
            reading: OnceLock::new(),
        }
    }

    /// Without a stored reading, the release is read when that is first needed.
    pub fn with_reading(self, stored: Option<Reading>) -> Self {
        Self { reading: stored.map(Arc::new).map(OnceLock::from).unwrap_or_default(), ..self }
    }

    pub fn bulk(&self, item: ItemId) -> &Bulk {
        &self.bulks.get_or_init(|| bulks(&self.release))[item]
    }

    /// The release's own reading, or one that the user's `rulings` overrule.
    pub fn reading(&self, rulings: &[Ruling]) -> Arc<Reading> {
        let read = || Arc::new(Reading::new(&self.release, rulings));
        if rulings.is_empty() { self.reading.get_or_init(read).clone() } else { read() }
    }

    /// The complexes and sets that hold `part` directly, and the reactions whose gene rule it is.
    pub fn wholes(&self, part: ItemId) -> &[ItemId] {
        let index = self.wholes.get_or_init(|| {
            let mut parts = Lists::default();
            for item in &self.release.items {
                parts
                    .push(item.parts().chain(item.reaction().and_then(|reaction| reaction.enzyme)));
            }
            parts.transposed(parts.len(), ItemId::index, ItemId::new)
        });
        index.get(part.index())
    }

    /// The vertices that hold a form of `named` at any depth, in at least its state. A mark may
    /// sit on the form, or on any set or complex around it.
    pub fn holders(&self, named: &Named<ItemId>) -> Vec<ItemId> {
        let mut holders = self.all_holders(named);
        holders.retain(|&holder| self.graph.touches(holder));
        holders
    }

    /// The same for a signal, with the entities that are no vertices. Where the release does not
    /// mark activity, the reading tells what is active.
    pub fn holders_as_read(&self, reading: &Reading, named: &Named<ItemId>) -> Vec<ItemId> {
        let is_active = |mark: &String| mark.eq_ignore_ascii_case("active");
        if self.release.marks_activity || !named.state.marks.iter().any(is_active) {
            return self.all_holders(named);
        }
        let mut wider = named.clone();
        wider.state.marks.retain(|mark| !is_active(mark));
        let molecules = || named.forms.iter().flat_map(|&form| reading.makeup(form).molecules());
        let mut holders = self.all_holders(&wider);
        holders.retain(|&holder| {
            molecules().any(|molecule| {
                reading.activity(holder, molecule).is_some_and(|activity| activity.0)
            })
        });
        holders
    }

    /// Whether a signal can start or end at it.
    pub fn takes_part(&self, named: &Named<ItemId>) -> bool {
        let reading = self.reading(&[]);
        self.holders_as_read(&reading, named).into_iter().any(|holder| reading.takes_part(holder))
    }

    fn all_holders(&self, named: &Named<ItemId>) -> Vec<ItemId> {
        let (release, state) = (&self.release, &named.state);
        let mut seen = FxHashSet::default();
        let mut open: Vec<_> = named.forms.iter().map(|&form| (form, 0, false)).collect();
        let mut holders = Vec::new();
        while let Some((item, marks_inside, is_placed_inside)) = open.pop() {
            let marks = marks_inside | state.marks_on(release, item);
            let is_placed = state.is_place_of(release, item).unwrap_or(is_placed_inside);
            if !seen.insert((item, marks, is_placed)) {
                continue;
            }
            if state.are_all(marks) && is_placed {
                holders.push(item);
            }
            open.extend(self.wholes(item).iter().map(|&whole| (whole, marks, is_placed)));
        }
        ascending(holders)
    }

    /// The hyperedges that make `vertex`.
    pub fn makers(&self, vertex: ItemId) -> impl Iterator<Item = HyperedgeId> {
        self.graph.incoming(vertex).iter().map(|edge| HyperedgeId(edge.0))
    }

    /// The hyperedges that need `vertex`.
    pub fn users(&self, vertex: ItemId) -> impl Iterator<Item = HyperedgeId> {
        self.graph.outgoing(vertex).iter().map(|edge| HyperedgeId(edge.0))
    }

    /// The sources, and what a model takes up though no hyperedge of it touches that.
    pub fn medium(&self) -> Vec<ItemId> {
        let (mut all, uptakes) =
            (self.roles.all_sources(), self.release.uptakes().map(|own| own.entity));
        all.extend(crate::model::ascending(uptakes.filter(|&own| !self.graph.touches(own))));
        all
    }

    /// The entities and pathways with these URIs.
    pub fn vertices_named(&self, uris: &[String]) -> Vec<ItemId> {
        let is_vertex = |&item: &ItemId| {
            let class = self.release.items[item].class;
            !class.is_reaction() && !class.is_control()
        };
        uris.iter().filter_map(|uri| self.release.with_uri(uri).find(is_vertex)).collect()
    }
}

/// The release's hyperedges as those of [`Base::graph`].
pub fn in_graph(edges: &[HyperedgeId]) -> Vec<EdgeId> {
    edges.iter().map(|edge| EdgeId(edge.0)).collect()
}
