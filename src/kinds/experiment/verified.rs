//! Checks the prizes, and the chain to each.

use rustc_hash::FxHashMap;

use super::posed::Posed;
use crate::infer::verify::steps::{check_none_added, check_order, joins};
use crate::infer::{Check, Claim, Scenario, Verify, ensure};
use crate::model::{Ending, Fate, ItemId, Named, Settings, State};

impl Verify for Posed {
    fn takes(&self, settings: &Settings) -> bool {
        settings.are_for_chains()
    }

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
        let is_link = |pair: &[String]| record.steps.iter().any(|step| joins(step, pair));
        let mut directions = FxHashMap::default();
        for (prize, claimed) in experiment.prizes.iter().zip(record.prizes.iter().flatten()) {
            let gene = Named { state: State::default(), ..prize.named.clone() };
            let holds = match base.vertices_named(&claimed.chain)[..] {
                [first, .., last] => {
                    stimuli.contains(&first)
                        && (claimed.ending == Some(Ending::Needed)
                            || claim.rebuilt.scenario.holders(&gene).contains(&last))
                        && claimed.chain.windows(2).all(is_link)
                }
                _ => claimed.fate != Fate::Explained,
            };
            ensure(holds, || format!("no chain leads from a stimulus to {}", prize.named))?;
            ensure(claimed.agrees != Some(false), || {
                format!("the chain to {} moves it the other way", prize.named)
            })?;
            // A chain's last entity may be the form that the gene is switched off in.
            let passed = claimed.chain.iter().zip(&claimed.directions).rev().skip(1);
            for (entity, direction) in passed {
                ensure(*directions.entry(entity).or_insert(direction) == direction, || {
                    format!("it has {entity} go both up and down")
                })?;
            }
        }
        if record.chance.is_some() {
            claim.leave("its p-value; the same --shuffles and --seed give it again");
        }
        if record.candidates.is_some() {
            claim.leave("the scores of the other stimuli; ask with --from for each");
        }
        Ok(())
    }
}
