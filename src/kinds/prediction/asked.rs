//! What is asked with `predict`.

use crate::asking::costs::CostChanges;
use crate::asking::resolver::Given;
use crate::asking::{Command, Error, ErrorKind, Question, Resolver, Result, Topic, refuse, usage};
use crate::model::{Class, Costs, ItemId, Named, Settings, State};
use crate::names::{Meaning, Wanted};

pub const TOPIC: Topic = Topic {
    name: "predict",
    question: "What happens if I knock out A, or give a drug?",
    called: "`predict`",
    about: "The genes and processes that go up or down, each with a confidence and the chain of reactions behind it. With --from, in cells that get that stimulus and no other.",
    examples: &[
        "pipeline predict --down HRAS",
        "pipeline predict --down PEBP1 --to MAPK1 FOS   # with their chains and papers",
        "pipeline predict --up HRAS --down MAP2K1 --output both.html",
    ],
    commands: &[Command::Predict],
    is_solved: false,
    options: &[&["down", "up", "drug", "from", "to", "reading", "limit"]],
};

pub struct Asked<'q>(&'q Question);

/// One change that the user makes.
#[derive(Clone, Debug)]
pub struct Perturbation {
    pub named: Named<ItemId>,
    pub is_up: bool,
    pub is_drug: bool,
}

/// What a name of `--to` stands for.
pub enum Readout {
    /// Its activity, or its amount where it is expressed or destroyed.
    Gene(Named<ItemId>),
    /// The amount of any of these entities or processes, or the rate of a reaction.
    Items(Vec<ItemId>),
    /// A pathway that is no participant itself, by its reactions.
    Pathway(ItemId),
}

pub struct Trial {
    pub perturbations: Vec<Perturbation>,
    pub stimuli: Vec<Named<ItemId>>,
    /// Each with its name. None are given where all genes and processes are wanted.
    pub readouts: Vec<(String, Readout)>,
    pub limit: Option<usize>,
}

impl<'q> Asked<'q> {
    pub fn of(question: &'q Question) -> Result<Self> {
        refuse(
            question.count_of(&["down", "up", "drug"]) == 0,
            "say what is changed: give --down, --up or --drug",
        )?;
        refuse(
            question.limit.is_some() && !question.to.is_empty(),
            "--to gives one answer for each of its names. Leave --limit out",
        )?;
        Ok(Self(question))
    }

    pub fn look_up(&self, resolver: &Resolver) -> Result<(Trial, Settings)> {
        let question = self.0;
        let mut perturbations = Vec::new();
        for (names, is_up) in [(&question.down, false), (&question.up, true)] {
            let meanings = resolver.meanings(names, false)?.into_iter();
            perturbations.extend(meanings.map(|own| Perturbation {
                named: own.named,
                is_up,
                is_drug: false,
            }));
        }
        for given in resolver.given(&question.drug)? {
            perturbations.push(Perturbation {
                named: drug(resolver, &given.name)?,
                is_up: true,
                is_drug: true,
            });
        }
        let perturbations = without_repeats(perturbations)?;
        let stimuli = resolver.ends(&question.from)?;
        let readout = |given: Given| Ok((given.name.clone(), readout(resolver, &given.name)?));
        let readouts =
            resolver.given(&question.to)?.into_iter().map(readout).collect::<Result<_>>()?;
        let named: Vec<_> = perturbations.iter().map(|own| &own.named).chain(&stimuli).collect();
        let settings = resolver.cell_settings(
            question,
            (Costs::default(), &CostChanges::default()),
            &named,
        )?;
        Ok((Trial { perturbations, stimuli, readouts, limit: question.limit }, settings))
    }
}

fn without_repeats(all: Vec<Perturbation>) -> Result<Vec<Perturbation>> {
    let mut kept: Vec<Perturbation> = Vec::new();
    for new in all {
        let is_same = |old: &&Perturbation| {
            (&old.named.forms, &old.named.state) == (&new.named.forms, &new.named.state)
        };
        match kept.iter().find(is_same) {
            Some(old) if old.is_up != new.is_up => {
                return usage(format!(
                    "{} is given both up and down. Keep one of the two",
                    new.named
                ));
            }
            Some(_) => {}
            None => kept.push(new),
        }
    }
    Ok(kept)
}

fn drug(resolver: &Resolver, name: &str) -> Result<Named<ItemId>> {
    let release = &resolver.names.base.release;
    let problem = match resolver.names.meaning(name, false)? {
        Ok(meaning) if release.genes_in(meaning.named.forms.iter().copied()).is_empty() => {
            return Ok(meaning.named);
        }
        Ok(_) => format!("'{name}' is a gene or holds one, and no drug. To inhibit it, use --down"),
        Err(_) => format!(
            "the release {} has no drug '{name}'. Name the protein that it inhibits with --down, or one that it activates with --up",
            release.name
        ),
    };
    Err(Error::new(ErrorKind::UnknownName, problem))
}

fn readout(resolver: &Resolver, name: &str) -> Result<Readout> {
    let (names, base) = (resolver.names, &resolver.names.base);
    let miss = match names.meaning(name, false)? {
        Ok(Meaning { named, found }) => {
            resolver
                .remark(Vec::from_iter(found.note.as_ref().map(|note| format!("'{name}' {note}"))));
            let is_pathway = |&id: &ItemId| base.release.items[id].class == Class::Pathway;
            return Ok(match named.forms[..] {
                [only] if is_pathway(&only) && !base.takes_part(&named) => Readout::Pathway(only),
                _ if !named.state.is_empty() => {
                    Readout::Items(match named.forms_in_state(&base.release) {
                        forms if forms.is_empty() => {
                            base.holders_as_read(&base.reading(&[]), &named)
                        }
                        forms => forms,
                    })
                }
                _ if found.genes.is_empty() => Readout::Items(named.forms),
                _ => Readout::Gene(named),
            });
        }
        Err(miss) => miss,
    };
    if names.has(name, Wanted::Reaction) {
        Ok(Readout::Items(vec![names.one(name, Wanted::Reaction)?]))
    } else if let Some(symbol) = miss.symbol() {
        // A list of measured genes has many that a release lacks, and each keeps its row.
        Ok(Readout::Gene(Named { name: symbol.into(), forms: Vec::new(), state: State::default() }))
    } else {
        Err(names.error(name, &miss, Wanted::Vertex).into())
    }
}
