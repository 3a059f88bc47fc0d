//! What is asked with `--prizes`: a table and its stimuli.

use std::sync::Arc;

use super::posed::candidates::with_best_stimulus;
use super::read::chance::{Shuffles, chance};
use crate::asking::costs::{CostChanges, cost_names};
use crate::asking::measurements::TableNames;
use crate::asking::options::{CELL, METHOD};
use crate::asking::{
    Call, Command, Error, ErrorKind, Measurements, Question, Resolver, Result, Topic, refuse,
    thread_pool,
};
use crate::infer::{Ask, Scenario};
use crate::ingest::{MeasuredTable, Purpose};
use crate::model::{
    Costs, Experiment, ItemId, Named, Organism, Run, Settings, State, Subject, number, printable,
};
use crate::names::Wanted;

pub const TOPIC: Topic = Topic {
    name: "experiment",
    question: "Which signalling explains my measurements?",
    called: "an experiment (--prizes)",
    about: "The chains from a stimulus that move most of the changed genes or phosphosites of a table the measured way with the fewest reactions, and the unmeasured genes that they rest on. Without --from, the stimuli that would do so best.",
    examples: &[
        "pipeline infer --from EGF --prizes results.csv",
        "pipeline infer --prizes \"sites.xlsx:5 min\" --shuffles 100 -o egf.html",
        "pipeline infer --down MAP2K1 --prizes markers.csv --contrast all",
    ],
    commands: &[Command::Infer],
    is_solved: true,
    options: &[
        &["from", "down", "prizes", "size", "column"],
        &["contrast", "measured", "organism", "shuffles", "seed"],
        CELL,
        METHOD,
    ],
};

/// The name by which `--cost` says what a prize of 1 is worth.
const PRIZE: &str = "prize";
/// In a table of all genes, the many small values are noise, and would reward the largest complexes.
const MOST_PRIZES: usize = 300;
const PRIZES: std::ops::RangeInclusive<f64> = 1e-50..=1e50;
const MOST_SHUFFLES: usize = 100_000;

pub struct Asked<'q> {
    question: &'q Question,
    prizes: &'q Measurements,
    costs: CostChanges,
}

impl<'q> Asked<'q> {
    pub fn of(question: &'q Question, prizes: &'q Measurements) -> Result<Self> {
        refuse(
            question.shuffles.is_some_and(|count| !(1..=MOST_SHUFFLES).contains(&count)),
            &format!("--shuffles takes a whole number from 1 to {MOST_SHUFFLES}"),
        )?;
        refuse(
            question.seed.is_some() && question.shuffles.is_none(),
            "--seed is for the shuffles. Add --shuffles 100, or leave it out",
        )?;
        // What a last step does to a gene decides its share of the prize instead.
        let mut known = cost_names();
        known.retain(|name| !name.ends_with("-end"));
        known.push(PRIZE.into());
        Ok(Self { question, prizes, costs: CostChanges::of(question, &known)? })
    }

    fn experiment(
        &self,
        resolver: &Resolver,
        mut table: MeasuredTable,
        name: &str,
    ) -> Result<Experiment<ItemId>> {
        let question = self.question;
        let lookup = TableNames::new(resolver, &table.rows, question.organism)?;
        let (from, lowered) = self.stimuli(resolver, &lookup, &table)?;
        let changed = table.rows.extract_if(.., |row| row.size >= *PRIZES.start());
        let changed: Vec<_> = changed.collect();
        let prizes = lookup.prizes(&changed, MOST_PRIZES)?;
        let is_cut = |last: f64| changed.iter().any(|row| row.size < last);
        let in_release = prizes.iter().filter(|prize| !prize.named.forms.is_empty()).count();
        if let Some(last) =
            prizes.last().filter(|last| in_release >= MOST_PRIZES && is_cut(last.prize))
        {
            table.rule += &format!("; only the largest count, down to {}", number(last.prize));
        }
        if lookup.organism != Organism::Human {
            table
                .notes
                .push(format!("{} genes as their human orthologues", lookup.organism.name()));
        }
        let mut background = Vec::new();
        if question.shuffles.is_some() {
            table.rows.extend(changed);
            let quiet = Resolver {
                call: &Call::default().cancelled_by(&resolver.call.cancel),
                ..*resolver
            };
            let all = TableNames::new(&quiet, &[], Some(lookup.organism))?
                .prizes(&table.rows, usize::MAX)?;
            background
                .extend(all.into_iter().map(|own| own.named).filter(|own| !own.forms.is_empty()));
        }
        let experiment = Experiment {
            from,
            lowered,
            prizes,
            table: name.into(),
            contrast: table.contrast,
            measured: question.measured.unwrap_or(table.measured),
            column: table.column,
            rule: table.rule,
            notes: table.notes,
            size: question.size,
            scale: self.costs.get(PRIZE),
            candidates: Vec::new(),
            background,
        };
        if experiment.all().all(|named| named.forms.is_empty()) {
            return Err(Error::new(
                ErrorKind::UnknownName,
                "the release has none of the stimuli and none of the table's genes. Try another release",
            ));
        }
        Ok(experiment)
    }

