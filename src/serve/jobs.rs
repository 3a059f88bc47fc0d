//! Slow work as a stream of JSON lines: its progress and warnings, then its result or its error.
//! It is cancelled when the page stops listening.

use std::convert::Infallible;
use std::time::Duration;

use axum::body::Body;
use axum::http::header;
use axum::response::{IntoResponse, Response};
use futures_util::future::OptionFuture;
use serde::Serialize;
use serde_json::json;
use tokio::sync::{Semaphore, mpsc};

use super::wording::for_the_page;
use crate::engine::{Call, Cancel, Error, Event};

/// Only a write shows that the other end has gone.
const HEARTBEAT: Duration = Duration::from_millis(250);

/// So many questions are worked on at once.
static TURNS: Semaphore = Semaphore::const_new(8);

struct CancelOnDrop(Cancel);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// It starts at once, however many questions are running.
pub fn look_up<T: Serialize>(
    work: impl FnOnce(&Call) -> Result<T, Error> + Send + 'static,
) -> Response {
    started(None, work)
}

/// It waits for its turn.
pub fn job<T: Serialize>(
    work: impl FnOnce(&Call) -> Result<T, Error> + Send + 'static,
) -> Response {
    started(Some(&TURNS), work)
}

fn started<T: Serialize>(
    turns: Option<&'static Semaphore>,
    work: impl FnOnce(&Call) -> Result<T, Error> + Send + 'static,
) -> Response {
    let ((sender, receiver), cancel) = (mpsc::unbounded_channel(), Cancel::default());
    let listening = CancelOnDrop(cancel.clone());
    let run = move || {
        // It fails only once nobody listens.
        let send = |line: serde_json::Value| drop(sender.send(format!("{line}\n")));
        let observer = |event: Event| match event {
            Event::Started(stage, total) => send(json!({"stage": stage, "total": total})),
            Event::Advanced(count) => send(json!({"advanced": count})),
            Event::Warning(text) | Event::Note(text) => {
                send(json!({"warning": for_the_page(text)}))
            }
            Event::Hint(_) => {}
        };
        send(match work(&Call::default().cancelled_by(&cancel).observed_by(&observer)) {
            Ok(result) => json!({"result": result}),
            Err(error) => json!({"error": for_the_page(&error.to_string())}),
        });
    };
    tokio::spawn(async move {
        let _turn = OptionFuture::from(turns.map(Semaphore::acquire)).await;
        tokio::task::spawn_blocking(run).await
    });
    let lines =
        futures_util::stream::unfold((receiver, listening), async |(mut receiver, listening)| {
            let line = tokio::time::timeout(HEARTBEAT, receiver.recv())
                .await
                .unwrap_or(Some("\n".into()))?;
            Some((Ok::<_, Infallible>(line), (receiver, listening)))
        });
    ([(header::CONTENT_TYPE, "application/x-ndjson")], Body::from_stream(lines)).into_response()
}
