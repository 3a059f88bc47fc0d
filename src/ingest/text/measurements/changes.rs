//! From the columns of one contrast to how much, and which way, each row has changed.

use super::in_quotes;
use super::layout::{self, Layout};
use super::measures::Measure;
use crate::ingest::error::{Fault, excerpt};
use crate::ingest::text::sheet::Row;

/// The columns that are read.
#[derive(Clone, Default)]
pub struct Columns {
    pub value: usize,
    /// For values that have no signs: the largest of these gives it.
    pub signs: Vec<usize>,
    /// The two tests of a screen, each with its direction. The surer one counts.
    pub sides: Option<[(usize, i8); 2]>,
    /// Only the rows count that this test finds changed.
    pub gate: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Change {
    pub value: f64,
    pub size: f64,
    pub sign: i8,
}

pub struct Changes {
    pub rows: Vec<Option<Change>>,
    /// The one that the values are from.
    pub column: Option<usize>,
    pub rule: String,
    pub unit: &'static str,
    /// Whether the table itself calls them prizes.
    pub is_prize: bool,
}

pub fn changes(layout: &Layout, rows: &[&Row], columns: &Columns) -> Result<Changes, Fault> {
    let quoted = |columns: &[usize]| in_quotes(columns.iter().map(|&at| layout.heading(at)), "and");
    let mut found = of_column(layout, rows, columns.value)?;
    if let Some([(_, own_sign), (other, other_sign)]) = columns.sides {
        let others = of_column(layout, rows, other)?.rows;
        for (own, other) in found.rows.iter_mut().zip(others) {
            let both = [own.map(|own| (own, own_sign)), other.map(|other| (other, other_sign))];
            let surer = both.into_iter().flatten().max_by(|a, b| a.0.size.total_cmp(&b.0.size));
            *own = surer.map(|(change, sign)| Change { sign, ..change });
        }
        found.rule += &format!("; where {} is surer, that counts, the other way", quoted(&[other]));
    } else if found.rows.iter().flatten().all(|change| change.sign == 0) {
        // A word in place of a number costs its row no more than the sign.
        let legible = |&column: &usize| {
            let values = rows.iter().map(|row| value(layout, row, column).ok().flatten());
            of_values(layout, column, values.collect())
        };
        let signs: Vec<_> = columns.signs.iter().map(legible).collect();
        for (at, (row, own)) in rows.iter().zip(&mut found.rows).enumerate() {
            let all = signs.iter().filter_map(|changes| changes.rows[at]);
            let largest = all.max_by(|a, b| a.size.total_cmp(&b.size)).map(|change| change.sign);
            let said = || layout::direction(row.cell(layout.directions?));
            own.iter_mut().for_each(|own| own.sign = largest.or_else(said).unwrap_or(0));
        }
        found.rule += &match (&columns.signs[..], layout.directions) {
            ([], None) => String::new(),
            ([], Some(column)) | (&[column], _) => {
                format!("; signs are from {}", quoted(&[column]))
            }
            (all, _) => format!("; the sign is that of the largest of {}", quoted(all)),
        };
    }
    if let Some(gate) = columns.gate {
        for (own, test) in found.rows.iter_mut().zip(of_column(layout, rows, gate)?.rows) {
            let is_sure = test.is_some_and(|test| test.size > 0.0);
            own.iter_mut().filter(|_| !is_sure).for_each(|own| own.size = 0.0);
        }
        found.rule += &format!(", where {} finds a change", quoted(&[gate]));
    }
    let mut prized = found.rows.iter().flatten().filter(|change| change.size > 0.0).peekable();
    let are_all_zero = layout.measure(columns.value).is_test()
        && prized.peek().is_some()
        && prized.all(|change| change.value == 0.0);
    if let (true, &[value]) = (are_all_zero, &columns.signs[..]) {
        let by_change = Columns { value, gate: Some(columns.value), ..Columns::default() };
        found = changes(layout, rows, &by_change)?;
        found.rule += ". All its p-values there are 0, so they cannot rank the genes";
    }
    Ok(found)
}

fn of_column(layout: &Layout, rows: &[&Row], column: usize) -> Result<Changes, Fault> {
    let values = rows.iter().map(|row| value(layout, row, column)).collect::<Result<_, _>>()?;
    Ok(of_values(layout, column, values))
}

fn of_values(layout: &Layout, column: usize, values: Vec<Option<f64>>) -> Changes {
    let finite: Vec<f64> =
        values.iter().flatten().copied().filter(|value| value.is_finite()).collect();
    let has_negatives = layout.has_negatives(column);
    let measure = layout.measure(column).fitting(&finite, has_negatives);
    let sizes = finite.iter().map(|value| value.abs()).filter(|&size| size > 0.0);
    let smallest = sizes.clone().fold(1.0, f64::min);
    let sign = |value: f64| {
        if measure == Measure::BayesFactor {
            return -i8::from(value > 0.0);
        }
        let neutral = if measure == Measure::Ratio { 1.0 } else { 0.0 };
        let order = value.partial_cmp(&neutral).filter(|_| measure.is_change() || has_negatives);
        order.map_or(0, |order| order as i8)
    };
    // A change from or to nothing counts as the largest that there is.
    let is_endless =
        |value: f64| value.is_infinite() || (measure == Measure::Ratio && value == 0.0);
    let size = |value: f64| measure.change(value, smallest).abs();
    let sizeable = finite.iter().filter(|&&value| !is_endless(value));
    let largest = sizeable.map(|&value| size(value)).reduce(f64::max).unwrap_or(1.0);
    let most = sizes.reduce(f64::max).unwrap_or(1.0);
    let change = |value: f64| Change {
        value: value.clamp(-most, most),
        size: if is_endless(value) { largest } else { size(value) },
        sign: sign(value),
    };
    Changes {
        rows: values.into_iter().map(|value| value.map(change)).collect(),
        column: Some(column),
        rule: measure.rule(has_negatives),
        unit: measure.unit(),
        is_prize: measure == Measure::Prize,
    }
}

pub fn equal_values(layout: &Layout, rows: &[&Row]) -> Changes {
    let has_targets = rows.iter().any(|row| layout.is_target(row));
    let change = |row: &&Row| {
        let said = layout.directions.and_then(|column| layout::direction(row.cell(column)));
        let is_prized = if has_targets { layout.is_target(row) } else { !layout.is_source(row) };
        let size = if said == Some(0) { 0.0 } else { 1.0 };
        is_prized.then_some(Change { value: 1.0, size, sign: said.unwrap_or(0) })
    };
    Changes {
        rows: rows.iter().map(change).collect(),
        column: None,
        rule: format!("each {} has a prize of 1", if has_targets { "target" } else { "gene" }),
        unit: "",
        is_prize: true,
    }
}

fn value(layout: &Layout, row: &Row, column: usize) -> Result<Option<f64>, Fault> {
    let (is_p, cell) =
        (matches!(layout.measure(column), Measure::P | Measure::AdjustedP), row.cell(column));
    match layout::value(cell).or_else(|| layout::infinity(cell)) {
        None if !layout::is_missing(cell) => Err(row.fault(format!(
            "{} is not a number. Correct it, or choose another --column",
            excerpt(cell)
        ))),
        value => Ok(value.filter(|value| value.is_finite() || !is_p)),
    }
}
