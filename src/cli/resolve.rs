//! Turns the names and files of a question into subjects and settings.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use super::context::Context;
use super::failure::{Failure, Result, usage};
use super::question::{Count, Question, Weighting};
use super::terminal::warn;
use crate::infer::{InferError, Names, Wanted, evidence_weights};
use crate::ingest::{Valued, read_names, read_values};
use crate::model::{Alternatives, ItemId, Settings, Subject, counted};
use crate::solve::Method;

/// Outside this range, sums of weights would lose the smaller ones.
const WEIGHTS: std::ops::RangeInclusive<f64> = 1e-100..=1e100;

pub struct Resolver<'a> {
    pub context: &'a Context,
    pub names: &'a Names<'a>,
}

/// A name, and the line of the list that it came from.
struct Given {
    name: String,
    place: Option<String>,
}

impl Given {
    fn resolve<T>(&self, find: impl Fn(&str) -> std::result::Result<T, InferError>) -> Result<T> {
        find(&self.name).map_err(|error| match &self.place {
            Some(place) => Failure::from(error).within(place),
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
                .map(|file| self.context.path(file))
            {
                Some(path) if path.exists() || !self.names.is_known(word) => {
                    let listed = read_names(
                        &path,
                        |name| self.names.is_known(name),
                        |name| self.names.is_misspelt(name),
                        |text| warn(&text),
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
        let base = self.names.base;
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
                warn(&format!("left out {} with no target", counted(without_target, "pathway")));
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
        let (release, conditions, search) =
            (&self.names.base.release, &question.conditions, &question.search);
        let uris = |words, wanted| self.items(words, wanted).map(|items| release.uris(&items));
        let mut knockouts = Vec::new();
        for given in self.given(&conditions.knockout)? {
            knockouts.extend(release.uris(&given.resolve(|name| self.names.knockout(name))?));
        }
        let (weights, weighting) = self.weights(&question.weighting)?;
        let most = |count| {
            if let Count::Exactly(count) = count { count } else { search.max_alternatives as usize }
        };
        let settings = Settings {
            sources: uris(&question.source, Wanted::Vertex)?,
            only_sources: question.only_sources,
            weights: Arc::new(weights),
            weighting,
            method: search.method,
            without: search.without.clone(),
            time_limit: search.time_limit,
            acyclic: conditions.acyclic,
            alternatives: search.alternatives.map(|count| Alternatives {
                most: most(count),
                fold_duplicates: search.fold_duplicates,
            }),
            slack: search.slack,
            screen: false,
            knockouts,
            avoid_inhibition: conditions.avoid_inhibition,
            any_member: conditions.any_member,
            any_catalyst: conditions.any_catalyst,
            no_regulators: conditions.no_regulators,
            free_currency: conditions.free_currency,
            must_use: uris(&conditions.must_use, Wanted::Vertex)?,
            within: uris(&conditions.within, Wanted::Pathway)?,
            genes: self.genes(&conditions.genes)?,
        };
        let needs_proofs =
            settings.has_rules() || settings.alternatives.is_some() || settings.slack.is_some();
        if settings.method == Method::Heuristic && needs_proofs {
            return usage(
                "--method heuristic cannot do --acyclic, --avoid-inhibition, --must-use, --alternatives or --slack. Leave --method out",
            );
        } else if settings.method != Method::Published && !settings.without.is_empty() {
            return usage(
                "--without switches off parts of the published method. Add --method published",
            );
        }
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
            warn(&format!(
                "the release lacks {} of the {} (such as {examples})",
                unknown.len(),
                counted(names.len(), "gene")
            ));
        }
        Ok(Some(self.names.base.release.uris(&forms)))
    }

    fn weights(&self, weighting: &Weighting) -> Result<(BTreeMap<String, f64>, Option<String>)> {
        if weighting.evidence_weights {
            return Ok((
                evidence_weights(&self.names.base.release, self.names.annotations()?),
                Some("evidence".into()),
            ));
        }
        let Some(file) = weighting.weights.as_ref().or(weighting.probabilities.as_ref()) else {
            return Ok(Default::default());
        };
        let name = file.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok((
            self.read_weights(&self.context.path(file), weighting.probabilities.is_some())?,
            Some(name),
        ))
    }

    fn read_weights(&self, path: &Path, are_probabilities: bool) -> Result<BTreeMap<String, f64>> {
        let mut weights = BTreeMap::new();
        for Valued { line, name, value } in read_values(path, |name| self.names.is_known(name))? {
            let place = format!("{}: line {line}", path.display());
            let fault = |problem: String| usage(format!("{place}: {problem}"));
            let weight = if are_probabilities { -value.ln() } else { value } + 0.0;
            if are_probabilities && !(0.0 < value && value <= 1.0) {
                return fault(format!(
                    "the probability {value} is outside (0, 1]. Correct it; to remove a reaction use --knockout"
                ));
            } else if weight < 0.0 {
                return fault(format!(
                    "the weight {value} is negative. Weights have to be 0 or more"
                ));
            } else if weight != 0.0 && !WEIGHTS.contains(&weight) {
                return fault(format!(
                    "the weight {value:e} is outside 1e-100 to 1e100. Rescale the weights"
                ));
            }
            let given = Given { name, place: Some(place.clone()) };
            let reaction = given.resolve(|name| self.names.one(name, Wanted::Reaction))?;
            if weights
                .insert(self.names.base.release.uri(reaction).into(), weight)
                .is_some_and(|earlier| earlier != weight)
            {
                return fault(format!(
                    "'{}' already has another value. Keep one of the two",
                    given.name
                ));
            }
        }
        Ok(weights)
    }
}
