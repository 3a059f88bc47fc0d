//! Runs a call without the GIL, while Python's thread looks out for Ctrl-C.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pipeline::{Call, Cancel, Error, Event};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// How long Ctrl-C may go unnoticed.
const POLL: Duration = Duration::from_millis(50);

/// An event's kind, text and number.
type Message = (&'static str, String, Option<u64>);

/// Calls `listener` with each message. If that or a signal's handler raises, the job is cancelled.
pub fn watched<T: Send>(
    listener: &Bound<PyAny>,
    job: impl FnOnce(&Call) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let (py, cancel) = (listener.py(), &Cancel::default());
    let (sender, mut receiver) = mpsc::channel();
    std::thread::scope(|scope| {
        let worker = std::thread::Builder::new().spawn_scoped(scope, move || {
            // The receiver outlives this thread, so sending cannot fail.
            let observer = |event: Event| drop(sender.send(message(event)));
            job(&Call::default().cancelled_by(cancel).observed_by(&observer))
        })?;
        let mut listen = || -> PyResult<()> {
            loop {
                let receiver = &mut receiver;
                match py.detach(move || receiver.recv_timeout(POLL)) {
                    Ok(message) => drop(listener.call1(message)?),
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => return Ok(()),
                }
                py.check_signals()?;
            }
        };
        let listened = listen().inspect_err(|_| cancel.cancel());
        let outcome =
            py.detach(|| worker.join()).unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        listened?;
        outcome.map_err(raised)
    })
}

/// Runs a short job without the GIL.
pub fn detached<T: Send>(py: Python, job: impl FnOnce() -> Result<T, Error> + Send) -> PyResult<T> {
    py.detach(job).map_err(raised)
}

fn message(event: Event) -> Message {
    match event {
        Event::Started(stage, total) => ("started", stage.into(), total),
        Event::Advanced(count) => ("advanced", String::new(), Some(count)),
        Event::Warning(text) => ("warning", text.into(), None),
        Event::Note(text) | Event::Hint(text) => ("note", text.into(), None),
        _ => ("other", String::new(), None),
    }
}

/// The exception that `errors.py` has for the error's kind.
pub fn raised(error: Error) -> PyErr {
    Python::attach(|py| {
        let arguments = (format!("{:?}", error.kind()), error.to_string());
        let made = py
            .import("pathway_pipeline.errors")
            .and_then(|errors| errors.call_method1("of_kind", arguments));
        made.map_or_else(|failure| failure, PyErr::from_value)
    })
}

pub fn to_json(value: &impl serde::Serialize) -> PyResult<String> {
    serde_json::to_string(value).map_err(|error| PyValueError::new_err(error.to_string()))
}

pub fn from_json<T: serde::de::DeserializeOwned>(text: &str) -> PyResult<T> {
    serde_json::from_str(text).map_err(|error| PyValueError::new_err(error.to_string()))
}
