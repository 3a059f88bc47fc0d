//! The solver's entrance, and the work that questions with the same sources share.

use std::sync::{Arc, OnceLock};

use super::bounds::certificate::{self, Cut};
use super::bounds::distances;
use super::bounds::lower::lm_cut_reaches;
use super::branch_and_cut;
use super::error::SolverError;
use super::flux::ledger::Ledger;
use super::flux::parted::Parted;
use super::flux::system::{Amounts, Stoichiometry, System};
use super::precision::Precision;
use super::proof;
use super::pruning;
use super::request::Request;
use super::rules::Whole;
use super::shape::Shape;
use super::solution::Solution;
use super::solution::{Outcome, Proof};
use super::stop::Stop;
use super::subgraph::instance::{Instance, SINK};
use super::subgraph::landmarks::first_achievers;
use super::subgraph::near::Outlook;

use super::enumeration::ranking::Ranking;
use super::method::Method;

use super::enumeration::slack::{self, Through};
use crate::hypergraph::{Builder, EdgeId, Goal, Hypergraph, Reach, VertexId};

/// A weighted hypergraph with its sources.
pub struct Network {
    graph: Arc<Hypergraph>,
    weights: Arc<[f64]>,
    is_source: Vec<bool>,
    /// Without sources and without hyperedges that cannot fire. Ids are unchanged.
    plain: Hypergraph,
    /// `plain` with first achievers only, which the paper's methods do not use.
    reduced: OnceLock<Hypergraph>,
    outlook: OnceLock<Outlook>,
    /// With this, its answers are factories.
    stoichiometry: Option<Arc<Stoichiometry>>,
}

impl Network {
    pub fn new(graph: Arc<Hypergraph>, weights: Arc<[f64]>, sources: &[VertexId]) -> Self {
        let mut is_source = vec![false; graph.vertex_count()];
        for &source in sources.iter() {
            is_source[source] = true;
        }
        let reach = Reach::through(&graph, sources, graph.edges());
        let mut builder = Builder::default();
        for edge in graph.edges() {
            let is_kept = |&vertex: &VertexId| reach.has_fired(edge) && !is_source[vertex];
            let (tail, head) = (graph.tail(edge), graph.head(edge));
            builder.add(
                tail.iter().copied().filter(is_kept),
                head.iter().copied().filter(|vertex| is_kept(vertex) && !tail.contains(vertex)),
            );
        }
        let plain = builder.build(graph.vertex_count());
        Self {
            graph,
            weights,
            is_source,
            plain,
            reduced: OnceLock::new(),
            outlook: OnceLock::new(),
            stoichiometry: None,
        }
    }

    pub fn with_stoichiometry(self, stoichiometry: Option<Arc<Stoichiometry>>) -> Self {
        Self { stoichiometry, ..self }
    }

