//! Sends a network to a running Cytoscape Desktop through CyREST.

use std::time::Duration;

use super::error::ExportError;
use crate::model::printable;

pub const DEFAULT_ADDRESS: &str = "http://127.0.0.1:1234";

/// Returns Cytoscape's id for the new network.
pub fn send_to_cytoscape(cx2: Vec<u8>, title: &str, address: &str) -> Result<i64, ExportError> {
    let address = address.trim_end_matches('/').trim_end_matches("/v1");
    let address =
        if address.contains("://") { address.into() } else { format!("http://{address}") };
    let absent = |cause: String| ExportError::NoCytoscape(address.clone(), cause);
    if !address.starts_with("http://") {
        return Err(absent("CyREST speaks plain http only".into()));
    }
    // A proxy could not reach a Cytoscape on this machine.
    let config =
        ureq::Agent::config_builder().proxy(None).http_status_as_error(false).max_redirects(0);
    let agent = config.timeout_global(Some(Duration::from_secs(120))).build().new_agent();

    let probe = agent
        .get(format!("{address}/v1/version"))
        .config()
        .timeout_global(Some(Duration::from_secs(5)));
    let version = probe.build().call().map_err(|error| absent(error.to_string()))?;
    if !version.status().is_success() {
        return Err(absent(format!(
            "something other than Cytoscape answered {}",
            version.status()
        )));
    }
    let request = agent
        .post(format!("{address}/v1/networks"))
        .query("format", "cx2")
        .query("title", title)
        .query("collection", title);
    let sent = request.content_type("application/json").send(cx2);
    let mut reply = sent.map_err(|error| ExportError::Refused(error.to_string()))?;
    let body = reply.body_mut().read_to_string().unwrap_or_default();
    let answer: serde_json::Value = serde_json::from_str(&body).unwrap_or_default();
    let id = answer["networkSUID"].as_i64().filter(|_| reply.status().is_success()).ok_or_else(
        || {
            ExportError::Refused(format!(
                "{}: {}",
                reply.status(),
                printable(&body.chars().take(200).collect::<String>())
            ))
        },
    )?;
    // The network is there whether or not the view zooms to it.
    let _ = agent.get(format!("{address}/v1/apply/fit/{id}")).call();
    Ok(id)
}
