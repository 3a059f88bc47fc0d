//! Checks results against a loaded release.

mod earlier;
mod question;
pub mod verdict;
pub mod verifier;

use rayon::prelude::*;

use self::verdict::Verdict;
use self::verifier::{Submitted, Verifier, are_one_list};
use super::release::Engine;
use crate::asking::thread_pool;
use crate::kinds::growth::told::Growth;
use crate::kinds::prediction::told::Prediction;
use crate::kinds::{growth, prediction};
use crate::model::Record;
use crate::solve::Cancel;

/// So many questions share what their check has to set up.
const CHECKED_TOGETHER: usize = 64;

impl Engine {
    /// Checks results, such as those read back from JSON, against this release.
    ///
    /// ```
    /// let engine = pipeline::Engine::example()?;
    /// let mut records = engine.infer(&pipeline::Question::target("AP-1"))?.records();
    /// records[0].steps.pop();
    /// assert!(!engine.verify(&records)[0].valid);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn verify(&self, records: &[Record]) -> Vec<Verdict> {
        let submitted: Vec<_> =
            records.iter().map(|record| Submitted { record, weights: None }).collect();
        self.verify_submitted(&submitted, &Cancel::default())
    }

    pub(crate) fn verify_prediction(&self, prediction: &Prediction) -> Verdict {
        Verdict::of_prediction(
            &prediction.name,
            prediction::verified::check(self.names(), prediction),
        )
    }

    pub(crate) fn verify_growth(&self, claimed: &Growth, cancel: &Cancel) -> Verdict {
        let scenario = self.scenario(claimed.question.clone());
        Verdict::of_growth(
            claimed,
            growth::verified::check(&scenario, claimed, &scenario.stop(cancel)),
        )
    }

    /// After a cancellation, the list is short.
    pub(crate) fn verify_submitted(
        &self,
        submitted: &[Submitted],
        cancel: &Cancel,
    ) -> Vec<Verdict> {
        let lists: Vec<_> = submitted.chunk_by(are_one_list).collect();
        let check = |lists: &[&[Submitted]]| {
            let mut verifier = Verifier::new(self.names(), cancel);
            let lists = lists.iter().take_while(|_| !cancel.is_cancelled());
            lists.flat_map(|list| verifier.check(list)).collect::<Vec<_>>()
        };
        match (lists.len() > CHECKED_TOGETHER).then(|| thread_pool(None)) {
            Some(Ok(pool)) => {
                pool.install(|| lists.par_chunks(CHECKED_TOGETHER).flat_map(check).collect())
            }
            _ => check(&lists),
        }
    }
}
