//! A table of measurements, with its names looked up.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::error::{Error, ErrorKind, Result, usage};
use super::question::Measurements;
use super::resolver::Resolver;
use crate::ingest::{
    ListOptions, MeasuredTable, Measurement, Purpose, TableOptions, measurements_of,
    read_measurements,
};
use crate::model::{ItemId, Named, Organism, Prize, State, counted};
use crate::names::{Meaning, Miss};

/// So many names tell whose genes a table has.
const SAMPLE: usize = 200;

/// Looks up the names of one table.
pub struct TableNames<'a> {
    resolver: &'a Resolver<'a>,
    pub organism: Organism,
}

impl Resolver<'_> {
    /// One for each of the `contrasts`, or just one. Also gives the table's name, for the reader.
    pub fn measured(
        &self,
        table: &Measurements,
        purpose: Purpose,
        contrasts: &[String],
    ) -> Result<(Vec<MeasuredTable>, String)> {
        let list = &ListOptions {
            column: self.column,
            is_known: &|name| self.names.is_known(name),
            is_misspelt: &|name| self.names.is_misspelt(name),
            warn: &|text| self.call.warn(&text),
            is_cancelled: &|| self.call.cancel.is_cancelled(),
        };
        let options = TableOptions { list, purpose, part: None, contrasts };
        let tables = match table {
            Measurements::File(file) => {
                let text = file.to_string_lossy();
                let without_column = Resolver { column: None, ..*self };
                let (path, part) = match self.call.path(file) {
                    path if path.exists() => (path, None),
                    _ => without_column.file(&text),
                };
                let name = path.file_name().unwrap_or_default().to_string_lossy().into();
                return Ok((read_measurements(&path, &TableOptions { part, ..options })?, name));
            }
            Measurements::Values(rows) => {
                let rows =
                    rows.iter().map(|(name, value)| vec![name.trim().into(), format!("{value:e}")]);
                let header = vec!["gene".into(), "value".into()];
                measurements_of(&[header].into_iter().chain(rows).collect::<Vec<_>>(), &options)
            }
            Measurements::Cells(cells) => measurements_of(cells, &options),
        };
        Ok((tables?, "a table".into()))
    }
}

impl<'a> TableNames<'a> {
    pub fn new(
        resolver: &'a Resolver,
        rows: &[Measurement],
        said: Option<Organism>,
    ) -> Result<Self> {
        if said.is_some_and(|own| own != Organism::Human) && !resolver.names.is_human() {
            return usage(
                "--organism maps a rodent's genes to human ones, and this release is not human. Leave it out",
            );
        }
        let spread = rows.iter().step_by(rows.len().div_ceil(SAMPLE).max(1));
        let sample: Vec<_> = spread.map(|row| row.name.as_str()).collect();
        Ok(Self { resolver, organism: said.unwrap_or_else(|| resolver.names.organism_of(&sample)) })
    }

    pub fn meaning(&self, name: &str) -> Result<std::result::Result<Meaning, Miss>> {
        let names = self.resolver.names;
        if self.organism != Organism::Human {
            match names.orthologue(self.organism, name) {
                Some(symbol) => return Ok(names.meaning(symbol, true)?),
                // A human alias that is spelt alike is another gene.
                None if name.contains(char::is_lowercase) && !names.is_symbol(name) => {
                    return Ok(Err(Miss::Unknown));
                }
                None => {}
            }
        }
        let meaning = names.meaning(name, true)?;
        // An entry that is newer than the table is mostly named by its gene.
        let stem = name.rsplit_once('_').map(|(stem, _)| stem);
        match (&meaning, stem) {
            (Err(Miss::EntryName), Some(stem)) if names.is_symbol(stem) => {
                Ok(names.meaning(stem, true)?.map(|own| Meaning {
                    found: own.found.noted(format!("was taken as {stem}")),
                    ..own
                }))
            }
            _ => Ok(meaning),
        }
    }

    /// One for each gene or site, at its largest, the largest first. It ends at the first size
    /// below which there are `most` that can count: a gene counts once for all its unknown sites.
    pub fn prizes(&self, rows: &[Measurement], most: usize) -> Result<Vec<Prize<ItemId>>> {
        let mut rows: Vec<_> = rows.iter().collect();
        rows.sort_unstable_by(|a, b| {
            let names = || (&a.name, &a.site, a.sign).cmp(&(&b.name, &b.site, b.sign));
            b.size.total_cmp(&a.size).then_with(names).then(a.value.total_cmp(&b.value))
        });
        let (mut prizes, mut remarks) = (Vec::<Prize<ItemId>>::new(), BTreeSet::new());
        let (mut read, mut seen, mut counting) =
            <(FxHashSet<_>, FxHashSet<_>, FxHashSet<_>)>::default();
        let (mut is_any_known, mut entry_names) = (false, 0);
        for &Measurement { ref name, ref site, value, size, sign } in rows {
            if counting.len() >= most && prizes.last().is_some_and(|last| size < last.prize) {
                break;
            } else if !read.insert((name, site)) {
                continue;
            }
            self.resolver.call.ensure_not_cancelled()?;
            let mut named = match self.meaning(name)? {
                Ok(Meaning { found, named }) => {
                    remarks.extend(found.note.map(|note| format!("'{name}' {note}")));
                    named
                }
                Err(miss) => {
                    is_any_known |= miss.symbol().is_some();
                    if matches!(miss, Miss::EntryName) {
                        entry_names += 1;
                    } else if miss.needs_attention() {
                        remarks.insert(format!("'{name}' {miss}"));
                    }
                    let name = miss.symbol().unwrap_or(name).into();
                    Named { name, forms: Vec::new(), state: State::default() }
                }
            };
            if let Some(site) = site {
                named.state.marks = vec![site.clone()];
            }
            if seen.insert(named.to_string()) {
                if !named.forms.is_empty() {
                    let is_there = site.is_some() && self.resolver.names.base.takes_part(&named);
                    counting.insert(if is_there { named.to_string() } else { named.name.clone() });
                }
                prizes.push(Prize { named, value, prize: size, sign });
            }
        }
        self.resolver.remark(remarks.into_iter().collect());
        if entry_names > 0 {
            self.resolver.call.warn(&format!(
                "left out {} that the built-in table lacks; --id-map adds a table of them",
                counted(entry_names, "UniProt entry name")
            ));
        }
        match prizes.first().filter(|_| !is_any_known && counting.is_empty()) {
            Some(first) => Err(Error::new(
                ErrorKind::UnknownName,
                format!(
                    "none of the table's names, such as '{}', is a known gene. `pipeline names` tells why, and --id-map adds identifiers",
                    first.named.name
                ),
            )),
            None => Ok(prizes),
        }
    }
}
