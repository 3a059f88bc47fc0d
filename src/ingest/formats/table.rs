//! Hyperedge tables, the format of Mmunin and Hhugin, read as if they were BioPAX.

use rustc_hash::{FxHashMap, FxHashSet};

use super::rdf::{Graph, Kind, Node, Property};
use crate::ingest::error::{Problem, excerpt};
use crate::ingest::text::sheet::{self, DELIMITERS, Row};
use crate::model::{Class, Report, last_segment};

/// How each column's name may start, in lower case and without separators.
const COLUMNS: [&[&str]; 6] = [
    &["tail"],
    &["head"],
    &["posreg", "positivereg", "activator"],
    &["negreg", "negativereg", "inhibitor"],
    &["id", "reactionid"],
    &["stoich"],
];

struct Layout {
    delimiter: u8,
    /// The line of the header; zero without one.
    header_line: usize,
    header: Vec<String>,
    columns: [Option<usize>; 6],
}

impl Layout {
    fn of(text: &str) -> Option<Self> {
        for (header_line, line) in sheet::lines(text).take(10) {
            for delimiter in DELIMITERS.into_iter().chain(*b" ") {
                // The header may be set with spaces above rows that have tabs.
                let mut names = sheet::cells(&line.replace('#', "").to_lowercase(), delimiter);
                let delimiter = if delimiter == b' ' {
                    names.retain(|name| !name.is_empty());
                    b'\t'
                } else {
                    delimiter
                };
                let is_named = |name: &String, starts: &[&str]| {
                    let name = name.replace(['_', ' ', '-'], "");
                    starts
                        .iter()
                        .any(|start| name.starts_with(start) && name.len() <= start.len() + 9)
                };
                let columns =
                    COLUMNS.map(|column| names.iter().position(|name| is_named(name, column)));
                if columns[0].is_some() && columns[1].is_some() {
                    return Some(Self { delimiter, header_line, header: names, columns });
                }
            }
        }
        let mut rows = sheet::rows(text, b'\t').filter(|row| !row.is_comment()).take(5).peekable();
        let is_plain = |row: Row| {
            !row.cell(4).is_empty()
                && row.cell(6).is_empty()
                && !row.cells.concat().contains([' ', '\0'])
        };
        (rows.peek().is_some() && rows.all(is_plain)).then(|| Self {
            delimiter: b'\t',
            header_line: 0,
            header: Vec::new(),
            columns: [0, 1, 2, 3, 4, 5].map(Some),
        })
    }
}

pub fn looks_like_one(start: &str) -> bool {
    Layout::of(start).is_some()
}

