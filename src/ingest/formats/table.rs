//! Hyperedge tables, the format of Mmunin, Hhugin and halp, read as if they were BioPAX.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::rdf::{Graph, Kind, Node, Property};
use crate::ingest::error::{Fault, excerpt};
use crate::ingest::text::sheet::{self, DELIMITERS, Row};
use crate::model::{Class, Report, last_segment};

/// How each column's name may start, in lower case and without separators.
const COLUMNS: [&[&str]; 7] = [
    &["tail"],
    &["head"],
    &["posreg", "positivereg", "activator"],
    &["negreg", "negativereg", "inhibitor"],
    &["id", "reactionid"],
    &["stoich"],
    &["weight"],
];

struct Layout {
    delimiter: u8,
    /// The line of the header; zero without one.
    header_line: usize,
    header: Vec<String>,
    columns: [Option<usize>; 7],
}

impl Layout {
    fn of(text: &str) -> Option<Self> {
        for (header_line, line) in sheet::lines(text).take(10) {
            for delimiter in DELIMITERS.into_iter().chain(*b" ") {
                // The header may be set with spaces above rows that have tabs.
                let header = sheet::row(0, &line.replace('#', "").to_lowercase(), delimiter);
                let mut names: Vec<String> = header.cells().map(String::from).collect();
                let delimiter = if delimiter == b' ' {
                    names.retain(|name| !name.is_empty());
                    if text.contains('\t') { b'\t' } else { b' ' }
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
            !row.cell(4).is_empty() && row.cell(6).is_empty() && !row.contains(&[' ', '\0'])
        };
        (rows.peek().is_some() && rows.all(is_plain)).then(|| Self {
            delimiter: b'\t',
            header_line: 0,
            header: Vec::new(),
            columns: [0, 1, 2, 3, 4, 5, 6].map(|column| (column < 6).then_some(column)),
        })
    }
}

pub fn looks_like_one(start: &str) -> bool {
    Layout::of(start).is_some()
}

pub fn read_hyperedges(text: &str, graph: &mut Graph, report: &mut Report) -> Result<(), Fault> {
    let layout = Layout::of(text)
        .ok_or_else(|| Fault::NotBiopax("it has no Tail and Head columns".into()))?;
    // Tables that were joined end to end repeat their header.
    let is_header = |row: &Row| {
        let pairs = row.cells().zip(&layout.header);
        pairs.filter(|(cell, name)| cell.to_lowercase() == **name).count() > 1
    };
    let is_data = |row: &Row| row.line > layout.header_line && !row.is_comment() && !is_header(row);
    for (column, name) in layout.header.iter().enumerate() {
        if !name.is_empty() && !layout.columns.contains(&Some(column)) {
            report.notes.push(format!("ignored the column {}", excerpt(name)));
        }
    }
    let mut rows: Vec<Row> = sheet::rows(text, layout.delimiter).filter(is_data).collect();
    if layout.delimiter == b' ' {
        for row in &mut rows {
            *row = row.without_blanks();
        }
    }
    // Elsewhere a comma may be part of a name, as in "1,2-diacylglycerol".
    let is_halp = matches!(layout.columns, [_, _, None, None, None, None, Some(_)]);
    let has_commas =
        (is_halp || layout.delimiter == b' ') && !rows.iter().any(|row| row.contains(&[';']));
    let separator = if has_commas { ',' } else { ';' };
    let [.., id_column, _, weight_column] = layout.columns;
    let needed = layout.columns[..5].iter().flatten().max().map_or(0, |last| last + 1);
    let own_id = |row: &'_ Row| id_column.map_or("", |column| row.cell(column)).to_owned();
    let mut ids =
        Ids { stated: rows.iter().map(own_id).collect(), uses: FxHashMap::default(), renamed: 0 };

    for row in &rows {
        if layout.delimiter == b';' && row.width() > layout.header.len() {
            let advice =
                "semicolons part both the columns and the members. Save the table with tabs";
            return Err(row.fault(advice.into()));
        }
        if row.width() < needed {
            return Err(row
                .fault(format!("{} has too few columns. Complete the row", excerpt(row.cell(0)))));
        }
        let [tail, head, activators, inhibitors, _, stoichiometries, _] = layout
            .columns
            .map(|column| members(column.map_or("", |column| row.cell(column)), separator));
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
        add_stoichiometries(graph, reaction, row, &stoichiometries)?;
        if let Some(cell) =
            weight_column.map(|column| row.cell(column)).filter(|cell| !is_blank(cell))
        {
            let weight = sheet::number(cell)
                .filter(|weight| *weight == 0.0 || (1e-100..=1e100).contains(weight));
            let weight = weight.ok_or_else(|| {
                row.fault(format!(
                    "the weight {} is not a number from 0 up. Correct it",
                    excerpt(cell)
                ))
            })?;
            graph.describe(reaction, Property::Weight, &(weight + 0.0).to_string());
        }
    }
    // halp's rows have no ids to miss.
    ids.renamed *= usize::from(!is_halp);
    report.repaired("rows with a repeated or missing ID, given their own", ids.renamed);
    Ok(())
}

/// Of two entries for one entity, the negative one is the left side's; else the first.
fn add_stoichiometries(
    graph: &mut Graph,
    reaction: Node,
    row: &Row,
    entries: &[&str],
) -> Result<(), Fault> {
    let mut amounts = Vec::new();
    for entry in entries {
        let parsed =
            entry.rsplit_once(':').and_then(|(id, value)| Some((id, sheet::number(value)?)));
        amounts.push(parsed.ok_or_else(|| {
            row.fault(format!("the stoichiometry {} is not id:number. Correct it", excerpt(entry)))
        })?);
    }
    amounts.sort_by_key(|&(_, value)| value >= 0.0);
    let mut seen = FxHashSet::default();
    for (id, value) in amounts {
        let holder = graph.fresh("");
        graph.classify(holder, Kind::Other);
        graph.link(
            reaction,
            if seen.insert(id) { Property::Stoichiometry } else { Property::RightStoichiometry },
            holder,
        );
        graph.describe(holder, Property::Coefficient, &value.abs().to_string());
        link_all(graph, holder, Property::PhysicalEntity, &[id]);
    }
    Ok(())
}

/// Each row is a complex and its members.
pub fn read_hypernodes(text: &str, graph: &mut Graph) -> Result<(), Fault> {
    let delimiter = if text.contains('\t') { b'\t' } else { b',' };
    for row in sheet::rows(text, delimiter).filter(|row| !row.is_comment()) {
        let mut parts = members(row.cell(1), ';');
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
        let is_missing = members(&id, ';').is_empty();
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

fn is_blank(cell: &str) -> bool {
    ["", "none", "-", "n/a"].iter().any(|empty| cell.eq_ignore_ascii_case(empty))
}

fn members(cell: &str, separator: char) -> Vec<&str> {
    cell.split(separator).map(str::trim).filter(|id| !is_blank(id)).collect()
}

/// An id that would read as an empty cell, or as a formula, is written with its first character
/// as `%` and two digits.
fn unescaped(id: &str) -> Cow<'_, str> {
    let first = id.strip_prefix('%').and_then(|rest| u8::from_str_radix(rest.get(..2)?, 16).ok());
    let whole = first.map(|first| format!("{}{}", char::from(first), &id[3..]));
    whole
        .filter(|whole| {
            is_blank(whole) || whole == "NA" || whole.starts_with(['=', '+', '-', '@', '#'])
        })
        .map_or(id.into(), Cow::Owned)
}

fn defined(graph: &mut Graph, id: &str, class: Class) -> Node {
    let node = graph.fresh(&unescaped(id));
    graph.classify(node, Kind::Item(class));
    graph.imply(node, class);
    node
}

/// Pathway Commons starts each id with its class, as in `Protein_02a8`.
fn vertex(graph: &mut Graph, id: &str) -> Node {
    let node = graph.named(&unescaped(id));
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
