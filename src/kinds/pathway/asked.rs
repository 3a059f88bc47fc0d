//! What is asked with `--pathway` and `--all-pathways`.

use crate::asking::costs::CostChanges;
use crate::asking::options::{ALTERNATIVES, METHOD};
use crate::asking::subjects::Goods;
use crate::asking::{Command, Question, Resolver, Result, Topic, refuse, usage};
use crate::infer::Ask;
use crate::model::{Settings, Subject, counted};
use crate::names::Wanted;

pub const TOPIC: Topic = Topic {
    name: "pathway",
    question: "Which reactions does a curated pathway really need?",
    called: "a pathway (--pathway)",
    about: "The fewest reactions of the whole release that make the pathway's end products, compared with the curated ones: what they share, what is left out, what comes from elsewhere.",
    examples: &[
        "pipeline infer --pathway \"EGF signalling to AP-1\"",
        "pipeline infer --pathway \"EGF signalling to AP-1\" --all-routes --output whole.svg",
        "pipeline search EGF --kind pathway     # to find a pathway's name",
    ],
    commands: &[Command::Infer, Command::Screen, Command::Why],
    is_solved: true,
    options: &[
        &[
            "pathway",
            "all_pathways",
            "each",
            "own_sources",
            "all_routes",
            "cost",
            "must_use",
            "slack",
        ],
        ALTERNATIVES,
        METHOD,
    ],
};

const OTHER_SOURCE: &str = "other-source";
/// As much as two reactions.
const OTHER_SOURCE_COST: f64 = 2.0;

pub struct Asked<'q> {
    question: &'q Question,
    /// What a source from outside the pathway costs, if anything.
    other_source_cost: Option<f64>,
}

impl<'q> Asked<'q> {
    pub fn of(question: &'q Question) -> Result<Self> {
        let prefers_own = question.own_sources || question.all_routes;
        refuse(
            question.count_of(&["pathway", "all_pathways", "each"]) != 1,
            "give exactly one of --pathway, --all-pathways and --each",
        )?;
        refuse(
            !prefers_own && !question.cost.is_empty(),
            "with a pathway, --cost belongs to --own-sources. Add that, or leave it out",
        )?;
        refuse(
            prefers_own && question.only_sources,
            "--only-sources leaves a pathway no sources of its own. Leave one of the two out",
        )?;
        let asks_for_more = question.command != Command::Infer
            || question.has_rules()
            || question.count_of(&["alternatives", "slack"]) > 0;
        refuse(
            question.all_routes && asks_for_more,
            "--all-routes gives every reaction, so it goes with `infer` alone, and with no --alternatives, --slack, --acyclic, --avoid-inhibition or --must-use",
        )?;
        let cost = CostChanges::of(question, &[OTHER_SOURCE.into()])?.get(OTHER_SOURCE);
        let other_source_cost = prefers_own.then_some(cost.unwrap_or(OTHER_SOURCE_COST));
        Ok(Self { question, other_source_cost })
    }
}

impl Ask for Asked<'_> {
    fn look_up(&self, resolver: &Resolver) -> Result<(Vec<Subject>, Settings)> {
        let Self { question, other_source_cost } = *self;
        let subjects = match &question.pathway {
            Some(name) => match resolver.items(std::slice::from_ref(name), Wanted::Pathway)?[..] {
                [pathway] => vec![resolver.recovery_of(pathway)?],
                _ => return usage("--pathway takes one pathway. For several, use --each"),
            },
            None if question.all_pathways => all(resolver)?,
            None => resolver.goods(&Goods::Each(&question.each), true)?,
        };
        let shared = resolver.settings(question)?;
        Ok((subjects, Settings { other_source_cost, all_routes: question.all_routes, ..shared }))
    }
}

fn all(resolver: &Resolver) -> Result<Vec<Subject>> {
    let (pathways, without_target) = resolver.names.base.pathways();
    if without_target > 0 {
        let pathways = counted(without_target, "pathway");
        resolver.call.warn(&format!("left out {pathways} with no target"));
    }
    refuse(
        pathways.is_empty(),
        "the release has no pathway with a target. Name what you want made with --target",
    )?;
    Ok(pathways.into_iter().map(Subject::Pathway).collect())
}