pub fn read_hyperedges(text: &str, graph: &mut Graph, report: &mut Report) -> Result<(), Problem> {
    let layout = Layout::of(text)
        .ok_or_else(|| Problem::NotBiopax("it has no Tail and Head columns".into()))?;
    // Tables that were joined end to end repeat their header.
    let is_header = |row: &Row| {
        let pairs = row.cells.iter().zip(&layout.header);
        pairs.filter(|(cell, name)| cell.to_lowercase() == **name).count() > 1
    };
    let is_data = |row: &Row| row.line > layout.header_line && !row.is_comment() && !is_header(row);
    for (column, name) in layout.header.iter().enumerate() {
        if !name.is_empty() && !layout.columns.contains(&Some(column)) {
            report.notes.push(format!("ignored the column {}", excerpt(name)));
        }
    }
    let rows: Vec<Row> = sheet::rows(text, layout.delimiter).filter(is_data).collect();
    let [.., id_column, _] = layout.columns;
    let needed = layout.columns[..5].iter().flatten().max().map_or(0, |last| last + 1);
    let own_id = |row: &'_ Row| id_column.map_or("", |column| row.cell(column)).to_owned();
    let mut ids =
        Ids { stated: rows.iter().map(own_id).collect(), uses: FxHashMap::default(), renamed: 0 };

    for row in &rows {
        if layout.delimiter == b';' && row.cells.len() > layout.header.len() {
            let advice =
                "semicolons part both the columns and the members. Save the table with tabs";
            return Err(row.fault(advice.into()));
        }
        if row.cells.len() < needed {
            return Err(row
                .fault(format!("{} has too few columns. Complete the row", excerpt(row.cell(0)))));
        }
        let [tail, head, activators, inhibitors, _, stoichiometries] =
            layout.columns.map(|column| members(column.map_or("", |column| row.cell(column))));
        let id = ids.unique(own_id(row));
        let reaction = defined(graph, &id, Class::Conversion);
        link_all(graph, reaction, Property::Left, &tail);
        link_all(graph, reaction, Property::Right, &head);
        for (regulators, effect) in [(activators, "ACTIVATION"), (inhibitors, "INHIBITION")] {
            // R writes an empty cell as NA.
            if !regulators.is_empty() && regulators != ["NA"] {
                let control =
                    defined(graph, &format!("{id}-{}", effect.to_lowercase()), Class::Control);
                graph.describe(control, Property::ControlType, effect);
                graph.link(control, Property::Controlled, reaction);
                link_all(graph, control, Property::Controller, &regulators);
            }
        }
        for entry in stoichiometries {
            let parsed =
                entry.rsplit_once(':').and_then(|(id, value)| Some((id, sheet::number(value)?)));
            let bad = || {
                row.fault(format!(
                    "the stoichiometry {} is not id:number. Correct it",
                    excerpt(entry)
                ))
            };
            let (id, value) = parsed.ok_or_else(bad)?;
            let holder = graph.fresh("");
            graph.classify(holder, Kind::Other);
            graph.link(reaction, Property::Stoichiometry, holder);
            graph.describe(holder, Property::Coefficient, &value.abs().to_string());
            link_all(graph, holder, Property::PhysicalEntity, &[id]);
        }
    }
    report.repaired("rows with a repeated or missing ID, given their own", ids.renamed);
    Ok(())
}

/// Each row is a complex and its members.
pub fn read_hypernodes(text: &str, graph: &mut Graph) -> Result<(), Problem> {
    let delimiter = if text.contains('\t') { b'\t' } else { b',' };
    for row in sheet::rows(text, delimiter).filter(|row| !row.is_comment()) {
        let mut parts = members(row.cell(1));
        parts.retain(|&part| part != row.cell(0));
        if !parts.is_empty() {
            let complex = vertex(graph, row.cell(0));
            graph.imply(complex, Class::Complex);
            link_all(graph, complex, Property::Component, &parts);
        }
    }
    Ok(())
}

struct Ids {
    stated: FxHashSet<String>,
    uses: FxHashMap<String, usize>,
    renamed: usize,
}

impl Ids {
    /// The first row with an id keeps it; later ones get `_2`, `_3` and so on.
    fn unique(&mut self, id: String) -> String {
        let is_missing = members(&id).is_empty();
        let stem = if is_missing { "row".into() } else { id };
        let uses = self.uses.entry(stem.clone()).or_default();
        loop {
            *uses += 1;
            let numbered = format!("{stem}_{uses}");
            if *uses == 1 && !is_missing {
                return stem;
            } else if !self.stated.contains(&numbered) {
                self.renamed += 1;
                return numbered;
            }
        }
    }
}

fn members(cell: &str) -> Vec<&str> {
    cell.split(';')
        .map(str::trim)
        .filter(|id| !["", "none", "-", "n/a"].iter().any(|empty| id.eq_ignore_ascii_case(empty)))
        .collect()
}

fn defined(graph: &mut Graph, id: &str, class: Class) -> Node {
    let node = graph.fresh(id);
    graph.classify(node, Kind::Item(class));
    graph.imply(node, class);
    node
}

/// Pathway Commons starts each id with its class, as in `Protein_02a8`.
fn vertex(graph: &mut Graph, id: &str) -> Node {
    let node = graph.named(id);
    let class = last_segment(id).split_once('_').and_then(|(start, _)| Class::parse(start));
    graph.imply(node, class.filter(|class| class.is_entity()).unwrap_or(Class::PhysicalEntity));
    node
}

fn link_all(graph: &mut Graph, subject: Node, property: Property, ids: &[&str]) {
    for id in ids {
        let object = vertex(graph, id);
        graph.link(subject, property, object);
    }
}
