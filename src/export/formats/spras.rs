//! Edges from gene to gene, as SPRAS's tools write them.
//!
//! A regulator acts on the genes of the outputs that it is no part of. Inputs that meet are joined
//! both ways. What has no gene, such as a lipid, stands for the genes that made it. In a metabolic
//! model, that joins each enzyme to the next.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::tsv::as_text;
use crate::export::scene::Scene;
use crate::model::{Class, ItemId, Link, Parts, Release, Run};

/// From, to, and whether it is directed.
type Edge = (String, String, bool);

pub fn render(scene: &Scene) -> String {
    let mut ranks: BTreeMap<Edge, usize> = BTreeMap::new();
    for run in scene.runs {
        for (edge, _) in edges(scene.release, run) {
            let rank = ranks.entry(edge).or_insert(usize::MAX);
            *rank = run.position().min(*rank);
        }
    }
    // An edge with a direction says more than the same pair without one.
    let is_directed =
        |from: &String, to: &String| ranks.contains_key(&(from.clone(), to.clone(), true));
    let mut rows: Vec<_> = ranks
        .iter()
        .filter(|((a, b, directed), _)| *directed || !(is_directed(a, b) || is_directed(b, a)))
        .collect();
    rows.sort_by_key(|&(_, rank)| rank);
    let mut text = String::from("Node1\tNode2\tRank\tDirection\n");
    for ((from, to, directed), rank) in rows {
        text += &format!(
            "{}\t{}\t{rank}\t{}\n",
            as_text(from),
            as_text(to),
            if *directed { "D" } else { "U" }
        );
    }
    text
}

/// Each with the position of its step.
pub fn edges(release: &Release, run: &Run) -> Vec<(Edge, usize)> {
    let mut makers = FxHashMap::default();
    let of_step = |(at, link)| {
        edges_of(release, run, link, &mut makers).into_iter().map(move |edge| (edge, at))
    };
    run.links().enumerate().flat_map(of_step).collect()
}

/// `makers` has the genes that each earlier output with none of its own stands for.
fn edges_of(
    release: &Release,
    run: &Run,
    link: Link,
    makers: &mut FxHashMap<ItemId, Vec<String>>,
) -> Vec<Edge> {
    let mut edges = Vec::new();
    let Parts { inputs, activators, outputs, enzyme, .. } = link.parts(release, &run.settings);
    let mut drivers: Vec<_> = activators.iter().flat_map(|&item| nodes(release, item)).collect();
    drivers.extend(
        inputs.iter().chain(&activators).filter_map(|item| makers.get(item)).flatten().cloned(),
    );
    let (before, after): (Vec<_>, Vec<_>) = (
        inputs.iter().map(|&item| nodes(release, item)).collect(),
        outputs.iter().flat_map(|&item| nodes(release, item)).collect(),
    );
    let (consumed, enzymes) = (before.concat(), release.symbols_in(enzyme));
    for enzyme in &enzymes {
        let others = drivers.iter().filter(|&from| from != enzyme);
        edges.extend(others.map(|from| (from.clone(), enzyme.clone(), true)));
    }
    if !enzymes.is_empty() {
        drivers = enzymes;
    }
    for &output in outputs
        .iter()
        .filter(|&&output| nodes(release, output).is_empty() && !release.is_currency(output))
    {
        makers.entry(output).or_insert_with(|| [&drivers[..], &consumed].concat());
    }
    if !link.is_reaction() {
        return edges;
    }
    // A chain may come in by an inhibitor, or go on from what the step uses up.
    for (from, to) in run.passages(link).into_iter().filter(|_| run.inverts(link)) {
        let targets = nodes(release, to);
        for source in nodes(release, from).into_iter().filter(|source| !targets.contains(source)) {
            edges.extend(targets.iter().map(|target| (source.clone(), target.clone(), true)));
        }
    }
    for target in &after {
        // A gene that no input holds comes of all of them, as in a table's reactions.
        let from_inputs = consumed.iter().filter(|_| !consumed.contains(target));
        edges.extend(
            drivers
                .iter()
                .chain(from_inputs)
                .filter(|&from| from != target)
                .map(|from| (from.clone(), target.clone(), true)),
        );
    }
    for (position, one) in before.iter().enumerate() {
        for (a, b) in
            one.iter().flat_map(|a| before[..position].iter().flatten().map(move |b| (a, b)))
        {
            if a != b && after.contains(a) && after.contains(b) {
                edges.push((a.min(b).clone(), a.max(b).clone(), false));
            }
        }
    }
    edges
}

/// The genes that an entity holds. A table's vertex with none is a node of its own.
fn nodes(release: &Release, entity: ItemId) -> Vec<String> {
    let (symbols, item) = (release.symbols_in([entity]), &release.items[entity]);
    let is_bare = item.class == Class::PhysicalEntity && !release.is_currency(entity);
    if symbols.is_empty() && is_bare { vec![item.name_or_id().into()] } else { symbols }
}
