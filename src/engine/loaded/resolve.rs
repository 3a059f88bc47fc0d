//! Turns the names and files of a question into subjects and settings.

use std::sync::Arc;

use super::weights::weights;
use crate::engine::asking::question::{Command, Count, Question};
use crate::engine::call::Call;
use crate::engine::error::{Error, Result, usage};
use crate::infer::{InferError, Names, Wanted};
use crate::ingest::read_names;
use crate::model::{Alternatives, ItemId, Settings, Subject, counted};

/// Where `--alternatives all` stops unless it is told.
const MOST_ALTERNATIVES: u32 = 1000;

pub struct Resolver<'a> {
    pub names: &'a Names,
    pub call: &'a Call<'a>,
}

/// A name, and the line of the list that it came from.
struct Given {
    name: String,
    place: Option<String>,
}

impl Given {
    fn resolve<T>(&self, find: impl Fn(&str) -> std::result::Result<T, InferError>) -> Result<T> {
        find(&self.name).map_err(|error| match &self.place {
            Some(place) => Error::from(error).within(place),
            None => error.into(),
        })
    }
}

impl Resolver<'_> {
    /// The words of a flag, with each `@FILE` replaced by its names.
    fn given(&self, words: &[String]) -> Result<Vec<Given>> {
        let mut all = Vec::new();
        for word in words {
            match word
                .strip_prefix('@')
                .filter(|file| !file.is_empty())
                .map(|file| self.call.path(file))
            {
                Some(path) if path.exists() || !self.names.is_known(word) => {
                    let listed = read_names(
                        &path,
                        |name| self.names.is_known(name),
                        |name| self.names.is_misspelt(name),
                        |text| self.call.warn(&text),
                    )?;
                    let place = |line| Some(format!("{}: line {line}", path.display()));
                    all.extend(
                        listed.into_iter().map(|(line, name)| Given { name, place: place(line) }),
                    );
                }
                _ if word.trim().is_empty() => {
                    return usage("a name is empty. Check the quotes and variables in the command");
                }
                _ => all.push(Given { name: word.trim().into(), place: None }),
            }
        }
        Ok(all)
    }

    /// In the order given, without repeats.
    fn items(&self, words: &[String], wanted: Wanted) -> Result<Vec<ItemId>> {
        let find = |given: &Given| given.resolve(|name| self.names.one(name, wanted));
        let mut items: Vec<ItemId> = self.given(words)?.iter().map(find).collect::<Result<_>>()?;
        let mut seen = std::collections::HashSet::new();
        items.retain(|&item| seen.insert(item));
        Ok(items)
    }

    pub fn subjects(&self, question: &Question) -> Result<Vec<Subject>> {
        let base = &self.names.base;
        Ok(if question.all_targets {
            if base.roles.targets.is_empty() {
                return usage(
                    "the release has no target: all that it makes, it also uses. Name what you want made with --target",
                );
            }
            base.roles.targets.iter().copied().map(Subject::target).collect()
        } else if question.all_pathways {
            let (pathways, without_target) = base.pathways();
            if without_target > 0 {
                self.call.warn(&format!(
                    "left out {} with no target",
                    counted(without_target, "pathway")
                ));
            }
            if pathways.is_empty() {
                return usage(
                    "the release has no pathway with a target. Name what you want made with --target",
                );
            }
            pathways.into_iter().map(Subject::Pathway).collect()
        } else if let Some(pathway) = &question.pathway {
            match self.items(std::slice::from_ref(pathway), Wanted::Pathway)?[..] {
                [pathway] => vec![Subject::Pathway(pathway)],
                _ => return usage("--pathway takes one pathway. For several, use --each"),
            }
        } else if question.each.is_empty() {
            vec![Subject::Targets {
                targets: self.items(&question.target, Wanted::Vertex)?,
                any: question.any,
            }]
        } else {
            self.each(&self.given(&question.each)?)?
        })
    }

    /// NCI-PID's pathways can be vertices too. In a list that names only vertices, they are
    /// targets; otherwise a pathway with reactions is one to recover.
    fn each(&self, list: &[Given]) -> Result<Vec<Subject>> {
        let is = |wanted, given: &Given| self.names.has(&given.name, wanted);
        let are_targets = list.iter().all(|given| is(Wanted::Vertex, given))
            && !list.iter().all(|given| is(Wanted::Pathway, given));
        let subject = |given: &Given| match !are_targets && is(Wanted::Pathway, given) {
            true => given
                .resolve(|name| self.names.base.askable(self.names.one(name, Wanted::Pathway)?)),
            false => {
                given.resolve(|name| self.names.one(name, Wanted::Vertex)).map(Subject::target)
            }
        };
        list.iter().map(subject).collect()
    }

    pub fn settings(&self, question: &Question) -> Result<Settings> {
        let release = &self.names.base.release;
        let uris = |words, wanted| self.items(words, wanted).map(|items| release.uris(&items));
        let mut knockouts = Vec::new();
        for given in self.given(&question.knockout)? {
            knockouts.extend(release.uris(&given.resolve(|name| self.names.knockout(name))?));
        }
        let (weights, weighting) = weights(question, self.names, self.call)?;
        let most = |count| {
            if let Count::Exactly(count) = count {
                count
            } else {
                question.max_alternatives.unwrap_or(MOST_ALTERNATIVES) as usize
            }
        };
        let settings = Settings {
            sources: uris(&question.source, Wanted::Vertex)?,
            only_sources: question.only_sources,
            weights: Arc::new(weights),
            weighting,
            method: question.method,
            without: question.without.clone(),
            time_limit: question.time_limit,
            acyclic: question.acyclic,
            alternatives: question.alternatives.map(|count| Alternatives {
                most: most(count),
                fold_duplicates: question.fold_duplicates,
            }),
            slack: question.slack,
            screen: question.command == Command::Screen,
            knockouts,
            avoid_inhibition: question.avoid_inhibition,
            any_member: question.any_member,
            any_catalyst: question.any_catalyst,
            no_regulators: question.no_regulators,
            free_currency: question.free_currency,
            must_use: uris(&question.must_use, Wanted::Vertex)?,
            within: uris(&question.within, Wanted::Pathway)?,
            genes: self.genes(&question.genes)?,
        };
        Ok(settings)
    }

    /// A list of expressed genes names many that no release has, so those only get a warning.
    fn genes(&self, words: &[String]) -> Result<Option<Vec<String>>> {
        if words.is_empty() {
            return Ok(None);
        }
        let names: Vec<String> = self.given(words)?.into_iter().map(|given| given.name).collect();
        let (forms, unknown) = self.names.genes(&names)?;
        let examples = unknown[..unknown.len().min(5)].join(", ");
        if forms.is_empty() {
            return usage(format!(
                "the release has none of these genes ({examples}). Use gene symbols or UniProt ids"
            ));
        } else if !unknown.is_empty() {
            self.call.warn(&format!(
                "the release lacks {} of the {} (such as {examples})",
                unknown.len(),
                counted(names.len(), "gene")
            ));
        }
        Ok(Some(self.names.base.release.uris(&forms)))
    }
}
