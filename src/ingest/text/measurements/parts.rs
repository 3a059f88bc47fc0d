//! Chooses among the comparisons of one sheet, and reads each.

use super::changes::{Changes, Columns, changes, equal_values};
use super::contrasts::{Contrast, contrasts, refuse_levels};
use super::groups::{Groups, groups};
use super::layout::{self, Layout};
use super::measures::{Measure, plain};
use super::{MeasuredTable, Measurement, Purpose, TableOptions, assay, in_quotes};
use crate::ingest::error::Fault;
use crate::ingest::text::headings::{is_digits, is_heading};
use crate::ingest::text::sheet::Row;
use crate::model::counted;

const ALL: &str = "all";

/// The names of a comparison's sheet, group and contrast, where it needs them.
pub type Name = Vec<String>;

fn is_called(name: &Name, wanted: &str) -> bool {
    let is_same =
        |own: &str| own == wanted || (!plain(own).is_empty() && plain(own) == plain(wanted));
    wanted.eq_ignore_ascii_case(ALL)
        || is_same(&name.join(" / "))
        || name.iter().any(|own| is_same(own))
}

impl TableOptions<'_> {
    /// Adds to `names` all that there are to choose from.
    pub(super) fn parts(
        &self,
        mut layout: Layout,
        sheet: Option<&str>,
        names: &mut Vec<Name>,
    ) -> Result<Vec<MeasuredTable>, Fault> {
        refuse_split_numbers(&layout)?;
        let part_is_a_column = self.part.filter(|part| layout.header.position(part).is_some());
        let column = value_column(&mut layout, part_is_a_column.or(self.list.column), self)?;
        let Groups { columns: labels, all: groups } = groups(&layout);
        layout.numbers.retain(|column| !labels.contains(column));
        if column.is_none() {
            refuse_levels(&layout)?;
        }
        let (layout, contrasts) = (&layout, contrasts(&layout));
        let wanted: Vec<_> = match self.part.filter(|_| part_is_a_column.is_none()) {
            Some(part) => vec![part],
            None => self.contrasts.iter().map(String::as_str).collect(),
        };
        names.extend(part_is_a_column.map(|part| vec![part.into()]));
        let mut tables = Vec::new();
        for (group, rows) in &groups {
            let name = |contrast: &Contrast| -> Name {
                let own = Some(&*contrast.name).filter(|name| !name.is_empty()).or_else(|| {
                    Some(layout.heading(contrast.best(layout, self.purpose)?))
                        .filter(|_| contrasts.len() > 1)
                });
                let group = Some(group.as_str()).filter(|_| !labels.is_empty());
                [sheet, group, own].into_iter().flatten().map(String::from).collect()
            };
            names.extend(contrasts.iter().map(name));
            for contrast in &contrasts {
                if wanted.iter().any(|wanted| is_called(&name(contrast), wanted)) {
                    let columns = self.columns_of(layout, contrast, column);
                    let table = self.read(layout, rows, contrast, columns)?;
                    tables.push(MeasuredTable {
                        contrast: Some(name(contrast).join(" / ")).filter(|name| !name.is_empty()),
                        ..table
                    });
                }
            }
            if wanted.is_empty() {
                let (contrast, columns) = self.usual(layout, &contrasts, column);
                let is_joint =
                    columns.as_ref().is_some_and(|own| contrast.joint.contains(&own.value));
                let mut table = self.read(layout, rows, contrast, columns)?;
                let mut own = name(contrast);
                own.truncate(if is_joint { own.len() - 1 } else { own.len() });
                table.contrast = Some(own.join(" / ")).filter(|name| !name.is_empty());
                if column.is_none() {
                    table.choices = rivals(layout, &contrasts, contrast, is_joint, &table);
                }
                tables.push(table);
            }
        }
        match wanted.is_empty() && tables.len() > 1 {
            true => self.only_changed(tables, layout, &labels),
            false => Ok(tables),
        }
    }

    /// Groups are never mixed, and none is likelier than another.
    fn only_changed(
        &self,
        mut tables: Vec<MeasuredTable>,
        layout: &Layout,
        labels: &[usize],
    ) -> Result<Vec<MeasuredTable>, Fault> {
        let headings = in_quotes(labels.iter().map(|&column| layout.heading(column)), "and");
        let has_changes = |table: &MeasuredTable| table.rows.iter().any(|row| row.size > 0.0);
        if tables.iter().filter(|table| has_changes(table)).count() > 1 {
            return Err(Fault::Other(format!(
                "the column {headings} parts the rows into {}: {}. {}",
                counted(tables.len(), "group"),
                in_quotes(tables.iter().filter_map(|table| table.contrast.as_ref()), "and"),
                match self.purpose {
                    Purpose::Prizes =>
                        "Choose with --contrast NAME, or take each with --contrast all",
                    Purpose::Colours => "Choose one as FILE:NAME",
                }
            )));
        }
        let mut table = tables.swap_remove(tables.iter().position(has_changes).unwrap_or(0));
        table.notes.push(format!("no other group of {headings} has a change"));
        Ok(vec![table])
    }

    /// Refuses a name that no comparison has.
    pub(super) fn check_found(&self, names: &[Name], sheets: &[&str]) -> Result<(), Fault> {
        let mut wanted = self.part.into_iter().chain(self.contrasts.iter().map(String::as_str));
        let Some(lacking) = wanted.find(|wanted| !names.iter().any(|name| is_called(name, wanted)))
        else {
            return Ok(());
        };
        let mut all: Vec<_> = names.iter().map(|name| name.join(" / ")).collect();
        all.extend(sheets.iter().filter(|_| self.part.is_some()).map(|&sheet| sheet.into()));
        all.retain(|name| !name.is_empty());
        let what = if self.part.is_some() { "sheet, column or contrast" } else { "contrast" };
        Err(Fault::Other(match all.is_empty() {
            true => format!(
                "there is no {what} {}: the table holds one comparison. Leave that out",
                in_quotes([lacking], "")
            ),
            false => format!(
                "there is no {what} {}. Choose {}",
                in_quotes([lacking], ""),
                in_quotes(all, "or")
            ),
        }))
    }

    /// For a contrast that was asked for by name. A named `column` stands for its like there.
    fn columns_of(
        &self,
        layout: &Layout,
        contrast: &Contrast,
        column: Option<usize>,
    ) -> Option<Columns> {
        let like = |wanted: usize| {
            let mut own = contrast.columns.iter().copied();
            own.clone()
                .find(|&at| at == wanted)
                .or(own.find(|&at| layout.measure(at) == layout.measure(wanted)))
        };
        let value = match column {
            Some(wanted) => like(wanted).unwrap_or(wanted),
            None => contrast.best(layout, self.purpose)?,
        };
        let tests = contrast.joint.iter().copied().filter(|&at| layout.measure(at).is_test());
        let needs_a_gate =
            column.is_none() && self.purpose == Purpose::Prizes && !layout.measure(value).is_test();
        Some(Columns {
            value,
            signs: Vec::from_iter(contrast.signs(layout)),
            sides: contrast.other_side(layout, value).filter(|_| column.is_none()),
            gate: tests.min_by_key(|&at| layout.measure(at)).filter(|_| needs_a_gate),
        })
    }

    /// Where no contrast is named: the one with the named column, or else with the best.
    fn usual<'c>(
        &self,
        layout: &Layout,
        contrasts: &'c [Contrast],
        column: Option<usize>,
    ) -> (&'c Contrast, Option<Columns>) {
        let own = contrasts.iter().flat_map(|own| &own.columns);
        let all = own.chain(&contrasts[0].joint).copied();
        let value = column.or(all.min_by_key(|&at| Contrast::rank(layout, at, self.purpose)));
        let owner = contrasts.iter().find(|own| value.is_some_and(|at| own.columns.contains(&at)));
        let columns = value.map(|value| match owner {
            Some(owner) => Columns {
                value,
                signs: Vec::from_iter(owner.signs(layout)),
                sides: owner.other_side(layout, value).filter(|_| column.is_none()),
                gate: None,
            },
            None => {
                let signs = contrasts.iter().filter_map(|own| own.signs(layout)).collect();
                Columns { value, signs, ..Columns::default() }
            }
        });
        (owner.unwrap_or(&contrasts[0]), columns)
    }

    fn read(
        &self,
        layout: &Layout,
        rows: &[&Row],
        contrast: &Contrast,
        columns: Option<Columns>,
    ) -> Result<MeasuredTable, Fault> {
        let Changes { rows: values, column, rule, unit, is_prize } = match columns {
            Some(columns) => changes(layout, rows, &columns)?,
            None => equal_values(layout, rows),
        };
        let column = column.map(|at| layout.heading(at).to_owned()).filter(|text| !text.is_empty());
        let notes = notes(layout, contrast);
        let mut table = MeasuredTable { column, rule, unit, notes, ..Default::default() };
        for (row, change) in rows.iter().zip(values) {
            if (self.list.is_cancelled)() {
                return Err(Fault::Cancelled);
            } else if change.is_none() && !layout.is_source(row) {
                continue;
            }
            let (name, sites) = layout.named(row, contrast.names, self.list.is_known);
            if layout::is_missing(name) {
                continue;
            } else if layout.is_source(row) {
                table
                    .stimuli
                    .push((name.into(), !is_prize && change.is_some_and(|own| own.sign < 0)));
                // Its value is the perturbation, not something to explain.
                if self.purpose == Purpose::Prizes && !is_prize {
                    continue;
                }
            }
            let Some(change) = change else { continue };
            let sites =
                if sites.is_empty() { vec![None] } else { sites.into_iter().map(Some).collect() };
            table.rows.extend(sites.into_iter().map(|site| Measurement {
                name: name.into(),
                site,
                value: change.value,
                size: change.size,
                sign: change.sign,
            }));
        }
        table.measured = assay::measured(layout, contrast, &table.rows);
        Ok(table)
    }
}

