//! From a question to its answer.

use super::engine::Engine;
use super::resolve::Resolver;
use crate::engine::answers::answer::Answer;
use crate::engine::answers::explanation::Explanation;
use crate::engine::answers::runs::Runs;
use crate::engine::asking::question::{Command, Question};
use crate::engine::call::{Call, Event, thread_pool};
use crate::engine::error::Result;
use crate::infer::{Scenario, answer_each, diagnose};
use crate::model::{Run, Subject, counted};

/// A question whose names have been looked up.
struct Asking<'a> {
    engine: &'a Engine,
    question: &'a Question,
    call: &'a Call<'a>,
    scenario: &'a Scenario,
    subjects: &'a [Subject],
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
        question.check()?;
        let resolver = Resolver { names: self.names(), call };
        let subjects = resolver.subjects(question)?;
        let scenario = self.scenario(resolver.settings(question)?);
        if !scenario.settings.knockouts.is_empty() {
            call.hint(&format!(
                "{} of the release's entities and reactions are absent",
                scenario.absent_count()
            ));
        }
        call.tell(Event::Started("solving", Some(subjects.len() as u64)));
        let asking =
            Asking { engine: self, question, call, scenario: &scenario, subjects: &subjects };
        match question.command {
            Command::Infer | Command::Screen => asking.runs(&mut each),
            Command::Why => asking.explanations(&mut each),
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
    fn runs(&self, each: &mut dyn FnMut(&Answer)) -> Result<Answer> {
        let Self { engine, question, call, scenario, subjects } = *self;
        let (mut all, mut answered, mut stored_question) = (Vec::new(), 0, None);
        let mut deliver = |mut runs: Vec<Run>, count: usize| -> Result<()> {
            if !question.no_store {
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
        match subjects {
            // Starting threads would take longer than most questions do.
            [only] if !scenario.settings.screen => {
                deliver(scenario.answer(only, &call.cancel)?, 1)?
            }
            [only] => deliver(
                thread_pool(question.threads)?.install(|| scenario.answer(only, &call.cancel))?,
                1,
            )?,
            _ => answer_each(
                scenario,
                subjects,
                &thread_pool(question.threads)?,
                &call.cancel,
                deliver,
            )?,
        }
        if call.cancel.is_cancelled() {
            let place = if question.no_store { "" } else { " in the store" };
            call.note(&format!(
                "interrupted: {answered} of {} kept{place}",
                counted(subjects.len(), "answer")
            ));
        }
        Ok(Answer::Runs(Runs::new(engine, all, question.is_batch())))
    }

    fn explanations(&self, each: &mut dyn FnMut(&Answer)) -> Result<Answer> {
        let Self { engine, question, call, scenario, subjects } = *self;
        let (mut explanations, mut runs) = (Vec::new(), Vec::new());
        for subject in subjects {
            let mut diagnosis = diagnose(scenario, subject, &call.cancel)?;
            if call.cancel.is_cancelled() {
                break;
            }
            if !question.no_store {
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
