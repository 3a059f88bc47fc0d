//! Replays the steps of a result, and works out all that follows from them.

use rustc_hash::FxHashSet;

use super::claim::{Check, Claim, ensure};
use crate::hypergraph::EdgeId;
use crate::model::{Hypothesis, Nearby, Record, Step};

impl Claim<'_> {
    /// Its hyperedges, which fire in their order, make the target and weigh `weight`.
    pub(super) fn replay(&self, weight: f64) -> Check<Vec<EdgeId>> {
        let (record, rebuilt, problem) = (self.record, self.rebuilt, &self.rebuilt.problem);
        let ids: Vec<_> = match rebuilt.scenario.settings.prices_assumptions() {
            true => record.certificate.solution.iter().collect(),
            false => record.steps.iter().map(|step| &step.hyperedge).collect(),
        };
        let edges = ids.into_iter().map(|id| self.edge(id)).collect::<Check<Vec<_>>>()?;
        let mut seen = FxHashSet::default();
        if let Some(position) = edges.iter().position(|edge| !seen.insert(edge)) {
            return Err(format!("step {} repeats an earlier one", position + 1));
        }
        rebuilt.query.kind.check_steps(rebuilt, &edges)?;
        let total = problem.weight_of(&edges);
        // Sums differ by the order in which they are added, but never by a step of the grid.
        let noise = (1e-15 * total * edges.len() as f64).min(rebuilt.scope.precision.margin(total));
        let is_whole =
            total < 1e15 && edges.iter().all(|&edge| problem.weights[edge].fract() == 0.0);
        ensure((total - weight).abs() <= if is_whole { 0.0 } else { noise }, || {
            format!("its steps weigh {total}, not {weight}")
        })?;
        Ok(edges)
    }

    pub(super) fn check_hyperpath(&self, weight: f64) -> Check<Vec<EdgeId>> {
        let edges = self.replay(weight)?;
        if let Some(position) = self.rebuilt.needless(&edges) {
            return Err(format!("it is not minimal: step {} can be left out", position + 1));
        }
        self.check_reading(&edges)?;
        if let Some(source) = self.rebuilt.unused(&edges) {
            return Err(format!("it does not use {source}"));
        }
        self.rebuilt.broken_rule(&edges).map_or(Ok(edges), |rule| Err(rule.into()))
    }

    /// What the result says of its steps, sources, chain and scores has to follow from `edges`.
    pub(super) fn check_reading(&self, edges: &[EdgeId]) -> Check<()> {
        let (record, rebuilt) = (self.record, self.rebuilt);
        let mut run =
            rebuilt.scenario.run_of(&rebuilt.problem, rebuilt.query, record.status, edges);
        rebuilt.query.kind.adopt(self, edges, &mut run)?;
        let mut nearby = Vec::new();
        for near in record.slack.iter().flatten() {
            let link = rebuilt.problem.moves[self.edge(&near.hyperedge)?].link();
            nearby.extend(link.map(|link| {
                let own = run.steps.iter().find(|step| step.link == link).copied();
                Nearby {
                    step: own.unwrap_or(Step { link, weight: 0.0 }),
                    through: near.weight,
                    is_decided: near.decided,
                }
            }));
        }
        run.details.nearby = Some(nearby);
        rebuilt.query.kind.score(&rebuilt.scenario.base.release, &mut run);
        let actual = Record::of(&run, &rebuilt.scenario.base.release);
        if let Some(position) =
            actual.steps.iter().zip(&record.steps).position(|(own, claimed)| own != claimed)
        {
            return Err(format!("step {} differs from the network's reaction", position + 1));
        }
        let scores = |record: &Record| {
            (record.precision, record.recall, record.overlap, record.missed.clone())
        };
        for (what, is_same) in [
            (
                "its steps",
                actual.steps.len() == record.steps.len()
                    && actual.certificate.solution == record.certificate.solution,
            ),
            ("its sources", actual.sources == record.sources),
            ("its targets", actual.targets == record.targets),
            (
                "its chain",
                (&actual.chain, actual.ending, &actual.farthest)
                    == (&record.chain, record.ending, &record.farthest),
            ),
            (
                "its effect",
                (actual.effect, &actual.signs, &actual.evidence)
                    == (record.effect, &record.signs, &record.evidence),
            ),
            (
                "its assumptions",
                actual.assumed == record.assumed && actual.assumptions == record.assumptions,
            ),
            (
                "what it explains",
                (&actual.explained, &actual.unexplained, &actual.prizes, &actual.contradicted)
                    == (
                        &record.explained,
                        &record.unexplained,
                        &record.prizes,
                        &record.contradicted,
                    ),
            ),
            (
                "what it is about",
                (&actual.contrast, actual.measured, &actual.candidates)
                    == (&record.contrast, record.measured, &record.candidates),
            ),
            (
                "its net equation or its yield",
                (&actual.net, &actual.yields, &actual.warning)
                    == (&record.net, &record.yields, &record.warning),
            ),
            (
                "what it adds",
                (&actual.added, &actual.unfillable) == (&record.added, &record.unfillable),
            ),
            ("whether it is cyclic", actual.cyclic == record.cyclic),
            ("its scores", scores(&actual) == scores(record)),
            ("how it inhibits itself", actual.self_inhibition == record.self_inhibition),
            ("its title", actual.query_name == record.query_name),
        ] {
            ensure(is_same, || format!("it misstates {what}"))?;
        }
        if actual.genes != record.genes && !record.lacks_genes {
            self.leave("its genes, which are not those that the identifiers at hand give");
        } else {
            ensure(agree(actual.hypotheses.as_deref(), record.hypotheses.as_deref()), || {
                "it misstates its hypotheses".into()
            })?;
        }
        rebuilt.query.kind.check(self)
    }
}

/// A run that was stored without net losses has its hypotheses in another order.
fn agree(actual: Option<&[Hypothesis]>, stated: Option<&[Hypothesis]>) -> bool {
    match actual.zip(stated) {
        Some((actual, stated)) if stated.iter().all(|one| one.net_loss.is_none()) => {
            let is_stated =
                |one: &Hypothesis| stated.contains(&Hypothesis { net_loss: None, ..one.clone() });
            actual.len() == stated.len() && actual.iter().all(is_stated)
        }
        _ => actual == stated,
    }
}
