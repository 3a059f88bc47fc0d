//! Regulators in words, and as the rows of a signed network.

use std::collections::BTreeMap;

use super::read::Regulator;
use crate::model::{Sign, some_of, table};

/// What acts directly on some genes. It displays as the command line's text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Regulators {
    /// One for each regulator, mechanism and reaction.
    pub rows: Vec<Regulator>,
    pub(crate) title: String,
}

impl std::fmt::Display for Regulators {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        if self.rows.is_empty() {
            return write!(
                out,
                "{}: the release tells of nothing that acts on it directly. Another release may; `pipeline releases` lists yours.",
                self.title
            );
        }
        let has_one_target = self.rows.iter().all(|row| row.target == self.rows[0].target);
        let target = |name: &str| if has_one_target { String::new() } else { name.into() };
        let mut cells = vec![
            ["regulator", "effect", &target("target"), "mechanism", "PubMed"]
                .map(String::from)
                .to_vec(),
        ];
        // The members of a family share their reactions, and so a line.
        let mut lines: Vec<(Vec<&str>, Vec<String>)> = Vec::new();
        for rows in self.rows.chunk_by(|a, b| {
            (&a.target, a.effect, &a.name, &a.mechanism)
                == (&b.target, b.effect, &b.name, &b.mechanism)
        }) {
            let (first, papers) = (&rows[0], some_of(&references(rows), 2));
            let rest = vec![
                first.effect.name().into(),
                target(&first.target),
                first.mechanism.clone(),
                papers,
            ];
            match lines
                .iter_mut()
                .find(|line| line.1 == rest && !rest[3].is_empty() && line.0.len() < 4)
            {
                Some(line) => line.0.push(&first.name),
                None => lines.push((vec![&first.name], rest)),
            }
        }
        cells
            .extend(lines.into_iter().map(|(names, rest)| [vec![names.join(", ")], rest].concat()));
        write!(
            out,
            "{}\n{}\n--json has the reactions, and the complexes in which they act.",
            self.title,
            table("  ", &cells)
        )
    }
}

fn references<'r>(rows: impl IntoIterator<Item = &'r Regulator>) -> Vec<&'r str> {
    let mut ids = Vec::new();
    for id in rows.into_iter().flat_map(|row| &row.references) {
        ids.extend((!ids.contains(&&**id)).then_some(&**id));
    }
    ids
}

pub const NETWORK_COLUMNS: [&str; 5] = ["source", "sign", "target", "mechanism", "references"];

/// One row for each pair of genes and each sign that is known.
pub fn network_rows(all: &[Regulator]) -> Vec<Vec<String>> {
    let mut pairs: BTreeMap<_, Vec<&Regulator>> = BTreeMap::new();
    for row in all.iter().filter(|row| row.effect != Sign::Unknown) {
        let sign = if row.effect == Sign::Inhibits { "-1" } else { "1" };
        if let Some(source) = row.gene.as_ref().filter(|&source| *source != row.target) {
            pairs.entry((source, &row.target, sign)).or_default().push(row);
        }
    }
    let cells = |((source, target, sign), rows): ((&String, &String, &str), Vec<&Regulator>)| {
        let mut mechanisms: Vec<_> = rows.iter().map(|row| &*row.mechanism).collect();
        mechanisms.dedup();
        vec![
            source.clone(),
            sign.into(),
            target.clone(),
            mechanisms.join("; "),
            references(rows).join(";"),
        ]
    };
    pairs.into_iter().map(cells).collect()
}
