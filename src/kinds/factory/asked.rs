//! What is asked with `--factory`, and what a modeller should know of the medium.

use crate::asking::options::ALTERNATIVES;
use crate::asking::subjects::Goods;
use crate::asking::{Call, Command, Question, Resolver, Result, Topic, refuse};
use crate::base::Base;
use crate::infer::{Ask, Scenario};
use crate::model::{Balance, ItemId, Role, Settings, Subject, quoted, some_of};

pub const TOPIC: Topic = Topic {
    name: "factory",
    question: "How does a metabolic model make a metabolite?",
    called: "a factory (--factory)",
    about: "The fewest reactions with a balanced flux that make the target from the model's medium, with their fluxes, the net equation and the yield. Such a set is called a factory. Name the target by its id, or with its compartment, as in \"pyruvate [cytosol]\". To try it, `pipeline ingest data/glycolysis.json` after `pipeline init`.",
    examples: &[
        "pipeline infer --target lac_e --factory",
        "pipeline why --target lac_e --factory --knockout PGK     # what blocks it",
        "pipeline screen --target lac_e --factory                 # which reactions and genes it needs",
    ],
    commands: &[Command::Infer, Command::Screen, Command::Why],
    is_solved: true,
    options: &[
        &["factory", "medium", "no_secretion", "target", "all_targets", "each", "any", "must_use"],
        ALTERNATIVES,
    ],
};

/// A medium of more sources is seldom meant: the model's authors have left its exchanges open.
const RICH_MEDIUM: usize = 100;

pub struct Asked<'q> {
    question: &'q Question,
    goods: Goods<'q>,
    balance: Balance,
}

impl<'q> Asked<'q> {
    pub fn of(question: &'q Question, balance: Balance) -> Result<Self> {
        refuse(
            question.no_secretion && balance != Balance::Conservation,
            "--no-secretion belongs to --factory conservation. Ask with that, or leave it out",
        )?;
        Ok(Self { question, goods: Goods::of(question)?, balance })
    }
}

impl Ask for Asked<'_> {
    fn look_up(&self, resolver: &Resolver) -> Result<(Vec<Subject>, Settings)> {
        let (question, base) = (self.question, &resolver.names.base);
        let is_a_model =
            || base.is_metabolic || base.release.ids().any(|id| base.release.is_boundary(id));
        let subjects = match self.goods {
            Goods::All if is_a_model() => metabolites(base, question.only_sources),
            _ => resolver.goods(&self.goods, false)?,
        };
        let (factory, no_secretion) = (Some(self.balance), question.no_secretion);
        Ok((subjects, Settings { factory, no_secretion, ..resolver.settings(question)? }))
    }

    fn remark(&self, scenario: &Scenario, subjects: &[Subject], call: &Call) {
        if scenario.base.is_metabolic {
            medium(scenario, subjects, call);
            idle_weights(scenario, call);
        }
    }
}

/// A model uses all that it makes, so its targets are all that lie inside it.
fn metabolites(base: &Base, only_sources: bool) -> Vec<Subject> {
    let is_target = |&vertex: &ItemId| {
        base.graph.touches(vertex)
            && base.release.items[vertex].entity().is_some_and(|entity| !entity.is_boundary)
            && (only_sources || !base.roles.sources.contains(&vertex))
    };
    base.release.ids().filter(is_target).map(Subject::target).collect()
}

fn medium(scenario: &Scenario, subjects: &[Subject], call: &Call) {
    let release = &scenario.base.release;
    if scenario.settings.only_sources {
        return;
    } else if scenario.source_count() > RICH_MEDIUM {
        call.hint(&format!(
            "the model's medium has {} sources. For one of your own, add --medium M9 or --medium FILE",
            scenario.source_count()
        ));
    }
    let [Subject::Targets { targets, .. }] = subjects else { return };
    for uptake in release.uptakes().filter(|uptake| targets.contains(&uptake.entity)) {
        if scenario.absent_reactions().all(|closed| closed != uptake.reaction) {
            let [target, exchange] =
                [uptake.entity, uptake.reaction].map(|id| release.items[id].bare_id());
            call.warn(&format!(
                "the target {target} is in the medium, so no step has to make it. To have it made, add --knockout {}",
                quoted(exchange)
            ));
        }
    }
}

fn idle_weights(scenario: &Scenario, call: &Call) {
    let (release, weights) = (&scenario.base.release, &scenario.settings.weights);
    let weighted = weights.keys().flat_map(|uri| release.with_uri(uri));
    let (steps, others): (Vec<_>, Vec<_>) =
        weighted.partition(|&id| release.role(id) == Role::Internal);
    // A table of all reactions has the exchanges too, and means nothing by that.
    if others.len() >= steps.len() && !others.is_empty() {
        let ids: Vec<_> = others.iter().map(|&id| release.items[id].bare_id()).collect();
        call.warn(&format!(
            "exchanges are no steps of a factory, so the weights of {} do not count. Weigh the transporters, or use --knockout",
            some_of(&ids, 3)
        ));
    }
}
