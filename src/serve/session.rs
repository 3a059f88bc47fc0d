//! What one server keeps while it runs.

use std::collections::VecDeque;
use std::io;
use std::sync::{Mutex, PoisonError};

use tempfile::TempDir;

use crate::engine::{Answer, Engine, Error, ErrorKind, Pipeline, Study};

/// So many answers can still be checked and downloaded.
const ANSWERS_KEPT: usize = 32;

pub struct Session {
    pub port: u16,
    pub token: String,
    pub pipeline: Pipeline,
    pub study: Study,
    /// The one to show first.
    pub release: Option<String>,
    /// For uploads. Only this user can read it, and it goes with the server.
    pub folder: TempDir,
    answers: Mutex<VecDeque<(u64, Answer)>>,
}

pub fn random_text() -> io::Result<String> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|error| io::Error::other(error.to_string()))?;
    Ok(bytes.iter().map(|byte| format!("{byte:02x}")).collect())
}

impl Session {
    pub fn new(
        port: u16,
        pipeline: Pipeline,
        study: Study,
        release: Option<String>,
    ) -> io::Result<Self> {
        #[cfg_attr(not(unix), expect(unused_mut))]
        let mut folder = tempfile::Builder::new();
        #[cfg(unix)]
        folder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        Ok(Self {
            port,
            token: random_text()?,
            pipeline,
            study,
            release,
            folder: folder.tempdir()?,
            answers: Mutex::default(),
        })
    }

    pub fn engine(&self, release: Option<&str>) -> Result<Engine, Error> {
        self.pipeline.engine(release.or(self.release.as_deref()))?.with_id_maps(&self.study.id_map)
    }

    pub fn releases(&self) -> Result<Vec<String>, Error> {
        match self.pipeline.releases() {
            Ok(releases) => Ok(releases.into_iter().map(|release| release.name).collect()),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(Vec::new()),
            Err(error) => Err(error),
        }
    }

    /// Returns the number by which it can be had again.
    pub fn keep(&self, answer: Answer) -> u64 {
        let mut answers = self.answers.lock().unwrap_or_else(PoisonError::into_inner);
        let number = answers.back().map_or(1, |(last, _)| last + 1);
        answers.push_back((number, answer));
        if answers.len() > ANSWERS_KEPT {
            answers.pop_front();
        }
        number
    }

    pub fn answer(&self, number: u64) -> Result<Answer, Error> {
        let answers = self.answers.lock().unwrap_or_else(PoisonError::into_inner);
        let found =
            answers.iter().find(|(own, _)| *own == number).map(|(_, answer)| answer.clone());
        found.ok_or_else(|| {
            Error::new(ErrorKind::NotFound, "that answer is no longer kept. Reload the page")
        })
    }
}
