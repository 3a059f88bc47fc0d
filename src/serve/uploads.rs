//! Files that the page sends. They get names of our own making.

use std::io::Write;
use std::path::{Path, PathBuf};

use axum::extract::Request;
use axum::http::{StatusCode, header};
use futures_util::StreamExt;

use super::session::{Session, random_text};

pub const MOST_RELEASE_BYTES: u64 = 1 << 30;
pub const MOST_TABLE_BYTES: u64 = 64 << 20;
const MOST_LETTERS: usize = 80;

pub type Refusal = (StatusCode, String);

/// A file in a folder of its own, which goes with it unless it is kept.
pub struct Upload {
    pub folder: tempfile::TempDir,
    /// The sender's name for it, with nothing that a path could be made of.
    pub name: String,
}

pub async fn receive(
    session: &Session,
    name: &str,
    most: u64,
    request: Request,
) -> Result<Upload, Refusal> {
    let too_large = || {
        (
            StatusCode::PAYLOAD_TOO_LARGE,
            format!("the file is larger than {} MB. Give it to the command line", most >> 20),
        )
    };
    let failed = |error: std::io::Error| {
        (
            StatusCode::INSUFFICIENT_STORAGE,
            format!("cannot keep the file ({error}). Check the free space"),
        )
    };
    let announced = request
        .headers()
        .get(header::CONTENT_LENGTH)
        .and_then(|length| length.to_str().ok()?.parse().ok());
    if announced.is_some_and(|length: u64| length > most) {
        return Err(too_large());
    }
    let mut builder = tempfile::Builder::new();
    let folder = builder
        .prefix(&random_text().map_err(failed)?)
        .rand_bytes(0)
        .tempdir_in(&session.folder)
        .map_err(failed)?;
    let upload = Upload { folder, name: plain_name(name) };
    let mut file =
        std::fs::File::create(upload.folder.path().join(&upload.name)).map_err(failed)?;
    let (mut chunks, mut length) = (request.into_body().into_data_stream(), 0);
    while let Some(chunk) = chunks.next().await {
        let chunk = chunk.map_err(|error| {
            (StatusCode::BAD_REQUEST, format!("the upload broke off ({error}). Try again"))
        })?;
        length += chunk.len() as u64;
        if length > most {
            return Err(too_large());
        }
        file.write_all(&chunk).map_err(failed)?;
    }
    Ok(upload)
}

fn plain_name(name: &str) -> String {
    let last = name.rsplit(['/', '\\']).next().unwrap_or_default();
    let letters =
        last.chars().map(|c| if c.is_ascii_alphanumeric() || "._-".contains(c) { c } else { '_' });
    let name: String = letters.skip(last.chars().count().saturating_sub(MOST_LETTERS)).collect();
    Some(name.trim_start_matches(['.', '-']))
        .filter(|name| !name.is_empty())
        .unwrap_or("upload")
        .into()
}

/// The file that was kept under `id`. The id is only compared, never made part of a path.
pub fn kept(folder: &Path, id: &str) -> Option<PathBuf> {
    let own = folder.read_dir().ok()?.flatten().find(|entry| entry.file_name() == id)?;
    Some(own.path().read_dir().ok()?.flatten().next()?.path())
}
