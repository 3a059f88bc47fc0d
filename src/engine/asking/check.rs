//! Options that are missing or at odds, which can be told without a release.

use super::question::{Command, Count, Question};
use crate::engine::error::{Result, usage};
use crate::solve::Method;

const MOST_THREADS: u16 = 1024;

fn refuse(is_wrong: bool, message: &str) -> Result<()> {
    if is_wrong { usage(message) } else { Ok(()) }
}

fn how_many(flags: &[bool]) -> usize {
    flags.iter().filter(|&&is_given| is_given).count()
}

impl Question {
    /// Refuses options that are missing, out of range or at odds. Asking does this too.
    ///
    /// ```
    /// let mut question = pipeline::Question::target("AP-1");
    /// question.slack = Some(-1.0);
    /// assert_eq!(question.check().unwrap_err().kind(), pipeline::ErrorKind::Usage);
    /// ```
    pub fn check(&self) -> Result<()> {
        self.check_subject()?;
        self.check_numbers()?;
        self.check_search()
    }

    fn check_subject(&self) -> Result<()> {
        let subjects = how_many(&[
            !self.target.is_empty(),
            self.pathway.is_some(),
            self.all_targets,
            self.all_pathways,
            !self.each.is_empty(),
        ]);
        refuse(
            subjects != 1,
            "give exactly one of --target, --pathway, --all-targets, --all-pathways and --each",
        )?;
        refuse(
            self.any && self.target.is_empty(),
            "--any chooses among the names of --target. Leave it out",
        )?;
        refuse(
            self.only_sources && self.source.is_empty(),
            "--only-sources needs sources. Name them with --source",
        )?;
        let weightings =
            [self.weights.is_some(), self.probabilities.is_some(), self.evidence_weights];
        refuse(
            how_many(&weightings) > 1,
            "give only one of --weights, --probabilities and --evidence-weights",
        )
    }

    fn check_numbers(&self) -> Result<()> {
        for (flag, value) in [("slack", self.slack), ("time-limit", self.time_limit)] {
            if value.is_some_and(|value| !value.is_finite() || value < 0.0) {
                return usage(format!("--{flag} takes a number that is 0 or more"));
            }
        }
        refuse(
            self.alternatives == Some(Count::Exactly(0)),
            "--alternatives takes a whole number from 1, or all",
        )?;
        refuse(self.max_alternatives == Some(0), "--max-alternatives takes a whole number from 1")?;
        let are_threads_wrong =
            self.threads.is_some_and(|count| !(1..=MOST_THREADS).contains(&count));
        refuse(
            are_threads_wrong,
            &format!("--threads takes a whole number from 1 to {MOST_THREADS}"),
        )
    }

    fn check_search(&self) -> Result<()> {
        refuse(
            self.fold_duplicates && self.alternatives.is_none(),
            "--fold-duplicates shortens a list. Add --alternatives",
        )?;
        refuse(
            self.method != Method::Published && !self.without.is_empty(),
            "--without switches off parts of the published method. Add --method published",
        )?;
        if self.method != Method::Heuristic {
            return Ok(());
        }
        let needs_proofs = self.acyclic
            || self.avoid_inhibition.is_some()
            || !self.must_use.is_empty()
            || self.alternatives.is_some()
            || self.slack.is_some();
        refuse(
            needs_proofs,
            "--method heuristic cannot do --acyclic, --avoid-inhibition, --must-use, --alternatives or --slack. Leave --method out",
        )?;
        refuse(
            self.command == Command::Screen,
            "a screen compares exact answers. Leave --method heuristic out",
        )
    }
}
