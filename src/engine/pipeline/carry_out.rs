//! Tasks and whole studies, from their releases to their files.

use super::Pipeline;
use crate::asking::{Call, Result};
use crate::engine::answers::answer::Answer;
use crate::engine::tasks::study::Plan;
use crate::engine::tasks::task::Task;

impl Pipeline {
    /// Asks a task's question of its release, and writes its outputs.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// let keys = serde_json::from_str(r#"{"target": "AP-1", "output": "ap1.svg"}"#)?;
    /// let call = pipeline::Call::default().in_folder(folder.path());
    /// pipeline::Pipeline::example()?.carry_out(&pipeline::Task::from_keys(keys)?, &call)?;
    /// assert!(folder.path().join("ap1.svg").exists());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn carry_out(&self, task: &Task, call: &Call) -> Result<Answer> {
        self.check(task, call)?;
        let answer = self.engine(task.release.as_deref())?.ask(&task.question, call)?;
        answer.export(&task.whole_outputs(), call)?;
        Ok(answer)
    }

    /// Refuses what can be refused before any slow work.
    pub(crate) fn check(&self, task: &Task, call: &Call) -> Result<()> {
        task.question.check()?;
        task.outputs.files(self.path(), call).map(drop)
    }

    pub(crate) fn check_plan(&self, plan: &Plan, call: &Call) -> Result<()> {
        for (index, task) in plan.questions.iter().enumerate() {
            self.check(task, call).map_err(|error| error.within(plan.place("question", index)))?;
        }
        Ok(())
    }

    /// Ingests the releases of a study that have changed, then carries out its questions.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// let files = pipeline::write_example(folder.path())?;
    /// let plan = pipeline::Study::read(&files[0])?.plan(None)?;
    /// let answers = pipeline::Pipeline::in_memory()?.run(&plan, &Default::default())?;
    /// assert_eq!(answers.len(), plan.questions.len());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run(&self, plan: &Plan, call: &Call) -> Result<Vec<Answer>> {
        let call = &call.clone().in_folder(plan.folder());
        self.check_plan(plan, call)?;
        for ingest in &plan.releases {
            self.ingest_with(ingest, call)?;
        }
        let mut answers = Vec::new();
        for (index, task) in plan.questions.iter().enumerate() {
            if call.cancel.is_cancelled() {
                break;
            }
            answers.push(
                self.carry_out(task, call)
                    .map_err(|error| error.within(plan.place("question", index)))?,
            );
        }
        Ok(answers)
    }
}
