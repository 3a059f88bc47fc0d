//! Keeps out other users of the machine, and other pages of the browser.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use sha2::{Digest, Sha256};

use super::session::Session;

pub async fn guard(State(session): State<Arc<Session>>, request: Request, next: Next) -> Response {
    let mut response = match refusal(&session, &request) {
        Some(reason) => (StatusCode::FORBIDDEN, reason).into_response(),
        None => next.run(request).await,
    };
    // A link to a database must not carry the token there.
    for (name, value) in [
        (header::REFERRER_POLICY, "same-origin"),
        (header::CACHE_CONTROL, "no-store"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

fn refusal(session: &Session, request: &Request) -> Option<&'static str> {
    let is_own = |host: &[u8]| {
        ["127.0.0.1", "localhost"]
            .iter()
            .any(|name| format!("{name}:{}", session.port).as_bytes() == host)
    };
    let values = |name| request.headers().get_all(name).into_iter().map(HeaderValue::as_bytes);
    let token = request
        .uri()
        .query()
        .unwrap_or_default()
        .split('&')
        .find_map(|pair| pair.strip_prefix("token="));
    if values(header::HOST).count() != 1 || !values(header::HOST).all(is_own) {
        Some("This page answers only under the address that `pipeline serve` printed.\n")
    } else if !values(header::ORIGIN)
        .all(|origin| origin.strip_prefix(b"http://").is_some_and(is_own))
    {
        Some("Other pages may not use this one.\n")
    // The time that it takes to compare digests tells nothing of the token.
    } else if Sha256::digest(token.unwrap_or_default()) != Sha256::digest(&session.token) {
        Some(
            "The token is missing or wrong. Open the whole address that `pipeline serve` printed.\n",
        )
    } else {
        None
    }
}
