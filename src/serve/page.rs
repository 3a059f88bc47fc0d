//! The page, whole, in one response.

use axum::http::header;
use axum::response::{Html, IntoResponse, Response};
use base64::Engine;
use sha2::{Digest, Sha256};

use crate::engine::{VIEWER_SCRIPT, VIEWER_STYLE, VIEWER_TOOLS};

pub async fn page() -> Response {
    let script =
        [VIEWER_SCRIPT, include_str!("page/server.js"), include_str!("page/page.js")].concat();
    let style = [VIEWER_STYLE, include_str!("page/page.css")].concat();
    let [own_script, own_style] = [&script, &style]
        .map(|text| base64::engine::general_purpose::STANDARD.encode(Sha256::digest(text)));
    // Nothing else may run, and nothing may be fetched from anywhere else.
    let policy = format!(
        "default-src 'none'; script-src 'sha256-{own_script}'; style-src 'sha256-{own_style}'; connect-src 'self'; img-src data:; form-action 'none'; base-uri 'none'; frame-ancestors 'none'"
    );
    let html = include_str!("page/page.html")
        .replace("<!-- tools -->", VIEWER_TOOLS)
        .replace("<!-- style -->", &format!("<style>{style}</style>"))
        .replace("<!-- script -->", &format!("<script>{script}</script>"));
    ([(header::CONTENT_SECURITY_POLICY, policy)], Html(html)).into_response()
}
