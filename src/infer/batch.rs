//! Many questions at once, answered in parallel and delivered in order.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use super::Scenario;
use super::error::InferError;
use crate::model::{Run, Subject};

/// Results are handed over in groups, so that each can be stored in one transaction.
const DELIVERY_INTERVAL: Duration = Duration::from_millis(100);

/// Calls `deliver` with finished runs and the number of questions that they answer. After an
/// interrupt it still delivers all that were finished.
pub fn answer_each<E: From<InferError>>(
    scenario: &Scenario,
    subjects: &[Subject],
    pool: &rayon::ThreadPool,
    interrupt: &'static AtomicBool,
    mut deliver: impl FnMut(Vec<Run>, usize) -> Result<(), E>,
) -> Result<(), E> {
    let next = AtomicUsize::new(0);
    let (sender, receiver) = mpsc::channel();
    let work = |sender: mpsc::Sender<_>| {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(subject) = subjects.get(index) else { return };
            let runs = scenario.answer(subject, Some(interrupt));
            // A lone question keeps what it had when it was interrupted; a batch keeps only whole answers.
            let is_interrupted = interrupt.load(Ordering::Relaxed);
            if (is_interrupted && subjects.len() > 1) || sender.send((index, runs)).is_err() {
                return;
            }
        }
    };
    pool.in_place_scope(|scope| {
        for sender in std::iter::repeat_n(sender, pool.current_num_threads().min(subjects.len())) {
            scope.spawn(move |_| work(sender));
        }
        let (mut waiting, mut delivered, mut is_open) = (BTreeMap::new(), 0, true);
        let receiver = receiver;
        while is_open {
            let deadline = Instant::now() + DELIVERY_INTERVAL;
            while let Some(left) =
                deadline.checked_duration_since(Instant::now()).filter(|_| is_open)
            {
                match receiver.recv_timeout(left) {
                    Ok((index, runs)) => drop(waiting.insert(index, runs?)),
                    Err(error) => is_open = error == mpsc::RecvTimeoutError::Timeout,
                }
            }
            let (mut ready, before) = (Vec::new(), delivered);
            // An interrupt leaves gaps, which nothing will fill once the workers are gone.
            while let Some(entry) =
                waiting.first_entry().filter(|entry| *entry.key() == delivered || !is_open)
            {
                ready.extend(entry.remove());
                delivered += 1;
            }
            deliver(ready, delivered - before)?;
        }
        Ok(())
    })
}
