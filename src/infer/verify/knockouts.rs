//! Checks what a result says of other questions: without its knock-out, or with a further loss.

use std::collections::BTreeSet;

use super::cases::Exclusion;
use super::claim::{Check, Claim, ensure};
use super::rebuilt::Rebuilt;
use crate::hypergraph::EdgeId;
use crate::infer::losses::screen::{candidates, lost_with};
use crate::model::{Loss, LossRecord, Status};

const UNPERTURBED: &str = "the answer without the knock-out";
const SCREEN: &str = "its screen";

impl Rebuilt<'_> {
    /// Whether the question has this status and weight; none if that is left open.
    fn has_optimum(&self, status: Status, weight: Option<f64>) -> Option<bool> {
        let least = match (status, weight) {
            (Status::Unreachable, None) if !self.is_reachable() => {
                return (!self.scope.has_doubt()).then_some(true);
            }
            (Status::Unreachable, None) => f64::INFINITY,
            (Status::Optimal, Some(weight)) => {
                let Some(witness) = self.lightest(&[], 1)?.pop() else { return Some(false) };
                let own = self.problem.weight_of(&witness);
                if !self.scope.precision.are_equal(own, weight) {
                    return Some(false);
                }
                own
            }
            (Status::Feasible, Some(_)) | (Status::Unknown, None) => return None,
            _ => return Some(false),
        };
        match self.rule_out(&[], &[], least) {
            Exclusion::Proved => Some(true),
            Exclusion::Refuted(_) => Some(false),
            Exclusion::Open => None,
        }
    }
}

impl Claim<'_> {
    pub(super) fn check_unperturbed(&self) -> Check<()> {
        let (record, scenario) = (self.record, self.rebuilt.scenario);
        let Some(before) = record.unperturbed.as_ref().filter(|_| self.can_search_for(UNPERTURBED))
        else {
            return Ok(());
        };
        let rebuilt = Rebuilt::new(scenario.unperturbed(), self.rebuilt.query, self.rebuilt.stop);
        let Some(holds) = rebuilt.has_optimum(before.status, before.weight) else {
            self.leave(UNPERTURBED);
            return Ok(());
        };
        ensure(holds, || format!("it misstates {UNPERTURBED}"))?;

        let now: BTreeSet<_> = record.steps.iter().map(|step| step.reaction.clone()).collect();
        let kept = now.iter().filter(|reaction| !before.gained.contains(reaction));
        let then: BTreeSet<_> = kept.chain(&before.lost).cloned().collect();
        let reaction = |edge: EdgeId| {
            Some(rebuilt.problem.moves[edge].link()?.reaction_id(&scenario.base.release))
        };
        let is_other = |&edge: &EdgeId| reaction(edge).is_some_and(|id| !then.contains(&id));
        let others: Vec<_> = rebuilt.scope.originals.iter().copied().filter(is_other).collect();
        let Some(witness) = rebuilt.lightest(&others, 1).map(|mut found| found.pop()) else {
            self.leave("what the knock-out changed");
            return Ok(());
        };
        let weights =
            witness.as_ref().map(|edges| rebuilt.problem.weight_of(edges)).zip(before.weight);
        let is_as_light = weights.map_or(before.weight.is_none(), |(own, claimed)| {
            rebuilt.scope.precision.are_equal(own, claimed)
        });
        let is_consistent = before.gained.iter().all(|id| now.contains(id))
            && before.lost.iter().all(|id| !now.contains(id) || before.gained.contains(id));
        ensure(is_as_light && is_consistent, || "it misstates what the knock-out changed".into())?;
        if witness.into_iter().flatten().filter_map(reaction).collect::<BTreeSet<_>>() != then {
            self.leave("what the knock-out changed");
        }
        Ok(())
    }

    pub(super) fn check_screen(&self, edges: &[EdgeId]) -> Check<()> {
        let (record, rebuilt) = (self.record, self.rebuilt);
        let Some(losses) = record.screen.as_ref().filter(|_| self.can_search_for(SCREEN)) else {
            return Ok(());
        };
        let (scenario, release) = (rebuilt.scenario, &rebuilt.scenario.base.release);
        let expected = candidates(
            &scenario.run_of(&rebuilt.problem, rebuilt.query, record.status, edges),
            release,
        );
        let listed = losses.iter().map(|loss| (loss.id.as_str(), &loss.name));
        if !listed.eq(expected.iter().map(|(item, name)| (release.uri(*item), name))) {
            self.leave("that its screen has each of its reactions and proteins");
        }
        for claimed in losses {
            let misstated = || format!("it misstates the loss of {}", claimed.name);
            let mut items = release.with_uri(&claimed.id);
            let is_protein = claimed.kind == "protein";
            let item = items
                .find(|&item| release.items[item].class.is_entity() == is_protein)
                .ok_or_else(misstated)?;
            let loss = Loss {
                item,
                name: claimed.name.clone(),
                status: claimed.status,
                extra_weight: claimed.extra_weight,
            };
            let actual = LossRecord::of(&loss, release);
            ensure((actual.effect, &actual.kind) == (claimed.effect, &claimed.kind), misstated)?;
            if actual.gene != claimed.gene && !record.lacks_genes {
                self.leave("the genes of its screen");
            }
            let without = scenario.without(&lost_with(release, item));
            let weight =
                claimed.extra_weight.zip(record.weight).map(|(extra, weight)| weight + extra);
            match Rebuilt::new(&without, rebuilt.query, rebuilt.stop)
                .has_optimum(claimed.status, weight)
            {
                Some(holds) => ensure(holds, misstated)?,
                None => self.leave(SCREEN),
            }
        }
        Ok(())
    }
}
