//! When a search has to give up.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A deadline and an interrupt flag; either ends the search with what it has.
#[derive(Clone, Copy, Default)]
pub struct Stop {
    deadline: Option<Instant>,
    interrupt: Option<&'static AtomicBool>,
}

impl Stop {
    pub fn new(limit: Option<Duration>, interrupt: Option<&'static AtomicBool>) -> Self {
        Self { deadline: limit.and_then(|limit| Instant::now().checked_add(limit)), interrupt }
    }

    pub fn is_due(&self) -> bool {
        self.is_interrupted() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    pub(super) fn seconds_left(&self) -> f64 {
        let left = |deadline: Instant| deadline.saturating_duration_since(Instant::now());
        self.deadline.map_or(f64::INFINITY, |deadline| left(deadline).as_secs_f64())
    }
}
