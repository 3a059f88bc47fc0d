//! Checks chains, assumptions, routes and cut sets.

use super::claim::{Check, Claim, ensure};
use crate::hypergraph::EdgeId;
use crate::infer::cut_sets::cut_sets;
use crate::infer::pathway::between::between;
use crate::infer::signal::routes::molecules;
use crate::model::{Record, Status};
use crate::solve::Stop;

impl Claim<'_> {
    /// What the result says of its steps, sources and chain has to follow from its hyperedges.
    pub(super) fn check_reading(&self, edges: &[EdgeId]) -> Check<()> {
        let (record, scenario) = (self.record, self.scenario);
        let mut run = scenario.run_of(self.problem, self.endpoints, record.status, edges);
        scenario.score(self.endpoints, &mut run);
        let actual = Record::of(&run, &scenario.base.release);
        for (what, is_same) in [
            ("steps", actual.steps == record.steps),
            ("sources", actual.sources == record.sources),
            ("targets", actual.targets == record.targets),
            ("chain", (actual.chain, actual.ending) == (record.chain.clone(), record.ending)),
            (
                "assumptions",
                actual.assumed == record.assumed && actual.assumptions == record.assumptions,
            ),
            ("cycles", actual.cyclic == record.cyclic),
        ] {
            ensure(is_same, || format!("it misstates its {what}"))?;
        }
        self.check_chain()
    }

    /// Reads the chain as a user would, without the marked twins that the solver had.
    fn check_chain(&self) -> Check<()> {
        let (record, base) = (self.record, &self.scenario.base);
        let (Some(signal), Some(chain)) = (self.endpoints.subject.signal(), &record.chain) else {
            return Ok(());
        };
        let mut present: Vec<&String> = record.sources.iter().collect();
        for (number, step) in (1..).zip(&record.steps) {
            let mut needs = step.inputs.iter().chain(&step.activators);
            ensure(needs.all(|id| present.contains(&id)), || {
                format!("step {number} needs something that is not there yet")
            })?;
            present.extend(&step.outputs);
        }
        for (number, pair) in (1..).zip(chain.windows(2)) {
            let step = record.steps.iter().find(|step| step.chain_step == Some(number));
            let carries = step.is_some_and(|step| {
                (step.inputs.contains(&pair[0]) || step.activators.contains(&pair[0]))
                    && step.outputs.contains(&pair[1])
            });
            ensure(carries, || format!("its chain breaks at link {number}"))?;
        }
        let mut rest = &base.vertices_named(chain)[..];
        let holds = |names: &[_], entity: Option<&_>| {
            entity.is_some_and(|entity| {
                names.iter().any(|named| base.holders(named).contains(entity))
            })
        };
        ensure(
            rest.len() > 1 && holds(&signal.from, rest.first()) && holds(&signal.to, rest.last()),
            || "its chain does not lead from the stimulus to the outcome".into(),
        )?;
        for waypoint in &signal.via {
            let holders = base.holders(waypoint);
            rest = &rest[rest
                .iter()
                .position(|entity| holders.contains(entity))
                .ok_or(format!("its chain misses {waypoint}"))?..];
        }
        Ok(())
    }

    /// A route has to differ from, and be no lighter than, the `earlier` ones of its question.
    pub(super) fn check_route(&self, earlier: &mut Vec<Record>) -> Check<()> {
        let (record, base) = (self.record, &self.scenario.base);
        let Some(place) = record.alternative.as_ref().filter(|_| record.chain.is_some()) else {
            return Ok(());
        };
        let follows = |other: &Record| {
            other.question.signal == record.question.signal
                && other.alternative.as_ref().is_some_and(|own| own.rank < place.rank)
        };
        if !earlier.last().is_some_and(follows) {
            earlier.clear();
        }
        let genes = |route: &Record| {
            molecules(base, base.vertices_named(route.chain.as_deref().unwrap_or_default()))
        };
        for other in earlier.iter() {
            let earlier_genes = genes(other);
            ensure(genes(record).iter().any(|gene| !earlier_genes.contains(gene)), || {
                "its chain has no gene that an earlier route lacks".into()
            })?;
            let is_lighter = record
                .weight
                .zip(other.weight)
                .is_some_and(|(own, other)| own < other * (1.0 - 1e-9));
            ensure(!is_lighter || other.status != Status::Optimal, || {
                "it is lighter than an earlier route".into()
            })?;
        }
        earlier.push(record.clone());
        Ok(())
    }

    pub(super) fn check_all_routes(&self, weight: f64) -> Check<()> {
        let edges = self.replay(weight)?;
        ensure(between(self.problem, &self.endpoints.goal, &edges) == edges, || {
            "its steps are not those between its sources and its targets".into()
        })?;
        ensure(
            self.record.status == Status::Feasible && self.record.lower_bound == Some(0.0),
            || "it claims to be shortest".into(),
        )?;
        self.check_reading(&edges)?;
        self.check_scores(&edges)
    }

    /// Finding them needs nothing but reachability, so they are found again.
    pub(super) fn check_cut_sets(&self) -> Check<()> {
        let record = self.record;
        let Some(size) = record.cut_sets_complete_to else {
            return ensure(record.cut_sets.is_none(), || "its cut sets have no size".into());
        };
        ensure(Some(size) <= self.scenario.settings.size, || {
            "its cut sets are larger than was asked".into()
        })?;
        let actual =
            cut_sets(self.scenario, self.problem, &self.endpoints.goal, size, &Stop::default());
        ensure(Some(actual.sets) == record.cut_sets, || "it misstates its cut sets".into())
    }
}
