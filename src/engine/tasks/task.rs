//! A question with its release and its outputs.

use serde::{Deserialize, Serialize};

use super::keys::{Keys, Reader};
use super::outputs::Outputs;
use crate::asking::{Question, Result};

/// All that one `pipeline infer`, or one `[[question]]`, says.
///
/// ```
/// use pipeline::{Call, Pipeline, Question, Task};
///
/// let mut task = Task::default();
/// task.question = Question::target("AP-1");
/// assert_eq!(Pipeline::example()?.carry_out(&task, &Call::default())?.runs().len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Task {
    /// The release's name; the latest by default.
    pub release: Option<String>,
    /// What is asked.
    pub question: Question,
    /// Where the answer goes.
    pub outputs: Outputs,
}

#[derive(Default, Serialize, Deserialize)]
struct ReleaseKey {
    release: Option<String>,
}

impl Task {
    /// Its outputs, whose data has the question's column unless that is meant for something else.
    pub(crate) fn whole_outputs(&self) -> Outputs {
        let question = &self.question;
        let lists = [
            &question.from,
            &question.to,
            &question.via,
            &question.target,
            &question.each,
            &question.source,
            &question.knockout,
            &question.genes,
        ];
        let is_taken = question.prizes.is_some()
            || lists.into_iter().flatten().any(|name| name.starts_with('@'));
        Outputs { column: question.column.clone().filter(|_| !is_taken), ..self.outputs.clone() }
    }

    /// Reads flags as keys and values, as loosely as `pipeline.toml` takes them, and checks them.
    ///
    /// ```
    /// let keys = serde_json::from_str(r#"{"Targets": "AP-1", "time-limit": "0,5"}"#)?;
    /// assert_eq!(pipeline::Task::from_keys(keys)?.question.time_limit, Some(0.5));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_keys(keys: Keys) -> Result<Self> {
        let mut reader = Reader::new(keys);
        let ReleaseKey { release } = reader.take()?;
        let task = Self { release, question: reader.take()?, outputs: reader.take()? };
        reader.finish()?;
        task.question.check()?;
        Ok(task)
    }
}
