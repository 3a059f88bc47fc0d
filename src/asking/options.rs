//! The options of a question by name, and what holds for them in every kind.

use super::error::{Result, usage};
use super::question::{Command, Count, Question};
use crate::model::Sign;
use crate::solve::Method;

const MOST_THREADS: u16 = 1024;

/// Options by the names of their fields in [`Question`].
pub type Options = &'static [&'static str];

/// Every kind takes these.
const SHARED: Options = &["genes", "column", "id_map", "no_store"];
/// And these, if the solver answers it.
const SOLVED: Options = &[
    "source",
    "only_sources",
    "medium",
    "knockout",
    "within",
    "acyclic",
    "avoid_inhibition",
    "any_member",
    "any_catalyst",
    "no_regulators",
    "free_currency",
    "weights",
    "probabilities",
    "evidence_weights",
    "time_limit",
    "threads",
];
/// Of every kind that is posed as a shortest hyperpath.
pub const METHOD: Options = &["method", "without"];
/// Of every kind that is asked in genes, and so runs in a resting cell.
pub const CELL: Options = &["reading", "no_assumptions", "cost"];
pub const ALTERNATIVES: Options = &["alternatives", "max_alternatives", "fold_duplicates"];

/// A kind of question as its users meet it: in help, and in the refusal of an option.
pub struct Topic {
    /// As in `pipeline help NAME`.
    pub name: &'static str,
    /// What people want to know.
    pub question: &'static str,
    /// Such as "a signal (--from, --to)".
    pub called: &'static str,
    pub about: &'static str,
    /// Command lines; the first is the plainest.
    pub examples: &'static [&'static str],
    /// The first is the usual one.
    pub commands: &'static [Command],
    pub is_solved: bool,
    /// Beside those that it shares with all others.
    pub options: &'static [Options],
}

impl Topic {
    pub fn is_own(&self, option: &str) -> bool {
        self.options.iter().any(|group| group.contains(&option))
    }

    pub fn takes(&self, command: Command, option: &str) -> bool {
        match command {
            _ if !self.commands.contains(&command) => false,
            Command::Screen if option == "size" => true,
            Command::Why if ALTERNATIVES.contains(&option) => false,
            _ if self.is_solved && SOLVED.contains(&option) => true,
            _ => SHARED.contains(&option) || self.is_own(option),
        }
    }
}

pub fn refuse(is_wrong: bool, message: &str) -> Result<()> {
    if is_wrong { usage(message) } else { Ok(()) }
}

/// The pattern has no `..`, so a new field of [`Question`] has to be listed.
macro_rules! given {
    ($question:expr; $($field:ident)*) => {{
        let (Question { command: _, $($field),* }, usual) = ($question, Question::default());
        [$((stringify!($field), *$field != usual.$field)),*]
    }};
}

impl Question {
    /// The options that are not at their defaults.
    pub(crate) fn options_given(&self) -> impl Iterator<Item = &'static str> {
        let all = given!(self;
            from to prizes down up drug target pathway all_targets all_pathways each factory
            contrast measured organism shuffles seed
            via routes effect reading no_assumptions cost limit any no_secretion own_sources
            all_routes size medium with source only_sources column id_map weights probabilities
            evidence_weights knockout acyclic avoid_inhibition must_use within genes any_member
            any_catalyst no_regulators free_currency alternatives max_alternatives fold_duplicates
            slack method without time_limit threads no_store
        );
        all.into_iter().filter_map(|(name, is_given)| is_given.then_some(name))
    }

    /// How many of `options` are given.
    pub(crate) fn count_of(&self, options: Options) -> usize {
        self.options_given().filter(|option| options.contains(option)).count()
    }

    pub(crate) fn has_rules(&self) -> bool {
        self.count_of(&["acyclic", "avoid_inhibition", "must_use"]) > 0
    }

    /// Refuses values that are out of range, and shared options that are at odds.
    pub(crate) fn check_values(&self) -> Result<()> {
        self.check_numbers()?;
        refuse(self.effect == Some(Sign::Unknown), "--effect takes activates or inhibits")?;
        refuse(
            self.only_sources && self.source.is_empty() && self.medium.is_none(),
            "--only-sources needs sources. Name them with --source",
        )?;
        refuse(
            self.count_of(&["weights", "probabilities", "evidence_weights"]) > 1,
            "give only one of --weights, --probabilities and --evidence-weights",
        )?;
        refuse(
            self.command == Command::Screen && self.size.is_some() && self.has_rules(),
            "--size finds the genes that leave no way at all. Leave --acyclic, --avoid-inhibition and --must-use out",
        )?;
        self.check_search()
    }

    fn check_numbers(&self) -> Result<()> {
        refuse(self.size == Some(0), "--size takes a whole number from 1")?;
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
            self.max_alternatives.is_some() && self.alternatives != Some(Count::All),
            "--max-alternatives says where `--alternatives all` stops. Add that, or leave it out",
        )?;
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
