//! What belongs to one call and not to its question: progress, cancelling and paths.

use std::path::{Path, PathBuf};

use rayon::ThreadPool;

use super::error::{Error, ErrorKind, Result, usage};
use crate::ingest::Progress;
use crate::solve::Cancel;

/// How one call is watched and stopped. The default is silent and runs to its end.
///
/// ```
/// use pipeline::{Call, Engine, Question};
///
/// let answer = Engine::example()?.ask(&Question::target("AP-1"), &Call::default())?;
/// assert_eq!(answer.runs().len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default)]
pub struct Call<'a> {
    pub(crate) cancel: Cancel,
    observer: Option<&'a (dyn Fn(Event) + Sync)>,
    folder: PathBuf,
}

/// What an observer is told while a call runs.
///
/// ```
/// fn log(event: pipeline::Event) {
///     if let pipeline::Event::Warning(text) = event {
///         eprintln!("warning: {text}");
///     }
/// }
/// let call = pipeline::Call::default().observed_by(&log);
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A stage begins: `downloading` or `reading` so many bytes, `storing`, or `solving`, `shuffling` or
    /// `ranking stimuli` in so many searches.
    Started(&'a str, Option<u64>),
    /// So many more of those are done.
    Advanced(u64),
    /// Something may not be as the user meant.
    Warning(&'a str),
    /// Something was done or decided, such as writing a file.
    Note(&'a str),
    /// Something that a person may like to know, and a script need not.
    Hint(&'a str),
}

impl<'a> Call<'a> {
    /// Makes the call stop when `cancel` is cancelled.
    ///
    /// ```
    /// let cancel = pipeline::Cancel::default();
    /// let call = pipeline::Call::default().cancelled_by(&cancel);
    /// cancel.cancel();
    /// let ingest = pipeline::Ingest::of(["data/example.owl"]);
    /// let error = pipeline::Pipeline::in_memory()?.ingest_with(&ingest, &call).unwrap_err();
    /// assert_eq!(error.kind(), pipeline::ErrorKind::Cancelled);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cancelled_by(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }

    /// Tells `observer` of progress, warnings and notes, from any thread.
    ///
    /// ```
    /// use pipeline::{Call, Engine, Event, Question};
    ///
    /// let done = std::sync::Mutex::new(0);
    /// let count = |event: Event| {
    ///     if let Event::Advanced(count) = event {
    ///         *done.lock().unwrap() += count;
    ///     }
    /// };
    /// Engine::example()?.ask(&Question::target("AP-1"), &Call::default().observed_by(&count))?;
    /// assert_eq!(*done.lock().unwrap(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn observed_by(self, observer: &'a (dyn Fn(Event) + Sync)) -> Self {
        Self { observer: Some(observer), ..self }
    }

    /// Makes relative paths start at `folder`.
    ///
    /// ```
    /// let call = pipeline::Call::default().in_folder("data");
    /// pipeline::Pipeline::in_memory()?.ingest_with(&pipeline::Ingest::of(["example.owl"]), &call)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn in_folder(self, folder: impl Into<PathBuf>) -> Self {
        Self { folder: folder.into(), ..self }
    }

    pub(crate) fn path(&self, path: impl AsRef<Path>) -> PathBuf {
        self.folder.join(path)
    }

    pub(crate) fn tell(&self, event: Event) {
        if let Some(observer) = self.observer {
            observer(event);
        }
    }

    pub(crate) fn start_solving(&self, questions: usize) {
        self.tell(Event::Started("solving", Some(questions as u64)));
    }

    pub(crate) fn note(&self, text: &str) {
        self.tell(Event::Note(text));
    }

    pub(crate) fn hint(&self, text: &str) {
        self.tell(Event::Hint(text));
    }

    pub(crate) fn warn(&self, text: &str) {
        self.tell(Event::Warning(text));
    }

    pub(crate) fn ensure_not_cancelled(&self) -> Result<()> {
        if self.cancel.is_cancelled() {
            return Err(Error::new(ErrorKind::Cancelled, "cancelled; nothing was changed"));
        }
        Ok(())
    }
}

impl Progress for Call<'_> {
    fn start(&self, what: &str, bytes: Option<u64>) {
        self.tell(Event::Started(what, bytes));
    }

    fn advance(&self, bytes: u64) {
        self.tell(Event::Advanced(bytes));
    }

    fn warn(&self, message: &str) {
        self.tell(Event::Warning(message));
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_cancelled()
    }
}

/// Threads for one call. A global pool would hang in a process that Python has forked.
pub fn thread_pool(threads: Option<u16>) -> Result<ThreadPool> {
    let builder = rayon::ThreadPoolBuilder::new().num_threads(threads.map_or(0, usize::from));
    builder
        .build()
        .or_else(|error| usage(format!("cannot start the threads ({error}). Lower --threads")))
}
