//! What is asked with `--prizes`: a table and its stimuli.

use std::sync::Arc;

use crate::asking::costs::{CostChanges, cost_names};
use crate::asking::measurements::TableNames;
use crate::asking::options::{CELL, METHOD};
use crate::asking::{
    Command, Error, ErrorKind, Measurements, Question, Resolver, Result, Topic, usage,
};
use crate::infer::Ask;
use crate::ingest::Purpose;
use crate::model::{Costs, Experiment, ItemId, Named, Settings, State, Subject, number, some_of};
use crate::names::Wanted;

pub const TOPIC: Topic = Topic {
    name: "experiment",
    question: "Which signalling explains my measurements?",
    called: "an experiment (--prizes)",
    about: "The chains from a stimulus that reach most of the changed genes or phosphosites of a table with the fewest reactions, and the unmeasured genes that they rest on.",
    examples: &[
        "pipeline infer --from EGF --prizes results.csv",
        "pipeline infer --from EGF --prizes sites.xlsx --column logFC --size 30 -o egf.html",
    ],
    commands: &[Command::Infer],
    is_solved: true,
    options: &[&["from", "prizes", "size", "column"], CELL, METHOD],
};

/// The name by which `--cost` says what a prize of 1 is worth.
const PRIZE: &str = "prize";
/// In a table of all genes, the many small values are noise, and would reward the largest complexes.
const MOST_PRIZES: usize = 300;
const PRIZES: std::ops::RangeInclusive<f64> = 1e-50..=1e50;

pub struct Asked<'q> {
    question: &'q Question,
    prizes: &'q Measurements,
    costs: CostChanges,
}

impl<'q> Asked<'q> {
    pub fn of(question: &'q Question, prizes: &'q Measurements) -> Result<Self> {
        // What a last step does to a gene decides its share of the prize instead.
        let mut known = cost_names();
        known.retain(|name| !name.ends_with("-end"));
        known.push(PRIZE.into());
        Ok(Self { question, prizes, costs: CostChanges::of(question, &known)? })
    }
}

impl Ask for Asked<'_> {
    fn look_up(&self, resolver: &Resolver) -> Result<(Vec<Subject>, Settings)> {
        let experiment = resolver.experiment(self)?;
        // --column is the table's alone.
        let settings = Resolver { column: None, ..*resolver }.cell_settings(
            self.question,
            (Costs::for_prizes(), &self.costs),
            &experiment.from.iter().collect::<Vec<_>>(),
        )?;
        Ok((vec![Subject::Experiment(Arc::new(experiment))], settings))
    }
}

impl Resolver<'_> {
    fn experiment(&self, asked: &Asked) -> Result<Experiment<ItemId>> {
        let Asked { question, prizes, costs } = asked;
        let (mut table, name) = self.measured(prizes, Purpose::Prizes)?;
        let (lookup, fault) = (TableNames::new(self), |text: &str| {
            Err(Error::new(ErrorKind::Input, format!("{name}: {text}")))
        });
        let mut stimuli: Vec<_> = Resolver { column: None, ..*self }
            .given(&question.from)?
            .into_iter()
            .map(|given| given.name)
            .collect();
        if question.from.is_empty() {
            stimuli = std::mem::take(&mut table.stimuli);
        }
        let from = self.stimuli_named(&stimuli)?;
        table.rows.retain(|row| row.size >= *PRIZES.start());
        let values = table
            .column
            .as_ref()
            .map_or("the values".into(), |column| format!("the column '{column}'"));
        let Some(smallest) = table.rows.iter().map(|row| row.size).reduce(f64::min) else {
            return fault(&format!(
                "no row has a prize from {values}: {}. Choose another --column",
                table.rule
            ));
        };
        if table.rows.iter().any(|row| !PRIZES.contains(&row.size)) {
            return fault(&format!("there is a prize beyond 1e50 in {values}. Rescale them"));
        } else if !table.others.is_empty() && self.column.is_none() {
            self.call.note(&format!(
                "note: took {values}, not {}; --column chooses",
                some_of(&table.others, 4).replace(" and ", " or ")
            ));
        }
        let prizes = lookup.prizes(table.rows, MOST_PRIZES)?;
        let mut rule = table.rule;
        let in_release = prizes.iter().filter(|prize| !prize.named.forms.is_empty()).count();
        if let Some(last) =
            prizes.last().filter(|last| last.prize > smallest && in_release >= MOST_PRIZES)
        {
            rule += &format!("; only the largest count, down to {}", number(last.prize));
        }
        let experiment = Experiment {
            from,
            prizes,
            table: name,
            column: table.column,
            rule,
            size: question.size,
            scale: costs.get(PRIZE),
        };
        if experiment.all().all(|named| named.forms.is_empty()) {
            return Err(Error::new(
                ErrorKind::UnknownName,
                "the release has none of the stimuli and none of the table's genes. Try another release",
            ));
        }
        Ok(experiment)
    }

    /// One that the release lacks is kept, with no forms. Only if no name is known is that an error.
    fn stimuli_named(&self, names: &[String]) -> Result<Vec<Named<ItemId>>> {
        if names.is_empty() {
            return usage(
                "--prizes needs a stimulus. Add --from, or mark it in a column 'sources' of the table",
            );
        }
        let (lookup, mut stimuli, mut remarks, mut unknown) =
            (TableNames::new(self), Vec::new(), Vec::new(), Vec::new());
        for name in names {
            // Outside a list, a name may also be the release's own for another gene.
            let meaning = match self.names.meaning(name, false)? {
                Ok(meaning) => Ok(meaning),
                Err(_) => lookup.meaning(name)?,
            };
            let named = match meaning {
                Ok(meaning) => {
                    remarks.extend(meaning.found.note.map(|note| format!("'{name}' {note}")));
                    if !self.names.base.takes_part(&meaning.named) {
                        remarks.push(format!(
                            "the stimulus '{name}' is in the release, but no reaction needs it"
                        ));
                    }
                    meaning.named
                }
                Err(miss) => {
                    remarks.push(format!("the stimulus '{name}' {miss}"));
                    let named = Named {
                        name: miss.symbol().unwrap_or(name).into(),
                        forms: Vec::new(),
                        state: State::default(),
                    };
                    unknown.extend(miss.symbol().is_none().then_some((name, miss)));
                    named
                }
            };
            if !stimuli.contains(&named) {
                stimuli.push(named);
            }
        }
        if let Some((name, miss)) = unknown.first().filter(|_| unknown.len() == names.len()) {
            return Err(self.names.error(name, miss, Wanted::Vertex).into());
        }
        self.remark(remarks);
        stimuli.sort_by_key(|named| named.forms.is_empty());
        Ok(stimuli)
    }
}