    /// Also gives the names of those that are lowered. One that the release lacks is kept, with no
    /// forms. Only if no name is known is that an error.
    fn stimuli(
        &self,
        resolver: &Resolver,
        lookup: &TableNames,
        table: &MeasuredTable,
    ) -> Result<(Vec<Named<ItemId>>, Vec<String>)> {
        let (names, mut all) = (resolver.names, Vec::new());
        for (words, is_lowered) in [(&self.question.from, false), (&self.question.down, true)] {
            let given = Resolver { column: None, ..*resolver }.given(words)?;
            all.extend(given.into_iter().map(|given| (given.name, is_lowered)));
        }
        let all = if all.is_empty() { &table.stimuli } else { &all };
        let (mut stimuli, mut lowered, mut remarks, mut unknown) = (vec![], vec![], vec![], vec![]);
        for (name, is_lowered) in all {
            // Outside a list, a name may also be the release's own for another gene.
            let meaning = match names.meaning(name, false)? {
                Ok(meaning) if lookup.organism == Organism::Human => Ok(meaning),
                plain => lookup.meaning(name)?.or(plain),
            };
            let named = match meaning {
                Ok(meaning) => {
                    remarks.extend(meaning.found.note.map(|note| format!("'{name}' {note}")));
                    if !names.base.takes_part(&meaning.named) {
                        remarks.push(format!(
                            "the stimulus '{name}' is in the release, but no reaction needs it"
                        ));
                    }
                    meaning.named
                }
                Err(miss) => {
                    remarks.push(format!("the stimulus '{name}' {miss}"));
                    let own = miss.symbol().unwrap_or(name).into();
                    unknown.extend(miss.symbol().is_none().then_some((name, miss)));
                    Named { name: own, forms: Vec::new(), state: State::default() }
                }
            };
            if !stimuli.contains(&named) {
                lowered.extend(is_lowered.then(|| named.to_string()));
                stimuli.push(named);
            } else if *is_lowered != lowered.contains(&named.to_string()) {
                refuse(true, &format!("{named} cannot be both added and inhibited. Name it once"))?;
            }
        }
        if let Some((name, miss)) = unknown.first().filter(|_| unknown.len() == all.len()) {
            return Err(names.error(name, miss, Wanted::Vertex).into());
        }
        resolver.remark(remarks);
        stimuli.sort_by_key(|named| named.forms.is_empty());
        Ok((stimuli, lowered))
    }
}

/// Why a table has nothing to explain, if so.
fn fault(table: &MeasuredTable) -> Option<String> {
    let values = table
        .column
        .as_ref()
        .map_or("the values".into(), |column| format!("the column '{}'", printable(column)));
    if table.rows.iter().all(|row| row.size < *PRIZES.start()) {
        return Some(format!(
            "no row has a prize from {values}: {}. Choose another --column",
            table.rule
        ));
    }
    let is_too_large = table.rows.iter().any(|row| row.size > *PRIZES.end());
    is_too_large.then(|| format!("there is a prize beyond 1e50 in {values}. Rescale them"))
}

impl Ask for Asked<'_> {
    fn look_up(&self, resolver: &Resolver) -> Result<(Vec<Subject>, Settings)> {
        let (tables, name) =
            resolver.measured(self.prizes, Purpose::Prizes, &self.question.contrast)?;
        let (is_alone, mut experiments, mut first_error) = (tables.len() == 1, Vec::new(), None);
        for table in tables {
            table.choices.iter().for_each(|choice| resolver.call.note(&format!("note: {choice}")));
            let contrast = printable(table.contrast.as_deref().unwrap_or_default()).into_owned();
            let found = match fault(&table) {
                Some(cause) => Err(Error::new(ErrorKind::Input, format!("{name}: {cause}"))),
                None => self.experiment(resolver, table, &name),
            };
            match found {
                Ok(experiment) => experiments.push(experiment),
                Err(error) if is_alone || error.kind() == ErrorKind::Cancelled => {
                    return Err(error);
                }
                Err(error) => {
                    resolver.call.warn(&format!("left out the contrast '{contrast}'. {error}"));
                    first_error = first_error.or(Some(error));
                }
            }
        }
        if let Some(error) = first_error.filter(|_| experiments.is_empty()) {
            return Err(error);
        }
        // --column is the table's alone.
        let settings = Resolver { column: None, ..*resolver }.cell_settings(
            self.question,
            (Costs::for_prizes(), &self.costs),
            &experiments.iter().flat_map(|own| &own.from).collect::<Vec<_>>(),
        )?;
        Ok((experiments.into_iter().map(Arc::new).map(Subject::Experiment).collect(), settings))
    }

    fn settle(&self, scenario: &Scenario, subject: &mut Subject, call: &Call) -> Result<()> {
        if let Some(experiment) = subject.experiment().filter(|own| own.from.is_empty()) {
            let search = || with_best_stimulus(scenario, experiment, call);
            *subject =
                Subject::Experiment(Arc::new(thread_pool(self.question.threads)?.install(search)?));
        }
        Ok(())
    }

    fn assess(&self, scenario: &Scenario, run: &mut Run, call: &Call) -> Result<()> {
        if let Some(count) = self.question.shuffles {
            let shuffles = Shuffles { count, seed: self.question.seed.unwrap_or_default() };
            let found = thread_pool(self.question.threads)?
                .install(|| chance(scenario, run, shuffles, call))?;
            run.details.mechanism.iter_mut().for_each(|mechanism| mechanism.chance = found.clone());
        }
        Ok(())
    }
}
