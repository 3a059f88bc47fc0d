//! The sources of a question: those that it names, and a model's medium.

use super::error::{Error, ErrorKind, Result, usage};
use super::question::{Medium, Question};
use super::resolver::Resolver;
use super::subjects::distinct;
use crate::ingest::{ListOptions, read_medium};
use crate::model::{Filling, ItemId, counted, printable, some_of};
use crate::names::media::BuiltIn;
use crate::names::{Nutrients, Wanted};

const MOST_TOLD: usize = 8;

/// Each name, and whether any of it is supplied.
type Compounds = Vec<(String, bool)>;

impl Resolver<'_> {
    /// Also gives what the medium is called, if there is one.
    pub fn sources(&self, question: &Question) -> Result<(Vec<ItemId>, Option<String>)> {
        let (base, mut sources, mut called) = (&self.names.base, Vec::new(), None);
        let is_for_a_model =
            question.medium.is_some() || (base.is_metabolic && !question.source.is_empty());
        let nutrients = is_for_a_model.then(|| Nutrients::of(self.names));
        if let Some((medium, nutrients)) = question.medium.as_ref().zip(nutrients.as_ref()) {
            let (found, name) = self.medium(medium, nutrients)?;
            // As in cobrapy, a medium leaves the sinks as they are.
            let sinks =
                base.release.uptakes().filter(|own| !base.release.is_at_the_surface(own.reaction));
            (sources, called) =
                (found.into_iter().chain(sinks.map(|own| own.entity)).collect(), Some(name));
        }
        let mut others = Vec::new();
        for word in &question.source {
            match (&nutrients, word.strip_prefix('@').filter(|file| self.file(file).0.is_file())) {
                (Some(nutrients), Some(file)) => {
                    let is_known = |name: &str| self.names.is_known(name);
                    let inner = |name: &str| Some(self.names.sources(name).ok()?.named.forms);
                    let find = |name: &str| {
                        nutrients
                            .find(name)
                            .map(|own| vec![own])
                            .or_else(|| is_known(name).then(|| inner(name))?)
                    };
                    sources.extend(self.found(
                        file,
                        &self.listed(file, &|name| find(name).is_some())?,
                        &find,
                    )?);
                }
                (Some(nutrients), None) if !self.names.has(word, Wanted::Anything) => {
                    match nutrients.by_id(word) {
                        Some(found) => sources.push(found),
                        None => others.push(word.clone()),
                    }
                }
                _ => others.push(word.clone()),
            }
        }
        let named = self.vertices(&self.given(&others)?, |name| self.names.sources(name))?;
        sources.extend(named.into_iter().flat_map(|named| named.forms));
        Ok((distinct(sources), called))
    }

    fn medium(&self, medium: &Medium, nutrients: &Nutrients) -> Result<(Vec<ItemId>, String)> {
        let find = |name: &str| nutrients.find(name).map(|own| vec![own]);
        let name = match medium {
            Medium::Named(name) => name.trim().trim_start_matches('@'),
            Medium::Uptakes(all) => {
                let listed: Compounds =
                    all.iter().map(|(name, &uptake)| (name.clone(), uptake != 0.0)).collect();
                return Ok((self.found("the medium", &listed, &find)?, "the given medium".into()));
            }
        };
        let called = printable(name).into_owned();
        if name.is_empty() {
            return usage("the medium is empty. Name M9, LB or a file, or leave --medium out");
        } else if self.file(name).0.exists() {
            return Ok((
                self.found(name, &self.listed(name, &|own| find(own).is_some())?, &find)?,
                called,
            ));
        }
        let Some(BuiltIn { carbon, others }) = BuiltIn::named(name) else {
            return usage(format!(
                "'{called}' is no file, and no built-in medium. Those are M9 and LB, also as M9:glycerol or M9:anaerobic"
            ));
        };
        let Some(main) = nutrients.by_id(&carbon).or_else(|| nutrients.find(&carbon)) else {
            let cause = format!(
                "{called}: the model has no exchange for '{}'. Name a carbon source that it has, as in M9:glyc; `pipeline search EX_` lists them",
                printable(&carbon)
            );
            return Err(Error::new(ErrorKind::UnknownName, cause));
        };
        let (found, lacking): (Vec<_>, Vec<_>) =
            others.into_iter().partition(|id| nutrients.by_id(id).is_some());
        let all: Vec<_> =
            [main].into_iter().chain(found.iter().filter_map(|id| nutrients.by_id(id))).collect();
        self.call.note(&format!("note: {}", self.report(&called, &all, &lacking, &[])));
        Ok((all, called))
    }

    fn listed(&self, file: &str, is_known: &dyn Fn(&str) -> bool) -> Result<Compounds> {
        let (path, column) = self.file(file);
        let reading = ListOptions {
            column,
            is_known,
            is_misspelt: &|_| false,
            warn: &|text| self.call.warn(&format!("{}: {text}", path.display())),
            is_cancelled: &|| self.call.cancel.is_cancelled(),
        };
        Ok(read_medium(&path, &reading)?)
    }

    /// A medium serves many models, so a compound that this one lacks is no slip.
    fn found(
        &self,
        place: &str,
        listed: &Compounds,
        find: &dyn Fn(&str) -> Option<Vec<ItemId>>,
    ) -> Result<Vec<ItemId>> {
        let (mut found, mut lacking, mut at_zero) = (Vec::new(), Vec::new(), Vec::new());
        for (name, is_supplied) in listed {
            self.call.ensure_not_cancelled()?;
            match find(name) {
                _ if !is_supplied => at_zero.push(name.as_str()),
                Some(items) => found.extend(items),
                None => lacking.push(name.as_str()),
            }
        }
        let place = printable(place);
        match (found.is_empty(), lacking.is_empty()) {
            (true, true) => {
                let cause = format!(
                    "{place} is empty: it has no compound with an uptake. List one on each line, or take M9 or LB"
                );
                return Err(Error::new(ErrorKind::Input, cause));
            }
            (true, false) => {
                let cause = format!(
                    "{place}: the model exchanges none of {}. Use its own ids; `pipeline search EX_` lists them",
                    printable(&some_of(&lacking, MOST_TOLD))
                );
                return Err(Error::new(ErrorKind::UnknownName, cause));
            }
            (false, true) => self
                .call
                .note(&format!("note: {}", self.report(&place, &found, &lacking, &at_zero))),
            (false, false) => self.call.warn(&self.report(&place, &found, &lacking, &at_zero)),
        }
        Ok(found)
    }

    fn report(&self, place: &str, found: &[ItemId], lacking: &[&str], at_zero: &[&str]) -> String {
        let release = &self.names.base.release;
        let inner = |id: ItemId| release.with_uri(Filling::within(release.uri(id))?).next();
        let ids: Vec<_> =
            found.iter().map(|&id| release.items[inner(id).unwrap_or(id)].bare_id()).collect();
        let mut text = format!(
            "{place}: found {} ({})",
            counted(ids.len(), "compound"),
            some_of(&ids, MOST_TOLD)
        );
        for (names, why) in
            [(lacking, "which the model does not exchange"), (at_zero, "with an uptake of 0")]
        {
            if !names.is_empty() {
                text += &format!("; left out {}, {why}", printable(&some_of(names, MOST_TOLD)));
            }
        }
        text
    }

    /// The reaction that `names` name, or else the model's own.
    pub fn biomass(&self, names: &[String], own: &[ItemId]) -> Result<ItemId> {
        let release = &self.names.base.release;
        if let [name] = names {
            return Ok(self.names.one(name, Wanted::Reaction)?);
        }
        let Some((&first, others)) = own.split_first() else {
            return usage(format!(
                "{} has no objective and no biomass reaction. Set one in the model, or say what it should make with --target",
                release.name
            ));
        };
        if !release.items[first].reaction().is_some_and(|own| own.is_objective) {
            let others: Vec<_> = others.iter().map(|&id| release.items[id].bare_id()).collect();
            let taken = release.items[first].bare_id();
            let why = match others.is_empty() {
                true => "though it is not the objective".into(),
                false => format!("not {}", some_of(&others, 3)),
            };
            self.call.note(&format!("note: took {taken} for growth, {why}; --target chooses"));
        }
        Ok(first)
    }
}