    fn whole(&self) -> Whole<'_> {
        Whole {
            graph: &self.graph,
            is_source: &self.is_source,
            stoichiometry: self.stoichiometry.as_deref(),
        }
    }

    #[cfg(test)]
    pub fn graph(&self) -> &Hypergraph {
        &self.graph
    }

    pub fn is_source(&self, vertex: VertexId) -> bool {
        self.is_source[vertex]
    }

    pub fn reaches(&self, vertex: VertexId) -> bool {
        self.is_source[vertex] || !self.plain.incoming(vertex).is_empty()
    }

    /// For each vertex, a weight that no hyperpath to it falls below. A source's means nothing.
    pub fn floors(&self) -> &[f64] {
        &self.outlook().floors
    }

    /// The weight of a light hyperpath to a vertex that is no source, if it can be made.
    pub fn ceiling(&self, target: VertexId) -> Option<f64> {
        Some(self.light_path(target)?.iter().map(|&edge| self.weights[edge]).sum())
    }

    /// Whether a quick bound shows that each hyperpath to a vertex weighs more than `most`.
    pub fn lies_beyond(&self, target: VertexId, most: f64, stop: &Stop) -> bool {
        if self.ceiling(target).is_none_or(|weight| weight <= most) {
            return false;
        } else if self.floors()[target] > most {
            return true;
        }
        let near = self.outlook().near(&self.plain, &self.weights, target, most);
        let precision = Precision::of(&near.weights);
        lm_cut_reaches(&near, stop, |bound| precision.is_below(most, bound))
    }

    fn outlook(&self) -> &Outlook {
        self.outlook.get_or_init(|| Outlook::new(&self.plain, &self.weights))
    }

    fn light_path(&self, target: VertexId) -> Option<Vec<EdgeId>> {
        let is_made = !self.plain.incoming(target).is_empty();
        is_made.then(|| self.outlook().light_path(&self.plain, &self.weights, target))
    }

    /// For each target that can be made, the hyperedges that cost anything on a light way to it
    /// under other `weights`. An infinite weight forbids a hyperedge.
    pub fn light_ways(&self, weights: &[f64], targets: &[VertexId]) -> Vec<Option<Vec<EdgeId>>> {
        let found = distances::additive(&self.plain, weights, None);
        let is_free = |edge: &EdgeId| weights[*edge] == 0.0;
        let mut reach = Reach::through(&self.plain, &[], self.plain.edges().filter(is_free));
        let mut way = |target: VertexId| {
            let (mut open, mut edges) = (vec![target], Vec::new());
            while let Some(vertex) = open.pop() {
                let edge = found.supporter[vertex];
                if found.to[vertex] > 0.0 && !edges.contains(&edge) {
                    edges.push(edge);
                    open.extend(self.plain.tail(edge));
                }
            }
            edges.retain(|edge| !is_free(edge));
            reach.minimal(&edges, &|reach| reach.has(target))
        };
        targets.iter().map(|&target| found.to[target].is_finite().then(|| way(target))).collect()
    }

    /// For a network with a stoichiometry.
    pub fn ledger(&self, goal: &Goal) -> Option<Ledger> {
        Some(Ledger::new(self.stoichiometry.as_ref()?, &self.is_source, goal))
    }

    /// Whether a factory can make `vertex` from just `some` of the sources.
    pub fn makes_from(&self, some: &[VertexId], vertex: VertexId) -> bool {
        self.stoichiometry.as_ref().is_some_and(|amounts| {
            Ledger::from_some(amounts, &self.is_source, some, vertex).has_factory()
        })
    }

    /// For each set of hyperedges, whether all the targets can be made without it. For a factory,
    /// that is told in floating point.
    pub fn survives(
        &self,
        targets: &[VertexId],
        losses: &[Vec<EdgeId>],
        stop: &Stop,
    ) -> Result<Vec<bool>, SolverError> {
        let mut targets = targets.to_vec();
        targets.retain(|&target| !self.is_source[target]);
        let Some(own) = &self.stoichiometry else {
            let is_met = |lost: &Vec<EdgeId>| {
                let reach = Reach::through(
                    &self.plain,
                    &[],
                    self.plain.edges().filter(|edge| !lost.contains(edge)),
                );
                targets.iter().all(|&target| reach.has(target))
            };
            return Ok(losses.iter().map(is_met).collect());
        };
        let balanced = |amounts: &Option<Amounts>| {
            amounts.iter().flatten().copied().filter(|own| !self.is_source[own.0]).collect()
        };
        let is_open = |vertex| own.is_open[vertex] || targets.contains(&vertex);
        let demand = targets.iter().map(|&target| (target, 1.0)).collect();
        let system = System::new(own.amounts.iter().map(balanced).collect(), demand, is_open);
        let numbers = |lost: &Vec<EdgeId>| lost.iter().map(|edge| edge.index()).collect();
        let parted = Parted::new(&system, |edge| self.weights[edge] == 0.0);
        parted.survives(&Vec::from_iter(losses.iter().map(numbers)), stop)
    }

    /// `edges` in firing order, if they are a minimal hyperpath; as they are, if they are a factory.
    pub fn replay(&self, goal: &Goal, edges: &[EdgeId]) -> Option<Vec<EdgeId>> {
        if let Some(ledger) = self.ledger(goal) {
            return ledger.flux(edges).map(|_| edges.to_vec());
        }
        goal.replay(&self.graph, &self.is_source, edges)
    }

    /// Roughly how much of each hyperedge the shortest hyperpath holds under other `weights`.
    pub fn estimate(
        &self,
        goal: &Goal,
        weights: &[f64],
        stop: &Stop,
    ) -> Result<Vec<(EdgeId, f64)>, SolverError> {
        let Some(mut instance) = self.instance_in(&self.plain, goal) else { return Ok(Vec::new()) };
        instance.weights =
            instance.origin.iter().map(|edge| edge.map_or(0.0, |edge| weights[edge])).collect();
        let shares = branch_and_cut::estimate(&instance, stop)?.into_iter();
        Ok(shares.filter_map(|(edge, share)| Some((instance.origin[edge]?, share))).collect())
    }

    /// For each hyperedge, how much a hyperpath through it weighs beyond what `cuts` prove, at least.
    pub fn extra_costs(&self, goal: &Goal, cuts: &[Cut]) -> Vec<f64> {
        let mut extra = vec![f64::INFINITY; self.weights.len()];
        let Some(instance) = self.instance_in(&self.plain, goal) else { return extra };
        let left = certificate::remaining(cuts, &self.weights);
        let left: Vec<_> =
            instance.origin.iter().map(|edge| edge.map_or(0.0, |own| left[own])).collect();
        for (origin, through) in
            instance.origin.iter().zip(distances::through(&instance.graph, &left, SINK))
        {
            origin.iter().for_each(|&edge| extra[edge] = through);
        }
        extra
    }

    pub fn shortest(&self, request: &Request) -> Result<Outcome, SolverError> {
        let mut answers = self.lightest(request, 1)?;
        Ok(answers.swap_remove(0))
    }

    /// Up to `count` distinct hyperpaths in order of weight. A list that ends early ends in
    /// the reason: [`Outcome::Unreachable`], [`Outcome::Unknown`] or a hyperpath without proof.
    pub fn lightest(&self, request: &Request, count: usize) -> Result<Vec<Outcome>, SolverError> {
        if count == 1
            && let Some(answer) = self.shortest_nearby(request)
        {
            return Ok(vec![answer?]);
        }
        let answers = match &self.stoichiometry {
            Some(amounts) => self
                .balanced_instance(amounts, request.goal)
                .map(|instance| self.lightest_in(&instance, request, count)),
            None => {
                self.instance(request).map(|instance| self.lightest_in(&instance, request, count))
            }
        };
        // That there is no factory counts only once exact prices show it.
        let is_doubted = || {
            self.ledger(request.goal)
                .is_some_and(|ledger| ledger.has_factory() || ledger.has_doubt())
        };
        answers.unwrap_or_else(|| {
            Ok(vec![if is_doubted() { Outcome::Unknown } else { Outcome::Unreachable }])
        })
    }

    /// For one target and no rules, the first round of pruning needs no look at the whole.
    fn shortest_nearby(&self, request: &Request) -> Option<Result<Outcome, SolverError>> {
        let is_plain = request.prunes() && request.rules.are_none() && self.stoichiometry.is_none();
        let [target] = request.goal.targets()[..] else { return None };
        let mut path = is_plain.then(|| self.light_path(target))??;
        path.sort_unstable();
        let weight = path.iter().map(|&edge| self.weights[edge]).sum();
        let instance = self.outlook().near(&self.plain, &self.weights, target, weight);
        let is_on_path = |&edge: &EdgeId| {
            instance.origin[edge].is_some_and(|own| path.binary_search(&own).is_ok())
        };
        let known: Vec<_> = instance.edges().filter(is_on_path).collect();
        let solution = pruning::solve(&instance, request, Some(&known));
        Some(solution.and_then(|solution| self.replayed(&instance, request, solution)))
    }

    /// The shortest hyperpath without each of several sets of hyperedges, for a request with no rules.
    pub fn shortest_without<'e>(
        &self,
        request: &Request,
        losses: impl Iterator<Item = &'e [EdgeId]>,
    ) -> Result<Vec<Outcome>, SolverError> {
        let whole = self.instance(request);
        let without = |lost: &[EdgeId]| {
            let left = whole.as_ref().and_then(|whole| {
                let is_left = |edge: EdgeId| {
                    whole.origin[edge].is_none_or(|own| lost.binary_search(&own).is_err())
                };
                let mut left = whole.part(&whole.weights, is_left)?;
                left.skip_parent(whole);
                Some(left)
            });
            let Some(left) = left else { return Ok(Outcome::Unreachable) };
            Ok(self.lightest_in(&left, request, 1)?.swap_remove(0))
        };
        losses.map(without).collect()
    }

    fn lightest_in<S: Shape>(
        &self,
        instance: &Instance<S>,
        request: &Request,
        count: usize,
    ) -> Result<Vec<Outcome>, SolverError> {
        // Cuts found without the rules hold in the whole network, so they are the certificate.
        let free = match S::pruned(instance, request)? {
            Some(solution) => solution,
            None => S::solve(instance, request, f64::INFINITY)?,
        };
        if count == 1 && request.rules.are_none() {
            return Ok(vec![self.replayed(instance, request, free)?]);
        }
        let mut ranking = Ranking::new(instance, self.whole(), request, Vec::new(), f64::INFINITY);
        ranking.start_from(&free);
        let mut answers = Vec::new();
        while answers.len() < count.max(1) {
            let answer = match ranking.next()? {
                Outcome::Found(found) => {
                    self.replayed(instance, request, found.certified_by(&free))?
                }
                other => other,
            };
            let goes_on = matches!(&answer, Outcome::Found(found) if found.is_optimal());
            answers.push(answer);
            if !goes_on {
                break;
            }
        }
        Ok(answers)
    }

    /// Every hyperedge on a hyperpath at most `slack` heavier than `optimum`.
    pub fn within_slack(
        &self,
        request: &Request,
        optimum: &Solution,
        slack: f64,
    ) -> Result<Vec<(EdgeId, Through)>, SolverError> {
        self.instance(request).map_or(Ok(Vec::new()), |instance| {
            slack::survey(&instance, self.whole(), request, optimum, slack)
        })
    }

    /// A proof that each hyperpath that obeys the rules is `listed`, or weighs at least `least`.
    pub fn prove(
        &self,
        request: &Request,
        listed: &[Vec<EdgeId>],
        least: f64,
    ) -> Result<Proof, SolverError> {
        let (whole, goal) = (self.whole(), request.goal);
        let proof = match &self.stoichiometry {
            Some(amounts) => self
                .balanced_instance(amounts, goal)
                .map(|instance| proof::search(&instance, whole, request, listed, least)),
            // Whoever checks it has no first achievers.
            None => self
                .instance_in(&self.plain, goal)
                .map(|instance| proof::search(&instance, whole, request, listed, least)),
        };
        proof.unwrap_or_else(|| Ok(Proof::Cases(vec![Default::default()])))
    }

    /// What a factory for `goal` may hold, if there is one.
    fn balanced_instance(&self, amounts: &Stoichiometry, goal: &Goal) -> Option<Instance<System>> {
        let whole = amounts.instance(&self.weights, &self.is_source, &goal.groups);
        let mut instance = System::case(&whole, &[], &whole.mask(&[]))?;
        instance.skip_parent(&whole);
        Some(instance)
    }

    fn instance(&self, request: &Request) -> Option<Instance> {
        if !request.goal.is_met(|target| self.reaches(target)) {
            return None;
        }
        let graph = match request.method {
            // Whoever checks a pruning has to repeat it, and has no first achievers.
            Method::Auto if !request.prunes() => {
                self.reduced.get_or_init(|| first_achievers(&self.plain))
            }
            _ => &self.plain,
        };
        self.instance_in(graph, request.goal)
    }

    /// The doubly-reachable subgraph for a goal, if it can be met.
    fn instance_in(&self, graph: &Hypergraph, goal: &Goal) -> Option<Instance> {
        if !goal.is_met(|target| self.reaches(target)) {
            return None;
        }
        let mut groups = goal.groups.clone();
        groups.retain(|group| !group.iter().any(|&target| self.is_source[target]));
        for group in &mut groups {
            group.retain(|&target| self.reaches(target));
            group.sort_unstable();
            group.dedup();
        }
        groups.sort_unstable();
        groups.dedup();
        Some(Instance::behind(graph, &self.weights, &groups, |_| true))
    }

    /// Nothing is reported before it has been replayed on the unreduced hypergraph.
    fn replayed<S>(
        &self,
        instance: &Instance<S>,
        request: &Request,
        mut solution: Solution,
    ) -> Result<Outcome, SolverError> {
        settle(instance, &mut solution);
        let mut edges = instance.lift(&solution.edges);
        edges.sort_unstable();
        instance.lift_cuts(&mut solution.cuts, &mut solution.pruning);
        match (self.replay(request.goal, &edges), self.ledger(request.goal)) {
            (Some(edges), _) => Ok(Outcome::Found(Solution { edges, ..solution })),
            (None, Some(ledger)) => Ok(self.mended(&ledger, request, &edges, solution)),
            (None, None) => Err(SolverError("its answer does not survive its replay".into())),
        }
    }

    /// Rounding can leave a needless step in a factory, or lose a needed one.
    fn mended(
        &self,
        ledger: &Ledger,
        request: &Request,
        edges: &[EdgeId],
        solution: Solution,
    ) -> Outcome {
        let all: Vec<_> = self.graph.edges().collect();
        let exact = ledger.trimmed(edges).or_else(|| ledger.trimmed(&all));
        let Some(edges) =
            exact.filter(|edges| request.rules.are_none() && ledger.flux(edges).is_some())
        else {
            return Outcome::Unknown;
        };
        let weight = edges.iter().map(|&edge| self.weights[edge]).sum();
        let lower_bound = solution.certified.min(weight);
        Outcome::Found(Solution { edges, weight, lower_bound, certified: lower_bound, ..solution })
    }
}

/// Takes a certificate within the margin for whole, and withdraws a proof that the margin spoils.
fn settle<S>(instance: &Instance<S>, solution: &mut Solution) {
    let (precision, weight) = (Precision::of(&instance.weights), solution.weight);
    let path: Vec<_> = solution.edges.iter().map(|&edge| instance.weights[edge]).collect();
    if !precision.can_prove(&path, solution.certified) {
        solution.lower_bound = solution.lower_bound.min(weight - 2.0 * precision.margin(weight));
        solution.certified = solution.certified.min(solution.lower_bound);
    } else if !precision.is_below(solution.certified, weight) {
        solution.certified = weight;
    }
}