fn notes(layout: &Layout, contrast: &Contrast) -> Vec<String> {
    let quoted = |columns: &[usize]| in_quotes(columns.iter().map(|&at| layout.heading(at)), "and");
    let mut notes = vec![match layout.heading(contrast.names) {
        "" => format!("genes from column {}", contrast.names + 1),
        _ => format!("genes from {}", quoted(&[contrast.names])),
    }];
    notes.extend(
        (!layout.sites.is_empty()).then(|| format!("sites from {}", quoted(&layout.sites))),
    );
    notes.extend(
        (layout.decoys > 0).then(|| {
            format!("{} of decoys or contaminants left out", counted(layout.decoys, "row"))
        }),
    );
    notes
}

/// What else might have been meant.
fn rivals(
    layout: &Layout,
    contrasts: &[Contrast],
    taken: &Contrast,
    is_joint: bool,
    table: &MeasuredTable,
) -> Vec<String> {
    let Some(column) = &table.column else { return Vec::new() };
    let name = |own: &Contrast| match (&*own.name, own.columns.first()) {
        ("", Some(&first)) => layout.heading(first).to_owned(),
        (name, _) => name.into(),
    };
    let others = contrasts.iter().filter(|own| is_joint || !std::ptr::eq(*own, taken));
    let is_unused = |own: &&str| own != column && !table.rule.contains(&in_quotes([own], ""));
    let mut columns =
        taken.columns.iter().map(|&at| layout.heading(at)).filter(is_unused).peekable();
    Vec::from_iter(match contrasts.len() {
        1 => columns.peek().is_some().then(|| {
            format!(
                "took the column {}, not {}; --column chooses",
                in_quotes([column], ""),
                in_quotes(columns, "or")
            )
        }),
        _ => Some(format!(
            "took the column {}, not the contrast {}; --contrast chooses, and `--contrast all` takes each",
            in_quotes([column], ""),
            in_quotes(others.map(name), "or")
        )),
    })
}

