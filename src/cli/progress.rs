//! Shows what the engine reports: a bar on a terminal, and remarks on standard error.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use indicatif::{ProgressBar, ProgressStyle};

use super::terminal::{tell, warn};
use crate::engine::Event;

pub struct Progress {
    bar: Mutex<ProgressBar>,
    /// Hints are for people, so they stay out of a run with `--json`.
    shows_hints: bool,
    is_silent: AtomicBool,
}

impl Progress {
    pub fn new(is_json: bool) -> Self {
        Self {
            bar: Mutex::new(ProgressBar::hidden()),
            shows_hints: !is_json,
            is_silent: false.into(),
        }
    }

    fn bar(&self) -> MutexGuard<'_, ProgressBar> {
        self.bar.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn observer(&self) -> impl Fn(Event) + Sync {
        |event| match event {
            _ if self.is_silent.load(Ordering::Relaxed) => {}
            Event::Started(stage, total) => self.start(stage, total),
            Event::Advanced(count) => self.bar().inc(count),
            Event::Warning(text) => self.suspend(|| warn(text)),
            Event::Hint(text) if self.shows_hints => {
                self.suspend(|| tell(&format!("note: {text}")))
            }
            Event::Hint(_) => {}
            Event::Note(text) => self.suspend(|| tell(text)),
        }
    }

    fn start(&self, stage: &str, total: Option<u64>) {
        self.clear();
        let template = match (stage, total) {
            ("solving", Some(0..=1)) => return,
            ("solving" | "shuffling" | "ranking stimuli", _) => {
                "{msg} {wide_bar} {pos}/{len} ({eta})"
            }
            (_, Some(_)) => "{msg} {wide_bar} {bytes}/{total_bytes} ({eta})",
            (_, None) => "{msg}…",
        };
        let style =
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::new(total.unwrap_or(0)).with_style(style);
        bar.set_message(stage.to_owned());
        *self.bar() = bar;
    }

    /// Takes the bar off the screen while `print` runs.
    pub fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        self.bar().suspend(print)
    }

    pub fn silence(&self) {
        self.is_silent.store(true, Ordering::Relaxed);
    }

    pub fn clear(&self) {
        std::mem::replace(&mut *self.bar(), ProgressBar::hidden()).finish_and_clear();
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.clear();
    }
}
