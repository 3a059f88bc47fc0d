//! What is asked with `--from` and `--to`.

use std::sync::Arc;

use super::posed::routes::MOST_ROUTES;
use super::read::holders;
use crate::asking::costs::{CostChanges, cost_names};
use crate::asking::options::{CELL, METHOD};
use crate::asking::{Call, Command, Question, Resolver, Result, Topic, refuse, usage};
use crate::infer::{Ask, Scenario};
use crate::model::{Costs, ItemId, Named, Run, Settings, Signal, Subject};
use crate::solve::Method;

pub const TOPIC: Topic = Topic {
    name: "signal",
    question: "How does A lead to B?",
    called: "a signal (--from, --to)",
    about: "The shortest chain of reactions by which a stimulus activates or inhibits a gene, in a normal, resting cell, with all that its steps need.",
    examples: &[
        "pipeline infer --from EGF --to MAPK1",
        "pipeline infer --from EGF --to MAPK1 --knockout HRAS --output erk.html",
        "pipeline screen --from EGF --to MAPK1  # which knock-outs block it; --size 2 tries pairs",
    ],
    commands: &[Command::Infer, Command::Screen],
    is_solved: true,
    options: &[&["from", "to", "via", "routes", "effect", "any"], CELL, METHOD],
};

/// Each multiplies the size of the search.
const MOST_WAYPOINTS: usize = 20;

pub struct Asked<'q> {
    question: &'q Question,
    costs: CostChanges,
}

impl<'q> Asked<'q> {
    pub fn of(question: &'q Question) -> Result<Self> {
        let Question { from, to, routes, method, .. } = question;
        refuse(
            to.is_empty(),
            "--from needs an outcome. Add --to or --prizes, or list all with `pipeline downstream`",
        )?;
        refuse(
            from.is_empty(),
            "--to needs a stimulus. Add --from, or list all with `pipeline upstream`",
        )?;
        refuse(
            routes.is_some() && *method == Method::Heuristic,
            "--routes needs exact answers. Leave --method out",
        )?;
        refuse(
            routes.is_some_and(|count| !(1..=MOST_ROUTES).contains(&count)),
            &format!("--routes takes a whole number from 1 to {MOST_ROUTES}"),
        )?;
        Ok(Self { question, costs: CostChanges::of(question, &cost_names())? })
    }
}

impl Ask for Asked<'_> {
    fn look_up(&self, resolver: &Resolver) -> Result<(Vec<Subject>, Settings)> {
        let question = self.question;
        let (from, to) = (resolver.ends(&question.from)?, resolver.ends(&question.to)?);
        // A waypoint that is left out would change the question, so each is taken alone.
        let waypoints =
            resolver.given(&question.via)?.into_iter().map(|given| resolver.ends(&[given.name]));
        let via = waypoints.collect::<Result<Vec<_>>>()?.concat();
        if via.len() > MOST_WAYPOINTS {
            return usage(format!("--via takes at most {MOST_WAYPOINTS} names. Leave some out"));
        }
        let named: Vec<_> = from.iter().chain(&via).chain(&to).collect();
        let settings = resolver.cell_settings(question, (Costs::default(), &self.costs), &named)?;
        let signal = |to: &[Named<ItemId>]| {
            Subject::Signal(Arc::new(Signal {
                from: from.clone(),
                via: via.clone(),
                to: to.to_vec(),
            }))
        };
        let subjects =
            if question.any { vec![signal(&to)] } else { to.chunks(1).map(signal).collect() };
        Ok((subjects, Settings { routes: question.routes, ..settings }))
    }

    fn assess(&self, scenario: &Scenario, run: &mut Run, call: &Call) -> Result<()> {
        holders::warnings(scenario, run).iter().for_each(|warning| call.warn(warning));
        Ok(())
    }
}
