//! Options that are missing or at odds, which can be told without a release.

use super::question::{Command, Count, Question};
use crate::engine::error::{Result, usage};
use crate::infer::MOST_ROUTES;
use crate::model::{Balance, Sign};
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
        self.check_effect()?;
        if self.prizes.is_some() {
            self.check_prizes()?;
        } else {
            self.check_signal()?;
        }
        self.check_own_sources()?;
        self.check_factory()?;
        self.check_numbers()?;
        self.check_search()
    }

    fn check_subject(&self) -> Result<()> {
        let subjects = how_many(&[
            self.is_signal(),
            !self.target.is_empty(),
            self.pathway.is_some(),
            self.all_targets,
            self.all_pathways,
            !self.each.is_empty(),
        ]);
        refuse(
            subjects != 1,
            "give exactly one of --from with --to or --prizes, --target, --pathway, --all-targets, --all-pathways and --each",
        )?;
        refuse(
            self.any && self.target.is_empty() && self.to.is_empty(),
            "--any chooses among the names of --target or --to. Leave it out",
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

    fn check_effect(&self) -> Result<()> {
        refuse(self.effect == Some(Sign::Unknown), "--effect takes activates or inhibits")?;
        refuse(
            self.effect.is_some() && (!self.is_signal() || self.prizes.is_some()),
            "--effect asks for one sign of a signal. Ask with --from and --to",
        )?;
        refuse(
            self.reading.is_some() && !self.is_signal(),
            "--reading bears only on questions in genes. Ask with --from, or leave it out",
        )
    }

    fn check_prizes(&self) -> Result<()> {
        refuse(
            self.command != Command::Infer,
            "--prizes goes with `infer`, which also ranks the genes that its answer needs. Ask that, and test one with --knockout",
        )?;
        refuse(!self.to.is_empty(), "--prizes takes the place of --to. Leave one of the two out")?;
        let has_others = !self.via.is_empty()
            || self.routes.is_some()
            || self.alternatives.is_some()
            || self.slack.is_some()
            || !self.must_use.is_empty()
            || self.limit.is_some();
        refuse(
            has_others,
            "--prizes gives one answer for all its genes. Leave --via, --routes, --alternatives, --slack, --must-use and --limit out",
        )
    }

    fn check_signal(&self) -> Result<()> {
        let is_ranking = matches!(self.command, Command::Downstream | Command::Upstream);
        refuse(
            self.limit.is_some() && !is_ranking,
            "--limit shortens the lists of downstream and upstream. Leave it out",
        )?;
        match self.command {
            Command::Downstream => refuse(
                self.from.is_empty() || !self.to.is_empty(),
                "downstream takes a stimulus, as 'from', and no outcome",
            )?,
            Command::Upstream => refuse(
                self.to.is_empty() || !self.from.is_empty(),
                "upstream takes an outcome, as 'to', and no stimulus",
            )?,
            _ if !self.is_signal() => {
                let has_options =
                    !self.via.is_empty() || self.routes.is_some() || self.no_assumptions;
                refuse(
                    !self.cost.is_empty() && !self.own_sources && !self.all_routes,
                    "--cost belongs to --from and --to, or to --own-sources. Leave it out",
                )?;
                return refuse(
                    has_options,
                    "--via, --routes and --no-assumptions belong to a signal. Ask with --from and --to",
                );
            }
            Command::Why => {
                return usage(
                    "where a signal has no chain, `infer` itself says how far it gets. Ask that",
                );
            }
            _ => {
                refuse(
                    self.to.is_empty(),
                    "--from needs an outcome. Add --to or --prizes, or list all with `pipeline downstream`",
                )?;
                refuse(
                    self.from.is_empty(),
                    "--to needs a stimulus. Add --from, or list all with `pipeline upstream`",
                )?;
            }
        }
        refuse(
            is_ranking && (!self.via.is_empty() || self.routes.is_some()),
            "--via and --routes need both ends. Ask with `infer --from --to`",
        )?;
        refuse(
            self.alternatives.is_some() || self.slack.is_some(),
            "for other ways from a stimulus, use --routes in place of --alternatives and --slack",
        )?;
        refuse(
            !self.must_use.is_empty(),
            "to lead a signal through something, use --via in place of --must-use",
        )?;
        refuse(
            self.routes.is_some() && self.method == Method::Heuristic,
            "--routes needs exact answers. Leave --method out",
        )?;
        let are_routes_wrong = self.routes.is_some_and(|count| !(1..=MOST_ROUTES).contains(&count));
        refuse(are_routes_wrong, &format!("--routes takes a whole number from 1 to {MOST_ROUTES}"))
    }

    fn check_own_sources(&self) -> Result<()> {
        if !self.own_sources && !self.all_routes {
            return Ok(());
        }
        let has_pathways = self.pathway.is_some() || self.all_pathways || !self.each.is_empty();
        refuse(
            !has_pathways,
            "--own-sources and --all-routes are about a pathway. Ask with --pathway",
        )?;
        refuse(
            self.only_sources,
            "--only-sources leaves a pathway no sources of its own. Leave one of the two out",
        )?;
        let asks_for_more =
            self.alternatives.is_some() || self.slack.is_some() || self.command != Command::Infer;
        refuse(
            self.all_routes && (asks_for_more || self.has_rules()),
            "--all-routes gives every reaction, so it goes with `infer` alone, and with no --alternatives, --slack, --acyclic, --avoid-inhibition or --must-use",
        )
    }

    fn check_factory(&self) -> Result<()> {
        refuse(
            self.no_secretion && self.factory != Some(Balance::Conservation),
            "--no-secretion belongs to --factory conservation. Ask with that, or leave it out",
        )?;
        if self.factory.is_none() {
            return Ok(());
        }
        refuse(
            self.is_signal()
                || self.pathway.is_some()
                || self.all_pathways
                || self.own_sources
                || self.all_routes,
            "--factory makes targets. Ask with --target, --each or --all-targets",
        )?;
        refuse(
            self.slack.is_some() || self.method != Method::Auto,
            "--slack and --method are for hyperpaths. Leave them out, or --factory",
        )
    }

    fn has_rules(&self) -> bool {
        self.acyclic || self.avoid_inhibition.is_some() || !self.must_use.is_empty()
    }

    fn check_numbers(&self) -> Result<()> {
        refuse(self.size == Some(0), "--size takes a whole number from 1")?;
        refuse(
            self.size.is_some() && self.command != Command::Screen && self.prizes.is_none(),
            "--size belongs to `pipeline screen`, or to --prizes. Ask that",
        )?;
        refuse(
            self.size.is_some() && self.has_rules() && self.prizes.is_none(),
            "--size finds the genes that leave no way at all. Leave --acyclic, --avoid-inhibition and --must-use out",
        )?;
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
        let needs_proofs = self.has_rules() || self.alternatives.is_some() || self.slack.is_some();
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
