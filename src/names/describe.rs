//! Tells an item from others in words.

use super::index::Tier;
use super::lookup::Names;
use crate::base::Base;
use crate::model::{ItemId, Labels, Link, Settings, counted};

impl Names {
    /// The shortest id that names just this item.
    pub fn handle(&self, id: ItemId) -> &str {
        let item = &self.base.release.items[id];
        let is_unique = self.in_tier(item.short_id(), Tier::Id).is_ok_and(|found| found == [id]);
        if is_unique { item.short_id() } else { &item.uri }
    }

    /// An item's name, with what tells it from others of that name.
    pub fn label(&self, id: ItemId) -> String {
        let release = &self.base.release;
        match release.edges_of(id).next().map(Link::Hyperedge) {
            Some(link) => {
                let parts = link.parts(release, &Settings::default());
                Labels::new(release, parts.everyone()).title(link, &parts)
            }
            None => Labels::full(release, id),
        }
    }

    /// Its place in the hypergraph.
    pub fn role(&self, id: ItemId) -> String {
        let Base { release, graph, roles, .. } = &*self.base;
        let edges = release.pathway_edges(id).len();
        match release.items[id].kind() {
            "pathway" if edges > 0 => counted(edges, "hyperedge"),
            "reaction" | "control" => release.skip_reason(id).unwrap_or_default().into(),
            _ if roles.sources.binary_search(&id).is_ok() => "source".into(),
            _ if roles.self_loop_sources.binary_search(&id).is_ok() => {
                "source by the self-loop fix".into()
            }
            _ if roles.targets.binary_search(&id).is_ok() => "target".into(),
            _ if graph.touches(id) => "intermediate".into(),
            _ => "in no hyperedge".into(),
        }
    }

    pub fn describe(&self, id: ItemId) -> String {
        let release = &self.base.release;
        let item = &release.items[id];
        let mut text = format!("{}; {}", self.label(id), item.type_words());
        let role = self.role(id);
        if let Some(symbol) = release.genes.symbol_of(id) {
            text += &format!(" of {symbol}");
        }
        if !role.is_empty() {
            text += &format!(", {role}");
        }
        if let Some(fragment) = item.fragment() {
            text += &format!("; residues {}", fragment.position);
        }
        let parts: Vec<_> = item.parts().take(6).map(|part| Labels::full(release, part)).collect();
        if !parts.is_empty() {
            text += &format!("; holds {}", parts.join(", "));
        }
        text
    }
}
