//! Fetches releases into a cache. Only a complete download gets its final name.

use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use ureq::tls::{RootCerts, TlsConfig};

use super::digest::digest;
use crate::ingest::error::Problem;
use crate::ingest::limits;
use crate::ingest::progress::Progress;

const ATTEMPTS: u32 = 4;

/// Where database names lead: the `[downloads]` table of `pipeline.toml`.
///
/// ```
/// let mut ingest = pipeline::Ingest::of(["reactome"]);
/// ingest.downloads.cache = Some("downloads".into());
/// assert!(ingest.downloads.reactome.starts_with("https://"));
/// ```
#[non_exhaustive]
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Downloads {
    /// The address of `reactome`.
    pub reactome: String,
    /// The address of `reactome@N`; `{N}` stands for the release's number.
    #[serde(alias = "reactome_release")]
    pub reactome_release: String,
    /// The address of `nci-pid`.
    #[serde(alias = "nci_pid")]
    pub nci_pid: String,
    /// Where downloads are kept, if not in the user's cache.
    pub cache: Option<PathBuf>,
}

impl Default for Downloads {
    fn default() -> Self {
        Self {
            reactome: "https://reactome.org/download/current/biopax.zip".into(),
            reactome_release: "https://download.reactome.org/{N}/biopax.zip".into(),
            nci_pid:
                "https://www.pathwaycommons.org/archives/PC2/v12/PathwayCommons12.pid.BIOPAX.owl.gz"
                    .into(),
            cache: None,
        }
    }
}

/// What lets a server say that a cached file is still current.
#[derive(Default, Serialize, Deserialize)]
struct Validators {
    etag: Option<String>,
    last_modified: Option<String>,
}

enum Failure {
    /// The server gave no file, and may do so later.
    Passing(String),
    /// It has a file, which did not arrive whole.
    Broken(String),
    Final(Problem),
}

impl Downloads {
    /// The address that `input` stands for, if it is one or names a database.
    pub(super) fn address(&self, input: &str) -> Result<Option<String>, Problem> {
        let lower = input.to_ascii_lowercase();
        Ok(match (lower.as_str(), lower.split_once("://"), lower.strip_prefix("reactome@")) {
            ("reactome", ..) => Some(self.reactome.clone()),
            ("nci-pid", ..) => Some(self.nci_pid.clone()),
            (_, Some(("http" | "https", _)), _) => Some(input.into()),
            (_, Some(_), _) => {
                return Err(Problem::Other(
                    "only http and https addresses can be fetched. Download it first".into(),
                ));
            }
            (_, _, Some(number)) if number.parse::<u32>().is_ok() => {
                Some(self.reactome_release.replace("{N}", number))
            }
            (_, _, Some(_)) => {
                return Err(Problem::Other("give a release number, as in reactome@90".into()));
            }
            _ => None,
        })
    }

    fn cache_folder(&self) -> PathBuf {
        let variable =
            |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        let shared =
            variable("XDG_CACHE_HOME").or_else(|| Some(std::env::home_dir()?.join(".cache")));
        let default =
            shared.map_or_else(|| ".pipeline-cache".into(), |folder| folder.join("pipeline"));
        self.cache.clone().unwrap_or(default)
    }

    pub(super) fn fetch(&self, address: &str, progress: &dyn Progress) -> Result<PathBuf, Problem> {
        let folder = self.cache_folder();
        fs::create_dir_all(&folder).map_err(|error| cache_problem(&folder, &error))?;
        let path = folder.join(digest(address));
        let known = path.is_file().then(|| {
            let saved = fs::read(path.with_extension("json")).unwrap_or_default();
            serde_json::from_slice::<Validators>(&saved).unwrap_or_default()
        });
        if known.as_ref().is_some_and(|known| known.etag.is_none() && known.last_modified.is_none())
        {
            progress.warn(&format!(
                "using the cached download {}; delete it to fetch again",
                path.display()
            ));
            return Ok(path);
        }
        let mut attempt = 1;
        loop {
            match transfer(address, &path, known.as_ref(), progress) {
                Ok(()) => return Ok(path),
                Err(Failure::Final(problem)) => return Err(problem),
                Err(Failure::Passing(cause)) if known.is_some() => {
                    progress.warn(&format!(
                        "could not check for a newer file ({cause}); using the cached one"
                    ));
                    return Ok(path);
                }
                Err(Failure::Passing(cause) | Failure::Broken(cause)) if attempt == ATTEMPTS => {
                    return Err(Problem::Other(format!(
                        "the download failed {ATTEMPTS} times ({cause}). Check the connection and \
                         HTTPS_PROXY, or download the file yourself and ingest that"
                    )));
                }
                Err(Failure::Passing(cause) | Failure::Broken(cause)) => {
                    progress.warn(&format!("download failed ({cause}); trying again"));
                    std::thread::sleep(Duration::from_millis(150 << attempt));
                    attempt += 1;
                }
            }
        }
    }
}

