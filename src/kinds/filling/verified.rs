//! Checks what a repair says of all the others.

use rayon::prelude::*;

use super::posed::Posed;
use crate::hypergraph::{EdgeId, Goal};
use crate::infer::verify::cases::Exclusion;
use crate::infer::verify::rebuilt::Rebuilt;
use crate::infer::verify::scope::Scope;
use crate::infer::{Check, Claim, Verify, ensure};
use crate::model::{Run, Settings};

impl Verify for Posed {
    fn takes(&self, settings: &Settings) -> bool {
        self.0.takes(settings)
    }

    fn check_steps(&self, rebuilt: &Rebuilt, edges: &[EdgeId]) -> Check<()> {
        self.0.check_steps(rebuilt, edges)
    }

    fn adopt(&self, claim: &Claim, edges: &[EdgeId], run: &mut Run) -> Check<()> {
        self.0.adopt(claim, edges, run)
    }

    fn check(&self, claim: &Claim) -> Check<()> {
        let (record, rebuilt) = (claim.record, claim.rebuilt);
        let (base, problem) = (&rebuilt.scenario.base, &rebuilt.problem);
        let unfillable = record.unfillable.as_deref().unwrap_or_default();
        let targets = base.vertices_named(unfillable);
        ensure(targets.len() == unfillable.len(), || {
            "it names a target that the release does not have".into()
        })?;
        for target in targets {
            let scope = Scope::new(problem, &Goal::all(vec![target]));
            ensure(!scope.reaches_goal(&scope.graph.edges().collect::<Vec<_>>()), || {
                format!("{} is called unfillable, but a repair makes it", base.release.uri(target))
            })?;
        }
        const NEEDED: &str = "that every cheapest repair needs what it says";
        let Some((needed, weight)) =
            record.needed.as_ref().zip(record.weight).filter(|_| claim.can_search_for(NEEDED))
        else {
            return Ok(());
        };
        let without = |uri: &String| {
            let precision = rebuilt.scope.precision;
            let next = weight + precision.step(weight).unwrap_or(8.0 * precision.margin(weight));
            rebuilt.rule_out(&rebuilt.additions(|own| own == uri), &[], next)
        };
        for (uri, found) in needed.iter().zip(needed.par_iter().map(without).collect::<Vec<_>>()) {
            match found {
                Exclusion::Proved => {}
                Exclusion::Refuted(_) => {
                    return Err(format!("a repair as cheap does without {uri}"));
                }
                Exclusion::Open => claim.leave(NEEDED),
            }
        }
        Ok(())
    }
}
