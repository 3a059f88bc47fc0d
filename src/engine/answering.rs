//! From a question to its answer.

mod batch;
mod gene_screen;
mod remarks;
mod why;

use std::sync::Arc;

use self::batch::answer_each;
use self::gene_screen::gene_losses;
use self::remarks::describe;
use self::why::diagnose;
use super::answers::answer::Answer;
use super::answers::explanation::Explanation;
use super::answers::losses::GeneLoss;
use super::answers::predictions::Predictions;
use super::answers::runs::Runs;
use super::release::Engine;
use crate::asking::{Call, Command, Event, Question, Resolver, Result, thread_pool};
use crate::infer::{Ask, Scenario};
use crate::kinds::filling::asked::Joined;
use crate::kinds::prediction::read::Forecast;
use crate::kinds::ranking::told::Connections;
use crate::kinds::regulators::told::Regulators;
use crate::kinds::{self, Asked, growth, prediction, ranking, regulators};
use crate::model::{Run, Settings, Subject, counted, some_of};

/// One call of one question.
struct Asking<'a> {
    engine: &'a Engine,
    question: &'a Question,
    call: &'a Call<'a>,
}

impl Engine {
    /// Answers `question`, and stores its runs unless it says not to. A call that is cancelled
    /// returns what it had finished.
    ///
    /// ```
    /// use pipeline::{Answer, Call, Engine, Question};
    ///
    /// let answer = Engine::example()?.ask(&Question::target("AP-1"), &Call::default())?;
    /// assert!(matches!(answer, Answer::Runs(runs) if runs.len() == 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn ask(&self, question: &Question, call: &Call) -> Result<Answer> {
        self.ask_streaming(question, call, |_| {})
    }

    /// The same, but hands each part of the answer to `each` as soon as it is there, in order.
    ///
    /// ```
    /// let mut question = pipeline::Question::default();
    /// question.all_pathways = true;
    /// let (engine, mut seen) = (pipeline::Engine::example()?, 0);
    /// let answer = engine.ask_streaming(&question, &Default::default(), |part| seen += part.runs().len())?;
    /// assert_eq!(answer.runs().len(), seen);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn ask_streaming(
        &self,
        question: &Question,
        call: &Call,
        mut each: impl FnMut(&Answer),
    ) -> Result<Answer> {
        let asked = Asked::of(question)?;
        let id_maps: Vec<_> = question.id_map.iter().map(|path| call.path(path)).collect();
        let asking = Asking { engine: &self.with_id_maps(&id_maps)?, question, call };
        match &asked {
            Asked::Ranking(asked) => asking.connections(asked).inspect(each),
            Asked::Prediction(asked) => asking.predictions(asked).inspect(each),
            Asked::Regulators(asked) => asking.regulators(asked).inspect(each),
            Asked::Growth(asked) => asking.growth(asked).inspect(each),
            &Asked::Filling(asked) => {
                let is_kept =
                    !question.no_store && !self.store().with(|store| Ok(store.is_read_only()))?;
                let engine = &self.joined_with(asked.reference, is_kept)?;
                let question = &Question { no_store: !is_kept, ..question.clone() };
                Asking { engine, question, call }
                    .answer(&Joined { asked, draft: &self.names().base }, &mut each)
            }
            Asked::Signal(asked) => asking.answer(asked, &mut each),
            Asked::Experiment(asked) => asking.answer(asked, &mut each),
            Asked::Pathway(asked) => asking.answer(asked, &mut each),
            Asked::Targets(asked) => asking.answer(asked, &mut each),
            Asked::Factory(asked) => asking.answer(asked, &mut each),
        }
    }

    /// The runs of [`Engine::ask`], for a call that nobody watches or cancels.
    ///
    /// ```
    /// let runs = pipeline::Engine::example()?.infer(&pipeline::Question::target("AP-1"))?;
    /// assert_eq!(runs.records()[0].weight, Some(11.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn infer(&self, question: &Question) -> Result<Runs> {
        Ok(self.ask(question, &Call::default())?.runs().clone())
    }
}