fn transfer(
    address: &str,
    path: &Path,
    known: Option<&Validators>,
    progress: &dyn Progress,
) -> Result<(), Failure> {
    let mut request = agent().get(address);
    if let Some(etag) = known.and_then(|known| known.etag.as_ref()) {
        request = request.header("If-None-Match", etag);
    } else if let Some(date) = known.and_then(|known| known.last_modified.as_ref()) {
        request = request.header("If-Modified-Since", date);
    }
    let refused =
        |cause: String| Failure::Final(Problem::Other(format!("{cause}. Check the address")));
    let mut response = request.call().map_err(|error| match error {
        ureq::Error::BadUri(_) | ureq::Error::Http(_) | ureq::Error::TooManyRedirects => {
            refused(error.to_string())
        }
        error => Failure::Passing(error.to_string()),
    })?;
    let answer = format!("the server answered {}", response.status());
    match response.status().as_u16() {
        200 => {}
        304 if known.is_some() => return Ok(()),
        408 | 429 | 500.. => return Err(Failure::Passing(answer)),
        _ => return Err(refused(answer)),
    }
    let header =
        |name| response.headers().get(name).and_then(|value| value.to_str().ok()).map(String::from);
    let validators = Validators { etag: header("etag"), last_modified: header("last-modified") };
    let expected = response.body().content_length();
    progress.start("downloading", expected);

    let folder = path.parent().unwrap_or(path);
    let unwritable = |error: std::io::Error| Failure::Final(cache_problem(folder, &error));
    let mut partial =
        tempfile::Builder::new().suffix(".part").tempfile_in(folder).map_err(unwritable)?;
    let (mut body, mut buffer, mut received) =
        (response.body_mut().as_reader(), vec![0; 1 << 16], 0);
    let broken = |error| Failure::Broken(format!("the transfer was cut off: {error}"));
    while let count @ 1.. = body.read(&mut buffer).map_err(broken)? {
        partial.write_all(&buffer[..count]).map_err(unwritable)?;
        received += count as u64;
        progress.advance(count as u64);
        if progress.is_cancelled() {
            return Err(Failure::Final(Problem::Cancelled));
        }
        if received > limits::unpacked_bytes(u64::MAX) {
            return Err(Failure::Final(Problem::Limit("the download passed 64 GB".into())));
        }
    }
    if expected.is_some_and(|expected| expected != received) {
        return Err(Failure::Broken(format!("the transfer was cut off after {received} bytes")));
    }
    // A maintenance page must not take the place of a good file.
    let mut start = Vec::new();
    partial
        .reopen()
        .and_then(|file| file.take(4096).read_to_end(&mut start))
        .map_err(unwritable)?;
    if let Err(page @ Problem::ErrorPage(_)) =
        crate::ingest::formats::sniff::format("", &String::from_utf8_lossy(&start))
    {
        return Err(if known.is_some() {
            Failure::Passing("the server sent a web page".into())
        } else {
            Failure::Final(page)
        });
    }
    partial.as_file().sync_all().map_err(unwritable)?;
    partial.persist(path).map_err(|error| unwritable(error.error))?;
    fs::write(path.with_extension("json"), serde_json::to_vec(&validators).unwrap_or_default())
        .map_err(unwritable)
}

/// Follows redirects, takes proxies from the environment and trusts the system's certificates.
#[allow(deprecated, reason = "ring lacks post-quantum key exchange, but builds in seconds")]
fn agent() -> ureq::Agent {
    let tls = TlsConfig::builder()
        .root_certs(RootCerts::PlatformVerifier)
        .unversioned_rustls_crypto_provider(Arc::new(rustls::crypto::ring::default_provider()));
    ureq::Agent::config_builder()
        .tls_config(tls.build())
        .http_status_as_error(false)
        .user_agent(concat!("pipeline/", env!("CARGO_PKG_VERSION")))
        .timeout_connect(Some(Duration::from_secs(30)))
        .timeout_per_read(Some(Duration::from_secs(60)))
        .build()
        .new_agent()
}

fn cache_problem(folder: &Path, error: &std::io::Error) -> Problem {
    Problem::Other(format!(
        "cannot write to the cache {} ({error}). Make room, or set cache under [downloads] in pipeline.toml",
        folder.display()
    ))
}

/// An address fit to be shown and stored.
pub fn without_password(address: &str) -> String {
    let Some((scheme, rest)) = address.split_once("://") else { return address.into() };
    let authority = rest.split('/').next().unwrap_or_default();
    format!("{scheme}://{}", &rest[authority.rfind('@').map_or(0, |at| at + 1)..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stand_for_addresses() {
        let address = |input| Downloads::default().address(input);
        assert_eq!(
            address("reactome@90").unwrap().unwrap(),
            "https://download.reactome.org/90/biopax.zip"
        );
        assert_eq!(address("file.owl").unwrap(), None);
        assert!(address("reactome@latest").is_err());
        assert_eq!(without_password("http://me:secret@host/a@b"), "http://host/a@b");
    }
}
