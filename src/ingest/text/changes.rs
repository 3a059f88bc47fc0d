//! From a column of a table to how much, and which way, each row has changed.

use std::cmp::Reverse;

use super::layout::{self, Layout};
use super::measures::Measure;
use super::sheet::Row;
use crate::ingest::error::{Fault, excerpt};

pub struct Changes {
    /// Each row's value, size and sign.
    pub rows: Vec<Option<(f64, f64, i8)>>,
    pub rule: String,
    pub unit: &'static str,
    /// Whether the table itself calls them prizes.
    pub is_prize: bool,
}

pub fn changes(layout: &Layout, column: usize) -> Result<Changes, Fault> {
    let values = values(layout, column)?;
    let finite: Vec<f64> =
        values.iter().flatten().copied().filter(|value| value.is_finite()).collect();
    let measure = Measure::of(layout.heading(column)).fitting(&finite);
    let has_negatives = finite.iter().any(|&value| value < 0.0);
    let sizes = finite.iter().map(|value| value.abs()).filter(|&size| size > 0.0);
    let smallest = sizes.clone().fold(1.0, f64::min);
    let mut rule = measure.rule(has_negatives);
    let signs = match measure.is_change() || has_negatives {
        true => Some((column, measure)),
        false => sign_column(layout, column, &mut rule).map(|other| (other, layout.measure(other))),
    };
    let sign = |row: &Row| {
        let (column, measure) = signs?;
        let neutral = if measure == Measure::Ratio { 1.0 } else { 0.0 };
        Some(number(row.cell(column))?.partial_cmp(&neutral)? as i8)
    };
    // A change from or to nothing counts as the largest that there is.
    let is_endless =
        |value: f64| value.is_infinite() || (measure == Measure::Ratio && value == 0.0);
    let size = |value: f64| measure.change(value, smallest).abs();
    let largest = finite
        .iter()
        .filter(|&&value| !is_endless(value))
        .map(|&value| size(value))
        .reduce(f64::max);
    let most = sizes.reduce(f64::max).unwrap_or(1.0);
    let change = |(row, value): (&Row, Option<f64>)| {
        let size = if is_endless(value?) { largest.unwrap_or(1.0) } else { size(value?) };
        Some((value?.clamp(-most, most), size, sign(row).unwrap_or(0)))
    };
    let rows = layout.body.iter().zip(values).map(change).collect();
    Ok(Changes { rows, rule, unit: measure.unit(), is_prize: measure == Measure::Prize })
}

pub fn equal_values(layout: &Layout) -> Changes {
    let targets = layout.targets();
    let rule =
        format!("each {} has a prize of 1", if targets.is_some() { "target" } else { "gene" });
    let is_prized =
        targets.unwrap_or_else(|| layout.body.iter().map(|row| !layout.is_source(row)).collect());
    let rows = is_prized.into_iter().map(|is_prized| is_prized.then_some((1.0, 1.0, 0))).collect();
    Changes { rows, rule, unit: "", is_prize: true }
}

fn number(cell: &str) -> Option<f64> {
    layout::value(cell).or_else(|| layout::infinity(cell))
}

fn values(layout: &Layout, column: usize) -> Result<Vec<Option<f64>>, Fault> {
    let is_p = matches!(Measure::of(layout.heading(column)), Measure::P | Measure::AdjustedP);
    let read = |row: &Row| match (row.cell(column), number(row.cell(column))) {
        (cell, None) if !layout::is_missing(cell) => Err(row.fault(format!(
            "{} is not a number. Correct it, or choose another --column",
            excerpt(cell)
        ))),
        (_, value) => Ok(value.filter(|value| value.is_finite() || !is_p)),
    };
    layout.body.iter().map(read).collect()
}

/// The fold change of the same contrast as `column`: by the words that their headings share, then
/// the nearest before it. Where there was a choice, `rule` tells it.
fn sign_column(layout: &Layout, column: usize, rule: &mut String) -> Option<usize> {
    let words = |column: usize| -> Vec<_> {
        layout
            .heading(column)
            .split(|c: char| !c.is_alphanumeric())
            .map(str::to_lowercase)
            .collect()
    };
    let own = words(column);
    let folds: Vec<_> =
        layout.numbers.iter().copied().filter(|&other| layout.measure(other).is_change()).collect();
    let best = folds.iter().copied().min_by_key(|&other| {
        let shared = words(other).iter().filter(|word| own.contains(word)).count();
        (Reverse(shared), other > column, other.abs_diff(column))
    })?;
    if folds.len() > 1 {
        *rule += &format!("; signs are from '{}'", layout.heading(best));
    }
    Some(best)
}