impl Asking<'_> {
    fn resolver(&self) -> Resolver<'_> {
        let column = self.question.column.as_deref();
        Resolver { names: self.engine.names(), call: self.call, column }
    }

    fn scenario(&self, settings: Settings) -> Result<Arc<Scenario>> {
        let scenario = self.engine.scenario(settings);
        describe(&scenario, self.call);
        if !self.question.no_store {
            self.engine.keep_prepared()?;
        }
        Ok(scenario)
    }

    fn answer(&self, asked: &dyn Ask, each: &mut dyn FnMut(&Answer)) -> Result<Answer> {
        let (mut subjects, settings) = asked.look_up(&self.resolver())?;
        let (question, scenario) = (self.question, &self.scenario(settings)?);
        asked.remark(scenario, &subjects, self.call);
        for subject in &mut subjects {
            asked.settle(scenario, subject, self.call)?;
        }
        match question.command {
            Command::Why => self.explanations(scenario, &subjects, each),
            Command::Screen if question.all_targets && question.size.is_none() => {
                self.losses(asked, scenario, &subjects).inspect(each)
            }
            _ => self.runs(asked, scenario, &subjects, each).map(Answer::Runs),
        }
    }

    fn no_runs(&self) -> Runs {
        Runs::new(self.engine, Vec::new(), true)
    }

    fn predictions(&self, asked: &prediction::asked::Asked) -> Result<Answer> {
        let (trial, settings) = asked.look_up(&self.resolver())?;
        let forecast = Forecast::new(&*self.scenario(settings)?, trial, self.call)?;
        Ok(Answer::Predictions(Predictions::new(self.engine, forecast), self.no_runs()))
    }

    fn growth(&self, asked: &growth::asked::Asked) -> Result<Answer> {
        let (biomass, settings) = asked.look_up(&self.resolver())?;
        let scenario = self.scenario(settings)?;
        let stop = scenario.stop(&self.call.cancel);
        let found = thread_pool(self.question.threads)?
            .install(|| growth::read::growth(&scenario, biomass, &stop))?;
        self.call.ensure_not_cancelled()?;
        Ok(Answer::Growth(Box::new(found), self.no_runs()))
    }

    fn regulators(&self, asked: &regulators::asked::Asked) -> Result<Answer> {
        let (release, (named, settings)) =
            (self.engine.release(), asked.look_up(&self.resolver())?);
        let genes = release.genes_in(named.iter().flat_map(|own| &own.forms).copied());
        let rows =
            self.engine.regulators(&*self.scenario(settings)?, |gene| genes.contains(&gene))?;
        let names = some_of(&release.symbols_of(genes.into_iter()), 3);
        let title = format!("Regulators of {names} (release {})", release.name);
        Ok(Answer::Regulators(Regulators { rows, title }, self.no_runs()))
    }

    fn connections(&self, asked: &ranking::asked::Asked) -> Result<Answer> {
        let Self { engine, question, call } = *self;
        let (ends, settings) = asked.look_up(&self.resolver())?;
        let (scenario, limit) = (self.scenario(settings)?, question.limit.unwrap_or(usize::MAX));
        let search = if asked.is_downstream { Scenario::downstream } else { Scenario::upstream };
        let found =
            thread_pool(question.threads)?.install(|| search(&scenario, &ends, limit, call))?;
        self.note_an_interrupt();
        let connections = Connections::of(engine.release(), &ends, asked.is_downstream, found);
        Ok(Answer::Connections(connections, self.no_runs()))
    }

    fn losses(&self, asked: &dyn Ask, scenario: &Scenario, subjects: &[Subject]) -> Result<Answer> {
        let Self { engine, question, call } = *self;
        let mut runs = self.runs(asked, scenario, subjects, &mut |_| {})?.into_runs();
        let found =
            thread_pool(question.threads)?.install(|| gene_losses(scenario, &runs, call))?;
        self.note_an_interrupt();
        let losses = found
            .iter()
            .map(|(gene, position, loss)| {
                GeneLoss::of(engine.release(), *gene, &runs[*position], loss)
            })
            .collect();
        for (_, position, loss) in found {
            runs[position].details.screen.get_or_insert_default().push(loss);
        }
        Ok(Answer::Losses(losses, Runs::new(engine, runs, true)))
    }

    fn is_stored(&self) -> Result<bool> {
        if self.question.no_store {
            return Ok(false);
        }
        let is_read_only = self.engine.store().with(|store| Ok(store.is_read_only()))?;
        if is_read_only {
            self.call.note(
                "note: the store is read-only, so no run is stored; --output still writes files",
            );
        }
        Ok(!is_read_only)
    }

    fn note_an_interrupt(&self) {
        if self.call.cancel.is_cancelled() {
            self.call.warn("interrupted: the list is not complete");
        }
    }

    fn runs(
        &self,
        asked: &dyn Ask,
        scenario: &Scenario,
        subjects: &[Subject],
        each: &mut dyn FnMut(&Answer),
    ) -> Result<Runs> {
        let Self { engine, question, call } = *self;
        let screens_all = question.command == Command::Screen && question.all_targets;
        let is_stored = !screens_all && self.is_stored()?;
        call.start_solving(subjects.len());
        let (mut all, mut answered, mut stored_question) = (Vec::new(), 0, None);
        let mut deliver = |mut runs: Vec<Run>, count: usize| -> Result<()> {
            for run in &mut runs {
                asked.assess(scenario, run, call)?;
            }
            if is_stored {
                engine.save(&mut stored_question, &mut runs)?;
            }
            let part = Runs::new(engine, runs, question.is_batch());
            if !part.is_empty() {
                each(&Answer::Runs(part.clone()));
            }
            all.extend(part.into_runs());
            answered += count;
            call.tell(Event::Advanced(count as u64));
            Ok(())
        };
        let answer = |subject| kinds::answer(scenario, subject, &scenario.stop(&call.cancel));
        match subjects {
            // Starting threads would take longer than most questions do.
            [only] if !scenario.settings.screen && !scenario.base.is_metabolic => {
                deliver(answer(only)?, 1)?
            }
            [only] => deliver(thread_pool(question.threads)?.install(|| answer(only))?, 1)?,
            _ => answer_each(
                scenario,
                subjects,
                &thread_pool(question.threads)?,
                &call.cancel,
                deliver,
            )?,
        }
        if call.cancel.is_cancelled() {
            let place = if is_stored { " in the store" } else { "" };
            call.note(&format!(
                "interrupted: {answered} of {} kept{place}",
                counted(subjects.len(), "answer")
            ));
        }
        Ok(Runs::new(engine, all, question.is_batch()))
    }

    fn explanations(
        &self,
        scenario: &Scenario,
        subjects: &[Subject],
        each: &mut dyn FnMut(&Answer),
    ) -> Result<Answer> {
        let Self { engine, question, call } = *self;
        let (mut explanations, mut runs, is_stored) = (Vec::new(), Vec::new(), self.is_stored()?);
        call.start_solving(subjects.len());
        for subject in subjects {
            let mut diagnosis = diagnose(scenario, subject, &call.cancel)?;
            if call.cancel.is_cancelled() {
                break;
            }
            if is_stored {
                engine.save(&mut None, std::slice::from_mut(&mut diagnosis.run))?;
            }
            let explanation = Explanation::of(engine.names(), &diagnosis);
            let own = Runs::new(engine, vec![diagnosis.run.clone()], false);
            each(&Answer::Explanations(vec![explanation.clone()], own));
            call.tell(Event::Advanced(1));
            explanations.push(explanation);
            runs.push(diagnosis.run);
        }
        Ok(Answer::Explanations(explanations, Runs::new(engine, runs, question.is_batch())))
    }
}
