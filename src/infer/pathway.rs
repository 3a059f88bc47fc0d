//! A curated pathway as a question: its sources and targets, the cycle repair, and the scores.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Base;
use super::error::{InferError, Result};
use crate::hypergraph::{Builder, EdgeId, Goal, Hypergraph, Reach, Roles, restrict};
use crate::model::{Class, ItemId, Link, Recovery, Release, Subject};
use crate::solve::{Answer, Method, Network, Request, Rules, Stop};

/// The paper's P*.
pub struct Curated {
    pub edges: Vec<EdgeId>,
    /// Those of the pathway taken alone, with the self-loop fix.
    pub sources: Vec<ItemId>,
    pub targets: Vec<ItemId>,
}

impl Base {
    /// The question of recovering `pathway`, if it has a target.
    pub fn askable(&self, pathway: ItemId) -> Result<Subject> {
        Curated::of(self, pathway).map(|_| Subject::Pathway(pathway))
    }

    /// The pathways that can be asked for, and how many others hold hyperedges but no target.
    pub fn pathways(&self) -> (Vec<ItemId>, usize) {
        let pathways =
            self.release.ids().filter(|&id| self.release.items[id].class == Class::Pathway);
        let filled = pathways.filter(|&id| !self.release.pathway_edges(id).is_empty());
        let (askable, others): (Vec<_>, Vec<_>) =
            filled.partition(|&id| Curated::of(self, id).is_ok());
        (askable, others.len())
    }
}

impl Curated {
    pub fn of(base: &Base, pathway: ItemId) -> Result<Self> {
        let edges = base.release.pathway_edges(pathway);
        let part = restrict(&base.graph, &edges);
        let roles = Roles::of(&part.graph);
        let mut targets = part.originals(&roles.targets);
        targets.sort_unstable();
        if targets.is_empty() {
            return Err(InferError::Unsuitable {
                name: base.release.items[pathway].name_or_id().into(),
                problem: "has no target: all that it makes, it also uses. Name what you want made with --target".into(),
            });
        }
        Ok(Self { edges, sources: part.originals(&roles.all_sources()), targets })
    }

    /// Whether `sources` and the pathway's own leave a target out of reach in the whole network.
    pub fn needs_repair(&self, base: &Base, sources: &[ItemId]) -> bool {
        let reach =
            Reach::through(&base.graph, &[sources, &self.sources].concat(), base.graph.edges());
        !self.targets.iter().all(|&target| reach.has(target))
    }

    /// The fewest vertices that let every hyperedge of the pathway fire, small molecules first.
    pub fn repair(&self, base: &Base, sources: &[ItemId], stop: Stop) -> Result<Vec<ItemId>> {
        if !self.needs_repair(base, sources) {
            return Ok(Vec::new());
        }
        let part = restrict(&base.graph, &self.edges);
        let given: Vec<_> =
            sources.iter().chain(&self.sources).filter_map(|&v| part.local(v)).collect();
        let tails: Vec<_> =
            part.graph.vertices().filter(|&v| !part.graph.outgoing(v).is_empty()).collect();
        let is_large = |vertex: ItemId| {
            base.release.items[part.vertices[vertex]].class != Class::SmallMolecule
        };
        let seeds: Vec<_> =
            tails.iter().map(|&vertex: &ItemId| (vertex, u32::from(is_large(vertex)))).collect();
        let chosen = fewest_seeds(&part.graph, &given, &seeds, &Goal::all(tails), stop)?;
        let mut added = part.originals(&chosen.map(|(seeds, _)| seeds).unwrap_or_default());
        added.sort_unstable();
        Ok(added)
    }

    /// Compares distinct (tail, head) pairs, since NCI-PID repeats a reaction across pathways.
    /// Returns the scores, the links that the pathway lacks, and its hyperedges that they lack.
    pub fn score(&self, release: &Release, links: &[Link]) -> (Recovery, Vec<Link>, Vec<EdgeId>) {
        let pair = |edge: EdgeId| (&release.hyperedges[edge].tail, &release.hyperedges[edge].head);
        let wanted: BTreeSet<_> = self.edges.iter().map(|&edge| pair(edge)).collect();
        let mut found: BTreeSet<_> =
            links.iter().filter_map(|link| link.edge()).map(pair).collect();
        let common = wanted.intersection(&found).count() as f64;
        let recovery = Recovery {
            precision: common / found.len().max(1) as f64,
            recall: common / wanted.len() as f64,
            overlap: 2.0 * common / (found.len() + wanted.len()) as f64,
        };
        let is_borrowed =
            |link: &Link| link.edge().is_some_and(|edge| !wanted.contains(&pair(edge)));
        let borrowed = links.iter().copied().filter(is_borrowed).collect();
        let missed = self.edges.iter().copied().filter(|&edge| found.insert(pair(edge))).collect();
        (recovery, borrowed, missed)
    }
}

/// The fewest `seeds` that meet `goal` when hyperedges cost nothing; among equally few, those
/// with the least sum of their penalties. Also tells whether that was proved in time.
pub fn fewest_seeds(
    graph: &Hypergraph,
    sources: &[ItemId],
    seeds: &[(ItemId, u32)],
    goal: &Goal,
    stop: Stop,
) -> Result<Option<(Vec<ItemId>, bool)>> {
    let mut builder = Builder::default();
    seeds.iter().for_each(|&(seed, _)| builder.add([], [seed]));
    graph.edges().for_each(|edge| {
        builder.add(graph.tail(edge).iter().copied(), graph.head(edge).iter().copied())
    });
    let seeded = Arc::new(builder.build(graph.vertex_count()));
    // One seed more has to outweigh all the penalties together.
    let one_seed = 1.0 + seeds.iter().map(|&(_, penalty)| f64::from(penalty)).sum::<f64>();
    let weights = seeds.iter().map(|&(_, penalty)| one_seed + f64::from(penalty));
    let network =
        Network::new(seeded, weights.chain(graph.edges().map(|_| 0.0)).collect(), sources);
    let request =
        Request { goal, rules: &Rules::default(), method: Method::Auto, without: &[], stop };
    let Answer::Found(solution) = network.shortest(&request)? else { return Ok(None) };
    let mut chosen: Vec<_> = solution
        .edges
        .iter()
        .filter_map(|edge| seeds.get(edge.index()))
        .map(|seed| seed.0)
        .collect();
    chosen.sort_unstable();
    Ok(Some((chosen, solution.is_optimal())))
}