/// `MAPK1,1,5` under the headings `gene,value` would read as two columns.
fn refuse_split_numbers(layout: &Layout) -> Result<(), Fault> {
    let headings = &layout.header.headings;
    let is_shifted = matches!(&headings[..], [first, second, _] if first.is_empty() && is_heading(second) && layout.numbers.contains(&1));
    let width = headings.len() - usize::from(is_shifted);
    let is_split = |row: &&&Row| {
        width > 1
            && row.width() == width + 1
            && is_digits(row.cell(width))
            && is_digits(row.cell(width - 1).trim_start_matches('-'))
    };
    match layout.body.iter().find(is_split) {
        Some(row) => Err(row.fault(format!(
            "{},{} is ambiguous: one number or two columns? Use a decimal point",
            row.cell(width - 1),
            row.cell(width)
        ))),
        None => Ok(()),
    }
}

/// A `wanted` column of text is taken for that of the names. Beside `--contrast`, a measure alone
/// will do.
fn value_column(
    layout: &mut Layout,
    wanted: Option<&str>,
    options: &TableOptions,
) -> Result<Option<usize>, Fault> {
    let Some(wanted) = wanted else { return Ok(None) };
    let measure = Measure::of(wanted);
    let is_like = |&column: &usize| {
        !options.contrasts.is_empty()
            && measure < Measure::Unknown
            && layout.measure(column) == measure
    };
    let column = layout.header.position(wanted).or(layout.numbers.iter().copied().find(is_like));
    let column = column.ok_or_else(|| layout.header.no_such_column(wanted))?;
    let has_numbers = layout.body.iter().any(|row| layout::value(row.cell(column)).is_some());
    if column != layout.names && (has_numbers || measure < Measure::Unknown) {
        return Ok(Some(column));
    }
    (layout.names, layout.all_names) = (column, vec![column]);
    Ok(None)
}
