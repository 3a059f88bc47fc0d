//! When a search has to give up.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Stops a call from another thread. Its clones are the same token.
///
/// ```
/// use pipeline::{Call, Cancel, Engine, Question};
///
/// let cancel = Cancel::default();
/// let call = Call::default().cancelled_by(&cancel);
/// cancel.cancel();
/// let mut question = Question::default();
/// question.all_targets = true;
/// assert!(Engine::example()?.ask(&question, &call)?.runs().is_empty());
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Asks the calls that hold this token to stop, and to keep what they have finished.
    ///
    /// ```
    /// let cancel = pipeline::Cancel::default();
    /// cancel.clone().cancel();
    /// assert!(cancel.is_cancelled());
    /// ```
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`Cancel::cancel`] has been called.
    ///
    /// ```
    /// assert!(!pipeline::Cancel::default().is_cancelled());
    /// ```
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// A deadline and a token; either ends the search with what it has.
#[derive(Clone, Default)]
pub struct Stop {
    deadline: Option<Instant>,
    cancel: Cancel,
}

impl Stop {
    pub fn new(limit: Option<Duration>, cancel: &Cancel) -> Self {
        let deadline = limit.and_then(|limit| Instant::now().checked_add(limit));
        Self { deadline, cancel: cancel.clone() }
    }

    pub fn is_due(&self) -> bool {
        self.cancel.is_cancelled()
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    pub(super) fn seconds_left(&self) -> f64 {
        let left = |deadline: Instant| deadline.saturating_duration_since(Instant::now());
        self.deadline.map_or(f64::INFINITY, |deadline| left(deadline).as_secs_f64())
    }
}
