//! One file's way from a server into the cache, over as many attempts as it takes.

use std::fs;
use std::io::{Read, Write};
use std::path::Path;
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};
use tempfile::NamedTempFile;
use ureq::Body;
use ureq::http::Response;

use super::request;
use crate::ingest::error::Fault;
use crate::ingest::formats::sniff;
use crate::ingest::limits;
use crate::ingest::progress::Progress;

const CHECK_THE_ADDRESS: &str = "Check the address";
const TRUST: &str = "If your site has its own authority, name its certificate in SSL_CERT_FILE";

/// What lets a server say that a file is still the same.
#[derive(Default, Serialize, Deserialize)]
pub struct Validators {
    pub etag: Option<String>,
    pub last_modified: Option<String>,
}

pub enum Failure {
    /// The server gave no file, and may do so later.
    Passing(String),
    /// It says so itself, perhaps with how long to wait.
    Busy(String, Option<Duration>),
    /// It has a file, which did not arrive whole.
    Broken(String),
    /// Asking again would not help. The second part is the advice.
    Refused(String, &'static str),
    Final(Fault),
}

pub struct Transfer<'a> {
    address: &'a str,
    path: &'a Path,
    cached: Option<&'a Validators>,
    progress: &'a dyn Progress,
    partial: Option<Partial>,
}

struct Partial {
    file: NamedTempFile,
    received: u64,
    expected: Option<u64>,
    validators: Validators,
}

fn header(response: &Response<Body>, name: &str) -> Option<String> {
    Some(response.headers().get(name)?.to_str().ok()?.trim().into())
}

impl<'a> Transfer<'a> {
    pub fn new(
        address: &'a str,
        path: &'a Path,
        cached: Option<&'a Validators>,
        progress: &'a dyn Progress,
    ) -> Self {
        Self { address, path, cached, progress, partial: None }
    }

    pub fn received(&self) -> u64 {
        self.partial.as_ref().map_or(0, |partial| partial.received)
    }

    pub fn attempt(&mut self) -> Result<(), Failure> {
        let mut response =
            request::get(self.address, &self.conditions(), self.progress).map_err(failure)?;
        let answer = format!("the server answered {}", response.status());
        let mut partial = match response.status().as_u16() {
            200 => self.begin(&response)?,
            206 | 416 => {
                let partial =
                    self.partial.take().filter(|partial| partial.is_continued_by(&response));
                partial.ok_or_else(|| {
                    Failure::Broken("the server could not resume the transfer".into())
                })?
            }
            304 if self.cached.is_some() => return Ok(()),
            429 | 503 => return Err(Failure::Busy(answer, retry_after(&response))),
            408 | 500.. => return Err(Failure::Passing(answer)),
            _ => return Err(Failure::Refused(answer, CHECK_THE_ADDRESS)),
        };
        match self.receive(&mut partial, &mut response.body_mut().as_reader()) {
            Ok(()) => self.keep(partial),
            Err(failure) => {
                self.partial = Some(partial);
                Err(failure)
            }
        }
    }

    fn conditions(&self) -> Vec<(&'static str, String)> {
        if let Some(Partial { received: received @ 1.., validators, .. }) = &self.partial {
            let strong = validators.etag.clone().filter(|etag| !etag.starts_with("W/"));
            let if_same =
                strong.or(validators.last_modified.clone()).map(|value| ("If-Range", value));
            return [("Range", format!("bytes={received}-"))].into_iter().chain(if_same).collect();
        }
        let if_changed = |cached: &Validators| {
            let by_date = || cached.last_modified.clone().map(|date| ("If-Modified-Since", date));
            cached.etag.clone().map(|etag| ("If-None-Match", etag)).or_else(by_date)
        };
        self.cached.and_then(if_changed).into_iter().collect()
    }

    fn unwritable(&self, error: &std::io::Error) -> Failure {
        Failure::Final(cache_problem(self.path.parent().unwrap_or(self.path), error))
    }

