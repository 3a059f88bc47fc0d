//! What is asked with `regulators`.

use crate::asking::costs::CostChanges;
use crate::asking::{Command, Question, Resolver, Result, Topic, refuse};
use crate::model::{Costs, ItemId, Named, Settings};

pub const TOPIC: Topic = Topic {
    name: "regulators",
    question: "What regulates B directly?",
    called: "`regulators`",
    about: "The kinases, phosphatases, ligases, transcription factors and partners that act on a gene in one reaction, each with its sign, its mechanism and its papers.",
    examples: &[
        "pipeline regulators MAPK1",
        "pipeline export network --output signed.tsv   # the same for all genes",
    ],
    commands: &[Command::Regulators],
    is_solved: false,
    options: &[&["to", "reading"]],
};

pub struct Asked<'q>(&'q Question);

impl<'q> Asked<'q> {
    pub fn of(question: &'q Question) -> Result<Self> {
        refuse(question.to.is_empty(), "regulators takes a gene, as 'to'")?;
        Ok(Self(question))
    }

    pub fn look_up(&self, resolver: &Resolver) -> Result<(Vec<Named<ItemId>>, Settings)> {
        let genes: Vec<_> =
            resolver.meanings(&self.0.to, false)?.into_iter().map(|own| own.named).collect();
        for named in &genes {
            refuse(
                resolver.names.base.release.genes_in(named.forms.iter().copied()).is_empty(),
                &format!("'{named}' is no gene. `pipeline show` tells what makes and uses it"),
            )?;
        }
        let named: Vec<_> = genes.iter().collect();
        let settings =
            resolver.cell_settings(self.0, (Costs::default(), &CostChanges::default()), &named)?;
        Ok((genes, settings))
    }
}
