//! Checks the prizes, and the chain to each.

use super::posed::Posed;
use crate::infer::verify::steps::{carries, check_none_added, check_order};
use crate::infer::{Check, Claim, Scenario, Verify, ensure};
use crate::model::{Fate, ItemId};

impl Verify for Posed {
    fn restore(&mut self, _: &Scenario, added: Vec<ItemId>) -> Check<()> {
        let is_in_range = |prize: f64| {
            prize > 0.0
                && self.0.scale.is_some_and(|scale| (0.0..=1e100).contains(&(scale * prize)))
        };
        ensure(self.0.prizes.iter().all(|prize| is_in_range(prize.prize)), || {
            "a prize is negative or too large".into()
        })?;
        check_none_added(&added)
    }

    /// Reads the chain of each prize as a user would, without the solver's twins.
    fn check(&self, claim: &Claim) -> Check<()> {
        let (record, base) = (claim.record, &claim.rebuilt.scenario.base);
        let experiment = &self.0;
        check_order(record)?;
        let stimuli: Vec<_> = experiment
            .from
            .iter()
            .flat_map(|named| claim.rebuilt.scenario.holders(named))
            .collect();
        let is_link = |pair: &[String]| record.steps.iter().any(|step| carries(step, pair));
        for (prize, claimed) in experiment.prizes.iter().zip(record.prizes.iter().flatten()) {
            let holds = match base.vertices_named(&claimed.chain)[..] {
                [first, .., last] => {
                    stimuli.contains(&first)
                        && claim.rebuilt.scenario.holders(&prize.named).contains(&last)
                        && claimed.chain.windows(2).all(is_link)
                }
                _ => claimed.fate != Fate::Explained,
            };
            ensure(holds, || format!("no chain leads from a stimulus to {}", prize.named))?;
        }
        Ok(())
    }
}
