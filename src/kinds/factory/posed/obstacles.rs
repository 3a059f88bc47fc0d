//! Why there is no factory, and the fewest sources that would give one.

use std::sync::Arc;

use crate::hypergraph::{Builder, Goal};
use crate::infer::losses::obstacles::{Blocker, Obstacles, PATIENCE};
use crate::infer::{Problem, Result, Scenario, Search};
use crate::model::{Balance, ItemId, ascending};
use crate::solve::{Cancel, Network, Outcome, Rules, Stoichiometry, Stop};

/// What any source costs. Preferences add too little to make more of them cheaper.
const SOURCE: f64 = 100.0;

pub fn find(search: Search, cancel: &Cancel) -> Result<Obstacles> {
    let Search { scenario, problem, goal, stop } = search;
    let ledger = problem.network().ledger(goal).filter(|ledger| !ledger.has_factory());
    let (mut blockers, mut found) = (Vec::new(), Some((Vec::new(), true)));
    if let Some(ledger) = &ledger {
        // If letting by-products pile up would not help, they are no part of the reason.
        let loose = scenario.factory_problem(Balance::Accumulation, goal).network().ledger(goal);
        let priced = loose
            .map(|loose| loose.blockers())
            .filter(|priced| !priced.is_empty())
            .unwrap_or_else(|| ledger.blockers());
        let [unmade, undisposed] = [1.0, -1.0].map(|sign| {
            priced
                .iter()
                .filter(|price| price.1 * sign > 0.0)
                .map(|price| price.0)
                .collect::<Vec<_>>()
        });
        blockers.push(Blocker::Unmade(unmade));
        blockers.extend((!undisposed.is_empty()).then_some(Blocker::Undisposed(undisposed)));
        let patience = Stop::new(Some(PATIENCE), cancel);
        found = fewest_sources(
            scenario,
            problem,
            goal,
            if scenario.settings.time_limit.is_some() { stop } else { &patience },
        )?;
    }
    Ok(Obstacles {
        is_reachable: ledger.is_none(),
        blockers,
        is_fewest: found.as_ref().is_none_or(|(_, is_proved)| *is_proved),
        extra_sources: found.map(|(extra, _)| extra),
        trails: Vec::new(),
    })
}

/// It is again a smallest factory, in which reactions are free. A source has no balance, so it
/// helps as a supply or as a drain.
fn fewest_sources(
    scenario: &Scenario,
    problem: &Problem,
    goal: &Goal,
    stop: &Stop,
) -> Result<Option<(Vec<ItemId>, bool)>> {
    let Some(Stoichiometry { mut amounts, is_open, .. }) =
        problem.stoichiometry.as_deref().cloned()
    else {
        return Ok(None);
    };
    let (graph, targets) = (&problem.graph, goal.targets());
    let exchanged = scenario.base.release.outlets(&vec![false; is_open.len()]);
    let (mut weights, mut builder) = (vec![0.0; amounts.len()], Builder::default());
    for vertex in graph.vertices().filter(|&vertex| {
        graph.touches(vertex) && !scenario.is_absent[vertex] && !targets.contains(&vertex)
    }) {
        let sides = [(1.0, graph.incoming(vertex)), (-1.0, graph.outgoing(vertex))];
        for (sign, others) in sides.into_iter().take(if is_open[vertex] { 1 } else { 2 }) {
            // What the medium could hold is the best advice, and a dead end the next best.
            weights.push(
                SOURCE
                    + if exchanged.binary_search(&vertex).is_ok() {
                        0.0
                    } else {
                        1.0 + f64::from(!others.is_empty())
                    },
            );
            amounts.push(Some(vec![(vertex, sign)]));
        }
    }
    for _ in &amounts {
        builder.add([], []);
    }
    let widened = Arc::new(Stoichiometry { amounts, is_open, is_mostly_free: false });
    let network = Network::new(
        Arc::new(builder.build(graph.vertex_count())),
        weights.into(),
        &problem.sources,
    )
    .with_stoichiometry(Some(widened.clone()));
    let Outcome::Found(solution) =
        network.shortest(&scenario.request(goal, &Rules::default(), stop))?
    else {
        return Ok(None);
    };
    let added = solution.edges.iter().filter(|edge| edge.index() >= graph.edge_count());
    Ok(Some((
        ascending(added.filter_map(|&edge| Some(widened.amounts[edge].as_ref()?[0].0))),
        solution.is_optimal(),
    )))
}
