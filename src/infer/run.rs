//! Makes a run of the solver's hyperedges.

use super::endpoints::Endpoints;
use super::factory;
use super::factory::order::in_reading_order;
use super::problem::Problem;
use super::scenario::Scenario;
use super::signal::ending;
use super::signal::extent::extent;
use super::solving::status;
use super::supports::Availability;
use crate::hypergraph::{Builder, EdgeId, find_cycle};
use crate::model::{Assumed, Details, ItemId, Move, Run, Status, Step, Supply, ascending};
use crate::solve::{Cut, Outcome};

impl Scenario {
    pub(super) fn run(&self, problem: &Problem, endpoints: &Endpoints, outcome: &Outcome) -> Run {
        let (status, solution) = status(outcome);
        let mut run = self.run_of(
            problem,
            endpoints,
            status,
            solution.map_or(&[], |solution| &solution.edges),
        );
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
    pub(super) fn run_of(
        &self,
        problem: &Problem,
        endpoints: &Endpoints,
        status: Status,
        edges: &[EdgeId],
    ) -> Run {
        let is_factory = self.settings.factory.is_some() && status.has_path();
        let edges = &if is_factory {
            in_reading_order(&self.base.release, problem, edges)
        } else {
            edges.to_vec()
        };
        let step = |&edge: &EdgeId| {
            Some(Step { link: problem.moves[edge].link()?, weight: problem.weights[edge] })
        };
        let assumed: Vec<_> =
            edges.iter().filter_map(|&edge| self.assumed(problem, endpoints, edge)).collect();
        let mut run = Run {
            id: 0,
            subject: endpoints.subject.clone(),
            settings: self.settings.clone(),
            status,
            weight: None,
            lower_bound: None,
            steps: edges.iter().filter_map(step).collect(),
            sources: if status.has_path() {
                self.sources_used(problem, endpoints, edges)
            } else {
                Vec::new()
            },
            targets: endpoints.goal.targets(),
            added_sources: endpoints.added.clone(),
            cyclic: self.is_cyclic(problem, edges),
            recovery: None,
            seconds: 0.0,
            details: Details {
                assumed,
                factory: is_factory
                    .then(|| factory::flux(problem, &endpoints.goal, edges))
                    .flatten(),
                is_repair_cut_short: endpoints.is_repair_cut_short,
                ..Details::default()
            },
        };
        if endpoints.subject.has_stimuli() || self.settings.other_source_cost.is_some() {
            run.details.moves = edges.iter().map(|&edge| problem.moves[edge]).collect();
        }
        if let Some(signal) = endpoints.subject.signal() {
            let outcome = ending::Outcome::new(self, &signal.to);
            run.details.chain = self.chain(problem, &signal.from, &outcome, edges);
            let reached =
                run.details.chain.as_ref().and_then(|chain| chain.entities.last().copied());
            run.targets = vec![reached.unwrap_or(run.subject.query())];
            run.details.genes = Some(self.genes_used(&run, signal.all()));
            run.details.extent =
                (status == Status::Unreachable).then(|| extent(self, signal, outcome));
        } else if let Some(experiment) = endpoints.subject.experiment() {
            self.read_mechanism(problem, experiment, edges, &mut run);
            run.details.genes = Some(self.genes_used(&run, experiment.all()));
        }
        run
    }

    fn assumed(&self, problem: &Problem, endpoints: &Endpoints, edge: EdgeId) -> Option<Assumed> {
        let item = problem.moves[edge].assumed()?;
        let kind = match endpoints.subject.has_stimuli().then(|| self.supports().availability[item])
        {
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

    fn sources_used(
        &self,
        problem: &Problem,
        endpoints: &Endpoints,
        edges: &[EdgeId],
    ) -> Vec<ItemId> {
        let is_source = |vertex: &ItemId| problem.network().is_source(*vertex);
        let mut sources: Vec<_> =
            edges.iter().flat_map(|&edge| self.needs(problem, edge)).collect();
        // A target that is a source is used too.
        sources.extend(endpoints.goal.targets());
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
