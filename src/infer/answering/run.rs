//! Makes a run of the solver's hyperedges.

use crate::hypergraph::{Builder, EdgeId, find_cycle};
use crate::infer::kind::Query;
use crate::infer::posing::problem::Problem;
use crate::infer::posing::scenario::Scenario;
use crate::infer::posing::solving::status;
use crate::infer::posing::supports::Availability;
use crate::model::{Assumed, Details, ItemId, Move, Run, Status, Step, Supply, ascending};
use crate::solve::{Cut, Outcome};

impl Scenario {
    pub fn run(&self, problem: &Problem, query: &Query, outcome: &Outcome) -> Run {
        let (status, solution) = status(outcome);
        let mut run =
            self.run_of(problem, query, status, solution.map_or(&[], |solution| &solution.edges));
        if let Some(solution) = solution {
            let moves = |cut: &Cut| {
                (cut.value, cut.edges.iter().map(|&edge| problem.moves[edge]).collect())
            };
            let cuts = |cuts: &Vec<Cut>| {
                cuts.iter().filter(|cut| cut.given.is_none()).map(moves).collect()
            };
            let need = |cut: &Cut| Some((cut.value, problem.moves[cut.given?], moves(cut).1));
            run.details.needs = solution.cuts.iter().filter_map(need).collect();
            (run.weight, run.lower_bound) = (Some(solution.weight), Some(solution.lower_bound));
            run.details.effort = solution.effort;
            run.details.cuts = cuts(&solution.cuts);
            run.details.pruning = solution
                .pruning
                .as_ref()
                .map(|pruning| (pruning.rounds.iter().map(cuts).collect(), pruning.limit));
            run.details.is_certified = solution.is_certified();
        }
        run
    }

    /// All of a run that follows from its hyperedges, which are in firing order.
    pub fn run_of(
        &self,
        problem: &Problem,
        query: &Query,
        status: Status,
        edges: &[EdgeId],
    ) -> Run {
        let edges = &match status.has_path() {
            true => query.kind.ordered(&self.base.release, problem, edges),
            false => Vec::new(),
        };
        let step = |&edge: &EdgeId| {
            Some(Step { link: problem.moves[edge].link()?, weight: problem.weights[edge] })
        };
        let assumed: Vec<_> =
            edges.iter().filter_map(|&edge| self.assumed(problem, edge)).collect();
        let mut run = Run {
            id: 0,
            subject: query.subject.clone(),
            settings: self.settings.clone(),
            status,
            weight: None,
            lower_bound: None,
            steps: edges.iter().filter_map(step).collect(),
            sources: if status.has_path() {
                self.sources_used(problem, query, edges)
            } else {
                Vec::new()
            },
            targets: query.goal.targets(),
            added_sources: Vec::new(),
            cyclic: self.is_cyclic(problem, edges),
            recovery: None,
            seconds: 0.0,
            details: Details { assumed, ..Details::default() },
        };
        if self.settings.prices_assumptions() {
            run.details.moves = edges.iter().map(|&edge| problem.moves[edge]).collect();
        }
        query.kind.read(self, problem, edges, &mut run);
        run
    }

    fn assumed(&self, problem: &Problem, edge: EdgeId) -> Option<Assumed> {
        let item = problem.moves[edge].assumed()?;
        let kind = match self.settings.costs.map(|_| self.supports().availability[item]) {
            _ if matches!(problem.moves[edge], Move::Suppose { .. }) => Supply::Inhibited,
            Some(Availability::Assumable(kind, _)) => kind,
            _ => Supply::OtherSource,
        };
        Some(Assumed { item, kind, cost: problem.weights[edge] })
    }

    /// The entities that a move needs, without the problem's own vertices.
    fn needs(&self, problem: &Problem, edge: EdgeId) -> Vec<ItemId> {
        let entities = problem
            .graph
            .tail(edge)
            .iter()
            .copied()
            .filter(|vertex| vertex.index() < self.is_absent.len());
        ascending(entities.chain(problem.moves[edge].pass().map(|pass| pass.from)))
    }

    fn sources_used(&self, problem: &Problem, query: &Query, edges: &[EdgeId]) -> Vec<ItemId> {
        let is_source = |vertex: &ItemId| problem.network().is_source(*vertex);
        let mut sources: Vec<_> =
            edges.iter().flat_map(|&edge| self.needs(problem, edge)).collect();
        // A target that is a source is used too.
        sources.extend(query.goal.targets());
        sources.retain(is_source);
        sources.extend(edges.iter().filter_map(|&edge| problem.moves[edge].assumed()));
        ascending(sources)
    }

    fn is_cyclic(&self, problem: &Problem, edges: &[EdgeId]) -> bool {
        if problem.graph.vertex_count() == self.is_absent.len() {
            return find_cycle(&problem.graph, edges).is_some();
        }
        let mut builder = Builder::default();
        for &edge in edges {
            let made = problem.graph.head(edge).iter().copied();
            builder.add(
                self.needs(problem, edge),
                made.filter(|vertex| vertex.index() < self.is_absent.len()),
            );
        }
        let graph = builder.build(self.is_absent.len());
        find_cycle(&graph, &graph.edges().collect::<Vec<_>>()).is_some()
    }
}
