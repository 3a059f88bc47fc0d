//! From a question to its answer.

use super::engine::Engine;
use super::given::Resolver;
use super::remarks::describe;
use crate::engine::answers::answer::Answer;
use crate::engine::answers::connections::Connections;
use crate::engine::answers::explanation::Explanation;
use crate::engine::answers::losses::GeneLoss;
use crate::engine::answers::runs::Runs;
use crate::engine::asking::question::{Command, Question};
use crate::engine::call::{Call, Event, thread_pool};
use crate::engine::error::Result;
use crate::infer::{Counter, Scenario, admitted, answer_each, diagnose, gene_losses};
use crate::model::{ItemId, Named, Run, Subject, counted};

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
        let id_maps: Vec<_> = question.id_map.iter().map(|path| call.path(path)).collect();
        let engine = &self.with_id_maps(&id_maps)?;
        let resolver = Resolver { names: engine.names(), call, column: question.column.as_deref() };
        let is_ranking = matches!(question.command, Command::Downstream | Command::Upstream);
        let subjects = if is_ranking { Vec::new() } else { resolver.subjects(question)? };
        // With prizes, --column is theirs alone.
        let column = resolver.column.filter(|_| question.prizes.is_none());
        let mut settings = Resolver { column, ..resolver }.settings(question)?;
        let ends = if is_ranking {
            resolver.ends(&[&question.from[..], &question.to].concat())?
        } else {
            Vec::new()
        };
        settings.admitted = admitted(&engine.names().base, &settings, &subjects, &ends);
        let scenario = engine.scenario(settings);
        describe(&scenario, &subjects, call);
        if question.is_signal() && !question.no_store {
            engine.store_reading()?;
        }
        let asking = Asking { engine, question, call, scenario: &scenario, subjects: &subjects };
        let whole = match question.command {
            Command::Screen if question.all_targets && question.size.is_none() => {
                asking.losses()?
            }
            Command::Infer | Command::Screen => return Ok(Answer::Runs(asking.runs(&mut each)?)),
            Command::Why => return asking.explanations(&mut each),
            Command::Downstream | Command::Upstream => asking.connections(&ends)?,
        };
        each(&whole);
        Ok(whole)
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

impl Counter for Call<'_> {
    fn start(&self, total: usize) {
        self.tell(Event::Started("solving", Some(total as u64)));
    }

    fn advance(&self) {
        self.tell(Event::Advanced(1));
    }
}

impl Asking<'_> {
    fn connections(&self, ends: &[Named<ItemId>]) -> Result<Answer> {
        let Self { engine, question, call, scenario, .. } = *self;
        let is_downstream = question.command == Command::Downstream;
        let search = if is_downstream { Scenario::downstream } else { Scenario::upstream };
        let found = thread_pool(question.threads)?.install(|| {
            search(scenario, ends, question.limit.unwrap_or(usize::MAX), &call.cancel, call)
        })?;
        self.note_an_interrupt();
        let connections = Connections::of(engine.release(), ends, is_downstream, found);
        Ok(Answer::Connections(connections, Runs::new(engine, Vec::new(), true)))
    }

    fn losses(&self) -> Result<Answer> {
        let Self { engine, question, call, scenario, .. } = *self;
        let mut runs = self.runs(&mut |_| {})?.into_runs();
        let found = thread_pool(question.threads)?
            .install(|| gene_losses(scenario, &runs, &call.cancel, call))?;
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

    fn runs(&self, each: &mut dyn FnMut(&Answer)) -> Result<Runs> {
        let Self { engine, question, call, scenario, subjects } = *self;
        let screens_all = question.command == Command::Screen && question.all_targets;
        let is_stored = !screens_all && self.is_stored()?;
        call.start(subjects.len());
        let (mut all, mut answered, mut stored_question) = (Vec::new(), 0, None);
        let mut deliver = |mut runs: Vec<Run>, count: usize| -> Result<()> {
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
            let place = if is_stored { " in the store" } else { "" };
            call.note(&format!(
                "interrupted: {answered} of {} kept{place}",
                counted(subjects.len(), "answer")
            ));
        }
        Ok(Runs::new(engine, all, question.is_batch()))
    }

    fn explanations(&self, each: &mut dyn FnMut(&Answer)) -> Result<Answer> {
        let Self { engine, question, call, scenario, subjects } = *self;
        let (mut explanations, mut runs, is_stored) = (Vec::new(), Vec::new(), self.is_stored()?);
        call.start(subjects.len());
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
