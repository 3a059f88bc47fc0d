//! Many questions at once, answered in parallel and delivered in order.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use crate::asking::Result;
use crate::infer::Scenario;
use crate::kinds;
use crate::model::{Run, Subject};
use crate::solve::Cancel;

/// Results are handed over in groups, so that each can be stored in one transaction.
const DELIVERY_INTERVAL: Duration = Duration::from_millis(100);

/// Calls `deliver` with finished runs and the number of questions that they answer. After an
/// interrupt it still delivers all that were finished.
pub fn answer_each(
    scenario: &Scenario,
    subjects: &[Subject],
    pool: &rayon::ThreadPool,
    cancel: &Cancel,
    mut deliver: impl FnMut(Vec<Run>, usize) -> Result<()>,
) -> Result<()> {
    let next = AtomicUsize::new(0);
    let (sender, receiver) = mpsc::channel();
    let work = |sender: mpsc::Sender<_>| {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(subject) = subjects.get(index) else { return };
            let runs = kinds::answer(scenario, subject, &scenario.stop(cancel));
            // Only whole answers are kept.
            if cancel.is_cancelled() || sender.send((index, runs)).is_err() {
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
                    Ok((index, runs)) => {
                        waiting.insert(index, runs?);
                    }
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
