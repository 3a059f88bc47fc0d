//! Answers side by side: the genes and reactions that they share, and those that each has alone.

mod text;

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Serialize;

use super::delivery::deliver;
use super::runs::Runs;
use crate::asking::{Call, Result, refuse};
use crate::engine::tasks::outputs::Outputs;
use crate::export::{Format, GeneMap, Summarised, Table};
use crate::model::Annotations;

/// What some runs share. It serialises as `compare --json` prints it, and displays as its text.
///
/// ```
/// use pipeline::{Pipeline, Question};
///
/// let pipeline = Pipeline::example()?;
/// for outcome in ["MAPK1", "FOS"] {
///     pipeline.engine(None)?.infer(&Question::signal("EGF", outcome))?;
/// }
/// let comparison = pipeline.compare(&["1", "2"], None)?;
/// assert!(comparison.shared.contains(&"RAF1".into()));
/// assert!(comparison.runs[1].alone.contains(&"FOS".into()));
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// Those that are compared.
    pub runs: Vec<ComparedRun>,
    /// The genes that all of them have.
    pub shared: Vec<String>,
    /// Each gene of any of them.
    pub genes: Vec<ComparedGene>,
    /// And each reaction.
    pub reactions: Vec<ComparedReaction>,
    /// Those of each release.
    #[serde(skip)]
    groups: Vec<(Runs, Annotations)>,
}

/// One of the runs of a [`Comparison`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ComparedRun {
    /// Its id; or its place, from 1, if it is not stored.
    pub run: i64,
    /// Its contrast, or its question.
    pub name: String,
    /// The genes that no other has.
    pub alone: Vec<String>,
}

/// A gene of a [`Comparison`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ComparedGene {
    /// Its symbol.
    pub gene: String,
    /// Those that have it.
    pub runs: Vec<i64>,
    /// For each of those: up (1), down (-1), or not known (0).
    pub directions: Vec<i8>,
}

/// A reaction of a [`Comparison`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ComparedReaction {
    /// Its id.
    pub reaction: String,
    /// Its name, or its equation.
    pub name: String,
    /// The runs that have it.
    pub runs: Vec<i64>,
}

fn each_run(groups: &[(Runs, Annotations)]) -> Vec<Summarised<'_>> {
    let all = groups.iter().flat_map(|(runs, annotations)| {
        runs.runs.iter().map(move |run| Summarised {
            release: runs.engine.release(),
            annotations,
            run,
        })
    });
    all.collect()
}

impl Comparison {
    pub(crate) fn of(groups: Vec<Runs>) -> Result<Self> {
        let annotated = |runs: Runs| runs.annotations().map(|own| (runs, own));
        let groups = groups.into_iter().map(annotated).collect::<Result<Vec<_>>>()?;
        let all = each_run(&groups);
        let names = Summarised::names(&all);
        refuse(all.len() < 2, "a comparison needs two runs or more. `pipeline runs` lists them")?;
        let is_repeated = |at: usize| names[..at].iter().any(|earlier| earlier.0 == names[at].0);
        refuse((0..names.len()).any(is_repeated), "a run is named twice. Name each once")?;
        let (mut genes, mut reactions) = (BTreeMap::new(), Vec::<ComparedReaction>::new());
        for (own, &(id, _)) in all.iter().zip(&names) {
            let directions = own.directions();
            for gene in own.run.genes(own.release) {
                let blank =
                    ComparedGene { gene: gene.clone(), runs: Vec::new(), directions: Vec::new() };
                let row = genes.entry(gene).or_insert(blank);
                row.runs.push(id);
                row.directions.push(directions.get(&row.gene).copied().unwrap_or(0));
            }
            for (at, link) in own.run.links().enumerate().filter(|own| own.1.is_reaction()) {
                let reaction = link.reaction_id(own.release);
                match reactions.iter_mut().find(|known| known.reaction == reaction) {
                    Some(known) => known.runs.extend((!known.runs.contains(&id)).then_some(id)),
                    None => reactions.extend(own.cited(at).map(|own| ComparedReaction {
                        reaction,
                        name: own.name,
                        runs: vec![id],
                    })),
                }
            }
        }
        let genes: Vec<_> = genes.into_values().collect();
        let held_by = |ids: &[i64]| {
            genes.iter().filter(|own| own.runs == ids).map(|own| own.gene.clone()).collect()
        };
        Ok(Self {
            shared: held_by(&names.iter().map(|own| own.0).collect::<Vec<_>>()),
            runs: names
                .into_iter()
                .map(|(run, name)| ComparedRun { run, name, alone: held_by(&[run]) })
                .collect(),
            genes,
            reactions,
            groups,
        })
    }

    /// The bytes of an export, by its extension.
    pub fn render(&self, extension: &str) -> Result<Vec<u8>> {
        self.render_as(Format::named(extension)?)
    }

    /// Writes the files, sends the network to Cytoscape if that is wanted, and returns the paths.
    pub fn export(&self, outputs: &Outputs, call: &Call) -> Result<Vec<PathBuf>> {
        deliver(
            &self.groups[0].0.engine,
            ["comparison"; 2],
            |format| self.render_as(format),
            outputs,
            call,
        )
    }

    fn render_as(&self, format: Format) -> Result<Vec<u8>> {
        let map = GeneMap::of_runs(&each_run(&self.groups));
        Ok(map.render_with(format, &self.to_string(), (self.table(), self))?)
    }

    /// A row for each gene, and a column for each run.
    fn table(&self) -> Table {
        let row = |own: &ComparedGene| {
            let cell = |run: &ComparedRun| {
                let place = own.runs.iter().position(|&id| id == run.run);
                place
                    .map_or("", |at| ["down", "yes", "up"][(own.directions[at] + 1) as usize])
                    .to_owned()
            };
            [own.gene.clone()].into_iter().chain(self.runs.iter().map(cell)).collect()
        };
        let headings = self.runs.iter().map(|own| format!("{}: {}", own.run, own.name));
        Table {
            columns: ["gene".into()].into_iter().chain(headings).collect(),
            rows: self.genes.iter().map(row).collect(),
        }
    }
}

impl Runs {
    /// What they share, and what each has alone.
    ///
    /// ```
    /// let mut question = pipeline::Question::signal("EGF", "FOS");
    /// question.routes = Some(2);
    /// assert_eq!(pipeline::Engine::example()?.infer(&question)?.compare()?.runs.len(), 2);
    /// # Ok::<(), pipeline::Error>(())
    /// ```
    pub fn compare(&self) -> Result<Comparison> {
        Comparison::of(vec![self.clone()])
    }
}
