//! The algorithm of Krieger and Kececioglu (2023), §3: an integer program each round.
//!
//! The supersource's hyperedge is always chosen, so it and the sources are left implicit.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::heuristic::hhugin;
use crate::hypergraph::{EdgeId, Hypergraph, VertexId};
use crate::solve::bounds::gap::Bounds;
use crate::solve::bounds::upper::Tracer;
use crate::solve::error::SolverError;
use crate::solve::highs::{Column, Program, Rows, Status};
use crate::solve::solution::{Solution, Stage};
use crate::solve::stop::Stop;
use crate::solve::subgraph::instance::{Instance, SINK};

/// A class of rows of the published method.
///
/// ```
/// use pipeline::{Engine, Method, Question, RowClass};
///
/// let mut question = Question::target("AP-1");
/// question.method = Method::Published;
/// question.without = vec![RowClass::TailCovering];
/// assert_eq!(Engine::example()?.infer(&question)?.records()[0].weight, Some(11.0));
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum RowClass {
    /// The first cuts, one for each distance from the sources.
    DistanceCuts,
    /// A chosen hyperedge feeds another.
    HeadHitting,
    /// A chosen hyperedge has its tail made.
    TailCovering,
    /// Some hyperedge makes the target.
    TargetProduction,
    /// Violated cuts grown from the first ones.
    Augmentation,
}

/// The cost of the best hyperpath. HiGHS prunes within an absolute tolerance, far below this.
const TOTAL_COST: f64 = (1 << 18) as f64;

/// Whether each vertex is on the source side of a cut.
type Side = Vec<bool>;

pub fn solve(
    instance: &Instance,
    without: &[RowClass],
    stop: &Stop,
) -> Result<Solution, SolverError> {
    let graph = &instance.graph;
    let uses = |class| !without.contains(&class);
    let mut bounds = Bounds::new(&instance.weights, f64::INFINITY);
    let estimate = hhugin(instance, stop);
    bounds.offer_path(estimate.path);
    if bounds.have_met() {
        return Ok(bounds.into_solution());
    }
    bounds.effort.stage = Stage::Integer;

    let trivial = vec![vec![false; graph.vertex_count()]];
    let family = if uses(RowClass::DistanceCuts) {
        distance_cuts(&estimate.distances)
    } else {
        trivial.clone()
    };
    let mut program = Program::new()?;
    let (scale, costs) = bounds.costs(TOTAL_COST);
    program.add_columns(costs.iter().map(|&cost| Column { cost, lower: 0.0, upper: 1.0 }))?;
    program.make_integer()?;
    program.add_rows(&structure_rows(graph, uses))?;
    program.add_rows(&cut_rows(graph, family.iter().cloned()))?;

    // The heuristic's path is the one to beat. It is kept here: handed to HiGHS as a solution,
    // it can come back as optimal when it is not.
    program.set_number(c"objective_bound", bounds.to_beat() * scale)?;
    loop {
        let status = program.solve(stop)?;
        if status == Status::Stopped {
            break;
        }
        bounds.effort.iterations += 1;
        bounds.effort.rows = program.row_count();
        if status != Status::Optimal {
            bounds.close();
            break;
        }
        let values = program.solution()?.0;
        let active: Vec<_> = graph.edges().filter(|&edge| values[edge] > 0.5).collect();
        bounds.raise(active.iter().map(|&edge| costs[edge]).sum::<f64>() / scale);
        if grow_source_side(graph, &active, &trivial[0]).is_none() {
            bounds.offer_path(Tracer::new(instance).trim(active));
            bounds.close();
            break;
        }
        if bounds.have_met() {
            break;
        }
        let starts = if uses(RowClass::Augmentation) { &family[..] } else { &[] };
        let grown =
            trivial.iter().chain(starts).filter_map(|side| grow_source_side(graph, &active, side));
        let shrunk = starts.iter().filter_map(|side| grow_sink_side(graph, &active, side));
        program.add_rows(&cut_rows(graph, grown.chain(shrunk)))?;
    }
    Ok(bounds.into_solution())
}

/// Inequalities (4) to (6).
fn structure_rows(graph: &Hypergraph, uses: impl Fn(RowClass) -> bool) -> Rows {
    let mut rows = Rows::default();
    let ones = |edges: &[EdgeId]| edges.iter().map(|edge| (edge.index(), 1.0)).collect::<Vec<_>>();
    for edge in graph.edges() {
        let mut only_with = |others: &[EdgeId]| {
            rows.at_least(0.0, ones(others).into_iter().chain([(edge.index(), -1.0)]));
        };
        if uses(RowClass::TailCovering) {
            for &vertex in graph.tail(edge).iter() {
                only_with(graph.incoming(vertex));
            }
        }
        if uses(RowClass::HeadHitting) && !graph.head(edge).contains(&SINK) {
            let hit: BTreeSet<_> =
                graph.head(edge).iter().flat_map(|&v| graph.outgoing(v)).collect();
            only_with(&hit.into_iter().copied().collect::<Vec<_>>());
        }
    }
    if uses(RowClass::TargetProduction) {
        rows.at_least(1.0, ones(graph.incoming(SINK)));
    }
    rows
}

/// Equation (7): one cut for each distinct distance up to the sink's.
fn distance_cuts(distances: &[f64]) -> Vec<Side> {
    let mut levels: Vec<f64> =
        distances.iter().copied().filter(|&d| d <= distances[SINK]).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    levels.iter().map(|level| distances.iter().map(|distance| distance < level).collect()).collect()
}

fn crosses(graph: &Hypergraph, edge: EdgeId, side: &Side) -> bool {
    graph.tail(edge).iter().all(|&v| side[v]) && graph.head(edge).iter().any(|&v| !side[v])
}

fn cut_rows(graph: &Hypergraph, sides: impl Iterator<Item = Side>) -> Rows {
    let crossing = |side: Side| graph.edges().filter(|&edge| crosses(graph, edge, &side)).collect();
    let mut rows = Rows::default();
    for cut in sides.map(crossing).collect::<BTreeSet<Vec<EdgeId>>>() {
        rows.at_least(1.0, cut.iter().map(|edge| (edge.index(), 1.0)));
    }
    rows
}

/// Source-side augmentation (§3.5.1).
fn grow_source_side(graph: &Hypergraph, active: &[EdgeId], side: &Side) -> Option<Side> {
    let mut side = side.clone();
    while let Some(&edge) = active.iter().find(|&&edge| crosses(graph, edge, &side)) {
        for &vertex in graph.head(edge).iter() {
            side[vertex] = true;
        }
    }
    (!side[SINK]).then_some(side)
}

/// Sink-side augmentation (§3.5.2): moves the tail vertex that makes the fewest newly cross.
fn grow_sink_side(graph: &Hypergraph, active: &[EdgeId], side: &Side) -> Option<Side> {
    let mut side = side.clone();
    while let Some(&edge) = active.iter().find(|&&edge| crosses(graph, edge, &side)) {
        let newly_crossing = |vertex: &&VertexId| {
            let is_inside =
                |&&e: &&EdgeId| graph.head(e).contains(vertex) && graph.ends(e).all(|v| side[v]);
            active.iter().filter(is_inside).count()
        };
        let moved = *graph.tail(edge).iter().min_by_key(newly_crossing)?;
        side[moved] = false;
    }
    Some(side)
}
