//! What the page can ask for.

use std::sync::Arc;

use axum::extract::{Query, Request, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router, middleware};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::guard::guard;
use super::jobs::{job, look_up};
use super::page::page;
use super::recipes::{as_command, as_python};
use super::session::Session;
use super::uploads::{self, MOST_RELEASE_BYTES, MOST_TABLE_BYTES, Refusal};
use super::view::View;
use super::wording::for_the_page;
use crate::engine::{Answer, Call, Connection, Error, Figure, Ingest, Outputs};

const MOST_COMPLETIONS: usize = 12;

type Shared = State<Arc<Session>>;

pub fn router(session: Arc<Session>) -> Router {
    Router::new()
        .route("/", get(page))
        .route("/api/releases", post(releases))
        .route("/api/example", post(example))
        .route("/api/ingest", post(ingest))
        .route("/api/table", post(table))
        .route("/api/complete", post(complete))
        .route("/api/ask", post(ask))
        .route("/api/verify", post(verify))
        .route("/api/cytoscape", post(cytoscape))
        .route("/api/export", get(export))
        .layer(middleware::from_fn_with_state(session.clone(), guard))
        .with_state(session)
}

async fn releases(State(session): Shared) -> Response {
    look_up(move |_| Ok(json!({"releases": session.releases()?, "first": session.release})))
}

async fn example(State(session): Shared) -> Response {
    job(move |_| {
        if !session.releases()?.iter().any(|name| name == "example") {
            session.pipeline.add_example()?;
        }
        Ok("example")
    })
}

#[derive(Deserialize)]
struct FileName {
    name: String,
}

async fn ingest(
    State(session): Shared,
    Query(file): Query<FileName>,
    request: Request,
) -> Result<Response, Refusal> {
    let upload = uploads::receive(&session, &file.name, MOST_RELEASE_BYTES, request).await?;
    Ok(job(move |call| {
        // With "./" in front, no name is that of a database to download.
        let mut ingest = Ingest::of([format!("./{}", upload.name)]);
        // A dropped file never replaces a release.
        let (wanted, taken) = (ingest.release_name(), session.releases()?);
        ingest.name = [wanted.clone()]
            .into_iter()
            .chain((2..).map(|number| format!("{wanted}-{number}")))
            .find(|name| !taken.contains(name));
        let ingested =
            session.pipeline.ingest_with(&ingest, &call.clone().in_folder(upload.folder.path()))?;
        drop(upload);
        Ok(ingested.stats.release)
    }))
}

async fn table(
    State(session): Shared,
    Query(file): Query<FileName>,
    request: Request,
) -> Result<Response, Refusal> {
    let folder =
        uploads::receive(&session, &file.name, MOST_TABLE_BYTES, request).await?.folder.keep();
    Ok(look_up(move |_| Ok(folder.file_name().unwrap_or_default().to_string_lossy().into_owned())))
}

#[derive(Deserialize)]
struct Typed {
    release: Option<String>,
    text: String,
    are_pathways: bool,
}

async fn complete(State(session): Shared, Json(typed): Json<Typed>) -> Response {
    look_up(move |_| {
        session.engine(typed.release.as_deref())?.completions(
            &typed.text,
            typed.are_pathways,
            MOST_COMPLETIONS,
        )
    })
}

/// `Reply` in `page.js` is its other half.
#[derive(Serialize)]
struct Reply {
    answer: u64,
    /// The route that is shown, which is the last if there are fewer than were asked for.
    route: usize,
    verdict: String,
    assumptions: Vec<String>,
    text: String,
    figure: Option<Figure>,
    /// Of `downstream` and `upstream`.
    connections: Vec<Connection>,
    command: String,
    python: String,
}

async fn ask(State(session): Shared, Json(view): Json<View>) -> Response {
    job(move |call| {
        reply(&session, &view, call).map_err(|error| view.by_own_names(&session, error))
    })
}

fn reply(session: &Session, view: &View, call: &Call) -> Result<Reply, Error> {
    let (question, engine) = (view.question(session)?, session.engine(view.release.as_deref())?);
    let answer = engine.ask(&question, call)?;
    let all = answer.runs().clone();
    call.ensure_not_cancelled()?;
    let (route, store) = (all.len(), session.pipeline.path().to_string_lossy());
    // The answers to several contrasts are shown together.
    let runs =
        all.get(route.saturating_sub(1)).filter(|_| question.contrast.is_empty()).unwrap_or(all);
    let runs = view.by.map_or(runs.clone(), |grain| runs.by(grain));
    let (mut figure, mut connections, mut shown) = (None, Vec::new(), answer.clone());
    let verdict = match &answer {
        Answer::Connections(found, _) => {
            connections.clone_from(&found.rows);
            found.summary()
        }
        Answer::Predictions(found, _) => {
            figure = Some(found.figure()?);
            found.summary()
        }
        Answer::Runs(_) | Answer::Losses(..) => {
            shown = Answer::Runs(runs.clone());
            runs.verdicts().collect::<Vec<_>>().join("; ")
        }
        _ => for_the_page(answer.to_string().lines().next().unwrap_or_default()),
    };
    let kept = if figure.is_some() { answer } else { Answer::Runs(runs.clone()) };
    Ok(Reply {
        route,
        verdict,
        assumptions: runs.assumptions(),
        text: shown.to_string(),
        connections,
        figure: figure.map_or_else(|| runs.figure(!view.show_missed), |own| Ok(Some(own)))?,
        command: as_command(&question, &store, engine.name()),
        python: as_python(&question, &store, engine.name()),
        answer: session.keep(kept),
    })
}

#[derive(Deserialize)]
struct Kept {
    answer: u64,
    #[serde(default)]
    show_missed: bool,
    #[serde(default)]
    format: String,
}

async fn verify(State(session): Shared, Json(kept): Json<Kept>) -> Response {
    job(move |call| {
        let verdicts = session.answer(kept.answer)?.runs().verify_until(&call.cancel);
        Ok(verdicts.into_iter().min_by_key(|own| (own.valid, own.complete)))
    })
}

/// Its address is the study's, or the usual one: never one that a request names.
async fn cytoscape(State(session): Shared, Json(kept): Json<Kept>) -> Response {
    let outputs = session.study.completed(Outputs { cytoscape: true, ..Outputs::default() });
    job(move |call| {
        let answer = session.answer(kept.answer)?;
        let hide_missed = !kept.show_missed && !answer.runs().is_empty();
        answer.export(&Outputs { hide_missed, ..outputs }, call)
    })
}

async fn export(State(session): Shared, Query(kept): Query<Kept>) -> Result<Response, Refusal> {
    let refused = |error: &dyn std::fmt::Display| (StatusCode::BAD_REQUEST, error.to_string());
    if !kept.format.chars().all(|c| c.is_ascii_alphanumeric() || c == '.') {
        return Err(refused(&"that is no format"));
    }
    let disposition = format!("attachment; filename=\"pathway.{}\"", kept.format);
    let render = move || session.answer(kept.answer)?.render(&kept.format, !kept.show_missed);
    let bytes = tokio::task::spawn_blocking(render)
        .await
        .map_err(|error| refused(&error))?
        .map_err(|error| refused(&error))?;
    Ok(([(header::CONTENT_DISPOSITION, disposition)], bytes).into_response())
}
