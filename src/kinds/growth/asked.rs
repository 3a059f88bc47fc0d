//! What is asked with `grow`, and with `screen` where that has no target.

use crate::asking::{Command, Question, Resolver, Result, Topic, refuse};
use crate::model::{ItemId, Settings};

pub const TOPIC: Topic = Topic {
    name: "grow",
    question: "Does my metabolic model grow, and if not, why?",
    called: "growth (`grow`)",
    about: "Whether a balanced flux makes the model's biomass. If not, the precursors that cannot be made, grouped by their cause. It says yes or no, and gives no rate.",
    examples: &[
        "pipeline grow --medium M9",
        "pipeline grow --medium M9:glycerol:anaerobic --knockout b3919",
        "pipeline screen --medium LB      # the essential genes",
    ],
    commands: &[Command::Grow, Command::Screen],
    is_solved: false,
    options: &[&["medium", "source", "only_sources", "knockout", "target", "threads"]],
};

pub struct Asked<'q>(&'q Question);

impl<'q> Asked<'q> {
    pub fn of(question: &'q Question) -> Result<Self> {
        refuse(
            question.target.len() > 1,
            "--target names the one reaction by which the model grows",
        )?;
        refuse(
            question.size.is_some(),
            "--size needs a --target. Growth is screened gene by gene",
        )?;
        Ok(Self(question))
    }

    /// Also gives the biomass reaction.
    pub fn look_up(&self, resolver: &Resolver) -> Result<(ItemId, Settings)> {
        let (question, base) = (self.0, &resolver.names.base);
        refuse(
            question.command == Command::Screen && !base.is_metabolic,
            "say what to find: give exactly one of --from with --to or --prizes, --target, --pathway and --all-targets",
        )?;
        let biomass = resolver.biomass(&question.target, &base.release.growth_reactions())?;
        let screen = question.command == Command::Screen;
        Ok((biomass, Settings { screen, ..resolver.settings(question)? }))
    }
}