    fn begin(&mut self, response: &Response<Body>) -> Result<Partial, Failure> {
        self.partial = None;
        let file = tempfile::Builder::new()
            .suffix(".part")
            .tempfile_in(self.path.parent().unwrap_or(self.path));
        let expected = response.body().content_length();
        self.progress.start("downloading", expected);
        Ok(Partial {
            file: file.map_err(|error| self.unwritable(&error))?,
            received: 0,
            expected,
            validators: Validators {
                etag: header(response, "etag"),
                last_modified: header(response, "last-modified"),
            },
        })
    }

    fn receive(&self, partial: &mut Partial, body: &mut impl Read) -> Result<(), Failure> {
        let mut buffer = vec![0; 1 << 16];
        let broken = |error| Failure::Broken(format!("the transfer was cut off: {error}"));
        while let count @ 1.. = body.read(&mut buffer).map_err(broken)? {
            partial.file.write_all(&buffer[..count]).map_err(|error| self.unwritable(&error))?;
            partial.received += count as u64;
            self.progress.advance(count as u64);
            if self.progress.is_cancelled() {
                return Err(Failure::Final(Fault::Cancelled));
            } else if partial.received > limits::unpacked_bytes(u64::MAX) {
                return Err(Failure::Final(Fault::Limit("the download passed 64 GB".into())));
            }
        }
        if partial.expected.is_some_and(|expected| expected != partial.received) {
            return Err(Failure::Broken(format!(
                "the transfer was cut off after {} bytes",
                partial.received
            )));
        }
        Ok(())
    }

    fn keep(&self, Partial { file, validators, .. }: Partial) -> Result<(), Failure> {
        let unwritable = |error: std::io::Error| self.unwritable(&error);
        // A maintenance page must not take the place of a good file.
        let mut start = Vec::new();
        file.reopen()
            .and_then(|file| file.take(4096).read_to_end(&mut start))
            .map_err(unwritable)?;
        if let Err(page @ Fault::ErrorPage(_)) = sniff::format("", &String::from_utf8_lossy(&start))
        {
            return Err(match self.cached {
                Some(_) => Failure::Passing("the server sent a web page".into()),
                None => Failure::Final(page),
            });
        }
        file.as_file().sync_all().map_err(unwritable)?;
        file.persist(self.path).map_err(|error| unwritable(error.error))?;
        fs::write(
            self.path.with_extension("json"),
            serde_json::to_vec(&validators).unwrap_or_default(),
        )
        .map_err(unwritable)
    }
}

impl Partial {
    /// Whether a response holds the rest of the same file.
    fn is_continued_by(&self, response: &Response<Body>) -> bool {
        let range = header(response, "content-range").unwrap_or_default();
        range.starts_with(&format!("bytes {}-", self.received))
            && self.expected.is_some_and(|expected| range.ends_with(&format!("/{expected}")))
            && header(response, "etag").is_none_or(|etag| Some(etag) == self.validators.etag)
    }
}

fn failure(error: ureq::Error) -> Failure {
    let cause = error.to_string();
    match error {
        ureq::Error::BadUri(_) | ureq::Error::Http(_) | ureq::Error::TooManyRedirects => {
            Failure::Refused(cause, CHECK_THE_ADDRESS)
        }
        _ if cause.contains("certificate") => {
            Failure::Refused(format!("the server is not trusted ({cause})"), TRUST)
        }
        _ => Failure::Passing(cause),
    }
}

/// It may be in seconds, or a date.
fn retry_after(response: &Response<Body>) -> Option<Duration> {
    let value = header(response, "retry-after")?;
    let until = || httpdate::parse_http_date(&value).ok()?.duration_since(SystemTime::now()).ok();
    value.parse().ok().map(Duration::from_secs).or_else(until)
}

pub fn cache_problem(folder: &Path, error: &std::io::Error) -> Fault {
    Fault::Other(format!(
        "cannot write to the cache {} ({error}). Make room, or set cache under [downloads] in pipeline.toml",
        folder.display()
    ))
}
