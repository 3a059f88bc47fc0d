//! The names that a flag gives, and what is said of those that do not fit.

use std::path::PathBuf;

use super::call::Call;
use super::error::{Error, ErrorKind, Result, usage};
use crate::ingest::{ListOptions, read_names};
use crate::model::{counted, some_of};
use crate::names::{Meaning, Miss, NameError, Names, Wanted};

/// Of a long list, only so many errors or remarks are spelt out.
const MOST_TOLD: usize = 5;

pub struct Resolver<'a> {
    pub names: &'a Names,
    pub call: &'a Call<'a>,
    pub column: Option<&'a str>,
}

/// A name, and the line of the list that it came from.
pub struct Given {
    pub name: String,
    pub place: Option<String>,
}

impl Given {
    fn locate(&self, error: NameError) -> Error {
        match &self.place {
            Some(place) => Error::from(error).within(place),
            None => error.into(),
        }
    }
}

impl Resolver<'_> {
    /// The words of a flag, with each `@FILE` or `@FILE:COLUMN` replaced by its names.
    pub fn given(&self, words: &[String]) -> Result<Vec<Given>> {
        let mut all = Vec::new();
        for word in words {
            match word.strip_prefix('@').filter(|file| !file.is_empty()).map(|file| self.file(file))
            {
                Some((path, column)) if path.exists() || !self.names.is_known(word) => {
                    let reading = ListOptions {
                        column,
                        is_known: &|name| self.names.is_known(name),
                        is_misspelt: &|name| self.names.is_misspelt(name),
                        warn: &|text| self.call.warn(&format!("{}: {text}", path.display())),
                        is_cancelled: &|| self.call.cancel.is_cancelled(),
                    };
                    let mut listed = read_names(&path, &reading)?;
                    self.drop_strangers(&mut listed, reading.warn);
                    for (line, name) in listed {
                        let line = if line > 0 { format!(": line {line}") } else { String::new() };
                        all.push(Given { name, place: Some(format!("{}{line}", path.display())) });
                    }
                }
                _ if word.trim().is_empty() => {
                    return usage("a name is empty. Check the quotes and variables in the command");
                }
                _ => all.push(Given { name: word.trim().into(), place: None }),
            }
        }
        Ok(all)
    }

    /// A list in SBML serves many models, so a species that this one lacks is no slip.
    fn drop_strangers(&self, listed: &mut Vec<(usize, String)>, warn: &dyn Fn(String)) {
        let is_stranger =
            |(line, name): &(usize, String)| *line == 0 && !self.names.has(name, Wanted::Vertex);
        if !listed.iter().all(is_stranger) {
            let strangers: Vec<_> =
                listed.extract_if(.., |entry| is_stranger(entry)).map(|entry| entry.1).collect();
            if !strangers.is_empty() {
                warn(format!(
                    "left out {}, which the release lacks",
                    some_of(&strangers, MOST_TOLD)
                ));
            }
        }
    }

    pub fn file<'w>(&'w self, text: &'w str) -> (PathBuf, Option<&'w str>) {
        match text.rsplit_once(':') {
            Some((file, column))
                if !self.call.path(text).exists() && self.call.path(file).exists() =>
            {
                (self.call.path(file), Some(column))
            }
            _ => (self.call.path(text), self.column),
        }
    }

    /// Every name has to fit. The error tells of all that do not.
    pub fn each_of<T>(
        &self,
        list: &[Given],
        find: impl Fn(&str) -> std::result::Result<T, NameError>,
    ) -> Result<Vec<T>> {
        let (mut found, mut errors) = (Vec::new(), Vec::new());
        for given in list {
            match find(&given.name) {
                Ok(item) => found.push(item),
                Err(error) => errors.push(given.locate(error)),
            }
            // Each error looks for near names, which is slow.
            if errors.len() > MOST_TOLD {
                break;
            }
        }
        combined(errors).map_or(Ok(found), Err)
    }

    /// What each name means, where genes may be meant. With `is_lenient`, and in a file, a name
    /// that fits nothing is reported and left out. So is a real gene that the release lacks.
    pub fn meanings(&self, words: &[String], is_lenient: bool) -> Result<Vec<Meaning>> {
        let list = self.given(words)?;
        let (mut found, mut missed, mut remarks) = (Vec::new(), Vec::new(), Vec::new());
        for given in &list {
            match self.names.meaning(&given.name, is_lenient || given.place.is_some())? {
                Ok(meaning) => {
                    remarks.extend(
                        meaning.found.note.as_ref().map(|note| format!("'{}' {note}", given.name)),
                    );
                    found.push(meaning);
                }
                Err(miss) => missed.push((given, miss)),
            }
        }
        let is_fatal = |(given, miss): &&(&Given, Miss)| {
            found.is_empty() || !(is_lenient || given.place.is_some() || miss.symbol().is_some())
        };
        let examples: Vec<_> = missed.iter().map(|(given, _)| &given.name).collect();
        if found.is_empty()
            && is_lenient
            && !missed.is_empty()
            && !missed.iter().any(|(_, miss)| miss.needs_attention())
        {
            let text = format!(
                "the release has none of these genes ({}). `pipeline names` tells why",
                some_of(&examples, MOST_TOLD)
            );
            return Err(Error::new(ErrorKind::UnknownName, text));
        }
        let error = |(given, miss): &(&Given, Miss)| {
            given.locate(self.names.error(&given.name, miss, Wanted::Vertex))
        };
        if let Some(error) =
            combined(missed.iter().filter(is_fatal).take(MOST_TOLD + 1).map(error).collect())
        {
            return Err(error);
        }
        if !missed.is_empty() {
            let (lacking, all) = (missed.len(), counted(list.len(), "gene"));
            self.call.warn(&format!(
                "the release lacks {lacking} of the {all} ({}); `pipeline names` reports on each",
                some_of(&examples, MOST_TOLD)
            ));
        }
        let problems = missed.iter().filter(|(_, miss)| miss.needs_attention());
        self.remark(problems.map(|(given, miss)| format!("'{}' {miss}", given.name)).collect());
        self.remark(remarks);
        Ok(found)
    }

    pub fn remark(&self, remarks: Vec<String>) {
        for remark in remarks.iter().take(MOST_TOLD) {
            self.call.warn(remark);
        }
        if remarks.len() > MOST_TOLD {
            self.call.warn(&format!(
                "and {} more like these; `pipeline names` has them all",
                remarks.len() - MOST_TOLD
            ));
        }
    }
}

fn combined(errors: Vec<Error>) -> Option<Error> {
    let mut lines: Vec<_> = errors.iter().take(MOST_TOLD).map(Error::to_string).collect();
    if errors.len() > MOST_TOLD {
        lines.push("and there are more; `pipeline names` reports on a whole list".into());
    }
    Some(Error::new(errors.first()?.kind(), lines.join("\n")))
}
