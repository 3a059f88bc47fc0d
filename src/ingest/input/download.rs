//! Fetches releases into a cache. Only a complete download gets its final name.

use std::fs;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use etcetera::base_strategy::{BaseStrategy, Xdg};
use serde::Deserialize;

use super::digest::digest;
use super::transfer::{Failure, Transfer, Validators, cache_problem};
use crate::ingest::error::Fault;
use crate::ingest::progress::Progress;

/// Tries in a row that bring nothing; more for a server that says that it is busy.
const ATTEMPTS: u32 = 4;
const ATTEMPTS_IF_BUSY: u32 = 7;
const FIRST_PAUSE: Duration = Duration::from_millis(500);
const LONGEST_PAUSE: Duration = Duration::from_secs(300);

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
                "https://download.baderlab.org/PathwayCommons/PC2/v12/PathwayCommons12.pid.BIOPAX.owl.gz"
                    .into(),
            cache: None,
        }
    }
}

impl Downloads {
    /// The address that `input` stands for, if it is one or names a database.
    pub(super) fn address(&self, input: &str) -> Result<Option<String>, Fault> {
        let lower = input.to_ascii_lowercase();
        Ok(match (lower.as_str(), lower.split_once("://"), lower.strip_prefix("reactome@")) {
            ("reactome", ..) => Some(self.reactome.clone()),
            ("nci-pid", ..) => Some(self.nci_pid.clone()),
            (_, Some(("http" | "https", _)), _) => Some(input.into()),
            (_, Some(_), _) => {
                return Err(Fault::Other(
                    "only http and https addresses can be fetched. Download it first".into(),
                ));
            }
            (_, _, Some(number)) if number.parse::<u32>().is_ok() => {
                Some(self.reactome_release.replace("{N}", number))
            }
            (_, _, Some(_)) => {
                return Err(Fault::Other("give a release number, as in reactome@90".into()));
            }
            _ => None,
        })
    }

    fn cache_folder(&self) -> PathBuf {
        let default = Xdg::new()
            .map_or_else(|_| ".pipeline-cache".into(), |base| base.cache_dir().join("pipeline"));
        self.cache.clone().unwrap_or(default)
    }

    pub(super) fn fetch(&self, address: &str, progress: &dyn Progress) -> Result<PathBuf, Fault> {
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
        let (mut transfer, mut failures) =
            (Transfer::new(address, &path, known.as_ref(), progress), 0);
        loop {
            let before = transfer.received();
            let Err(failure) = transfer.attempt() else { return Ok(path) };
            failures = if transfer.received() > before { 1 } else { failures + 1 };
            let (cause, attempts, asked) = match failure {
                Failure::Final(problem) => return Err(problem),
                Failure::Refused(cause, _) | Failure::Passing(cause) | Failure::Busy(cause, _)
                    if known.is_some() && before == 0 =>
                {
                    progress.warn(&format!(
                        "could not check for a newer file ({cause}); using the cached one"
                    ));
                    return Ok(path);
                }
                Failure::Refused(cause, advice) => {
                    return Err(Fault::Other(format!("{cause}. {advice}")));
                }
                Failure::Busy(cause, Some(asked)) if asked > LONGEST_PAUSE => {
                    return Err(Fault::Other(format!(
                        "{cause}, and asks for {} minutes. Try again then",
                        asked.as_secs() / 60
                    )));
                }
                Failure::Busy(cause, asked) => (cause, ATTEMPTS_IF_BUSY, asked),
                Failure::Passing(cause) | Failure::Broken(cause) => (cause, ATTEMPTS, None),
            };
            if failures >= attempts {
                return Err(Fault::Other(format!(
                    "the download failed {failures} times ({cause}). Check the connection and \
                     HTTPS_PROXY, or download the file yourself and ingest that"
                )));
            }
            let pause = (FIRST_PAUSE * (1 << (failures - 1))).max(asked.unwrap_or_default());
            progress.warn(&format!(
                "download failed ({cause}); trying again in {} s",
                pause.as_secs_f32().ceil()
            ));
            wait(pause, progress)?;
        }
    }
}

fn wait(pause: Duration, progress: &dyn Progress) -> Result<(), Fault> {
    let started = Instant::now();
    while started.elapsed() < pause {
        if progress.is_cancelled() {
            return Err(Fault::Cancelled);
        }
        std::thread::sleep(Duration::from_millis(50));
    }
    Ok(())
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
