//! Checks that the fluxes balance. A factory's steps need not fire in any order.

use super::posed::Posed;
use crate::hypergraph::EdgeId;
use crate::infer::verify::rebuilt::{NO_TARGET, Rebuilt};
use crate::infer::{Check, Claim, Verify, ensure};
use crate::model::{Factory, ItemId, Order, Run, Settings, ascending};

impl Verify for Posed {
    fn takes(&self, settings: &Settings) -> bool {
        let is_for_a_pathway = settings.all_routes || settings.other_source_cost.is_some();
        !is_for_a_pathway && settings.costs.is_none() && settings.biology.is_none()
    }

    fn check_steps(&self, rebuilt: &Rebuilt, edges: &[EdgeId]) -> Check<()> {
        ensure(rebuilt.scope.reaches_goal(edges), || NO_TARGET.into())
    }

    fn self_inhibition(
        &self,
        rebuilt: &Rebuilt,
        edges: &[EdgeId],
        inhibitors: &[ItemId],
    ) -> Option<&'static str> {
        let (graph, network) = (&rebuilt.problem.graph, rebuilt.problem.network());
        if rebuilt.scenario.settings.avoid_inhibition == Some(Order::Second) {
            let inputs = edges.iter().flat_map(|&edge| graph.tail(edge)).copied();
            let used = ascending(inputs.filter(|&vertex| network.is_source(vertex)));
            let is_made = |&item: &ItemId| !used.contains(&item) && network.makes_from(&used, item);
            if inhibitors.iter().any(is_made) {
                return Some("its sources can make one of its inhibitors");
            }
        }
        rebuilt.leads_to(edges, inhibitors, Order::First)
    }

    fn adopt(&self, claim: &Claim, edges: &[EdgeId], run: &mut Run) -> Check<()> {
        let Some(ledger) = claim.rebuilt.scope.ledger.as_ref().filter(|_| run.status.has_path())
        else {
            return Ok(());
        };
        let fluxes: Vec<_> = claim.record.steps.iter().filter_map(|step| step.flux).collect();
        // Fluxes too large for whole numbers are rounded, and have to be those of the exact ones.
        let is_rounded = run.details.factory.as_ref().is_some_and(|own| own.fluxes == fluxes);
        match ledger.balance(edges, &fluxes) {
            Some(net) => run.details.factory = Some(Factory { fluxes, net }),
            None => ensure(is_rounded, || "its fluxes do not balance".into())?,
        }
        Ok(())
    }
}
