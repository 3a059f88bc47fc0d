//! A comparison in words.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;

use super::{ComparedGene, Comparison};
use crate::model::{some_of, table};

const MOST_NAMED: usize = 25;
const MOST_ROWS: usize = 30;

impl fmt::Display for Comparison {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut runs = vec![["run", "genes", "reactions", "is"].map(String::from).to_vec()];
        for own in &self.runs {
            let genes = self.genes.iter().filter(|gene| gene.runs.contains(&own.run)).count();
            let reactions = self.reactions.iter().filter(|one| one.runs.contains(&own.run)).count();
            runs.push(vec![
                own.run.to_string(),
                genes.to_string(),
                reactions.to_string(),
                own.name.clone(),
            ]);
        }
        let parts = self.parts();
        write!(out, "{}\n\n{}", table("", &runs), table("", &parts[..parts.len().min(MOST_ROWS)]))?;
        if parts.len() > MOST_ROWS {
            write!(out, "\nand {} more in --json", parts.len() - MOST_ROWS)?;
        }
        let opposed: Vec<_> = self.genes.iter().filter_map(opposed).collect();
        if !opposed.is_empty() {
            write!(out, "\n\nUp in one run and down in another:\n{}", table("  ", &opposed))?;
        }
        Ok(())
    }
}

fn listed(runs: impl Iterator<Item = i64>) -> String {
    some_of(&runs.map(|run| run.to_string()).collect::<Vec<_>>(), usize::MAX)
}

fn opposed(own: &ComparedGene) -> Option<Vec<String>> {
    let going = |wanted: i8| {
        let runs = own.runs.iter().zip(&own.directions).filter(|own| *own.1 == wanted);
        own.directions.contains(&wanted).then(|| listed(runs.map(|own| *own.0)))
    };
    Some(vec![own.gene.clone(), format!("up in {}", going(1)?), format!("down in {}", going(-1)?)])
}

impl Comparison {
    /// A row for all runs, one for each alone, and one for each other set that shares anything.
    fn parts(&self) -> Vec<Vec<String>> {
        let all: Vec<_> = self.runs.iter().map(|own| own.run).collect();
        let sets = all.chunks(1).chain([&all[..]]);
        let mut parts: BTreeMap<&[i64], (usize, Vec<&str>)> =
            sets.map(|runs| (runs, Default::default())).collect();
        self.reactions.iter().for_each(|own| parts.entry(&own.runs).or_default().0 += 1);
        self.genes.iter().for_each(|own| parts.entry(&own.runs).or_default().1.push(&own.gene));
        let mut parts = Vec::from_iter(parts);
        parts.sort_by_key(|(runs, _)| {
            (runs.len() != all.len(), runs.len() != 1, Reverse(runs.len()))
        });
        let row = |(runs, (reactions, genes)): (&[i64], (usize, Vec<&str>))| {
            let within = if runs == all {
                "all".into()
            } else {
                format!("only {}", listed(runs.iter().copied()))
            };
            vec![
                within,
                reactions.to_string(),
                genes.len().to_string(),
                some_of(&genes, MOST_NAMED),
            ]
        };
        [["in", "reactions", "genes", ""].map(String::from).to_vec()]
            .into_iter()
            .chain(parts.into_iter().map(row))
            .collect()
    }
}
