//! Comparisons that stand side by side: the columns whose headings differ only in their measure.

use super::Purpose;
use super::layout::Layout;
use super::measures::{Measure, label, plain};
use crate::ingest::error::Fault;

/// A screen tests each gene twice: for a loss, and for a gain.
const SIDES: [[&str; 2]; 7] = [
    ["neg", "pos"],
    ["negative", "positive"],
    ["depleted", "enriched"],
    ["synth", "supp"],
    ["low", "high"],
    ["less", "greater"],
    ["down", "up"],
];
const CONTROLS: [&str; 9] =
    ["ctrl", "control", "ctl", "wt", "dmso", "mock", "untreated", "vehicle", "unstimulated"];

#[derive(Clone, Debug)]
pub struct Contrast {
    /// Empty where the table has no other.
    pub name: String,
    /// The column of its genes.
    pub names: usize,
    /// Its own measures.
    pub columns: Vec<usize>,
    /// A test of all the contrasts at once.
    pub joint: Vec<usize>,
    /// For the tests of a two-sided screen, -1 or 1.
    pub sides: Vec<(usize, i8)>,
}

struct Column {
    at: usize,
    measure: Measure,
    label: String,
    side: i8,
}

/// At least one. A test that belongs to none of them is in `joint` of each.
pub fn contrasts(layout: &Layout) -> Vec<Contrast> {
    let columns = columns(layout);
    let kinds: [fn(Measure) -> bool; 4] =
        [Measure::is_change, Measure::is_test, |own| own < Measure::Unknown, |_| true];
    let defines = kinds.into_iter().find(|is| columns.iter().any(|own| is(own.measure)));
    let mut all: Vec<Contrast> = Vec::new();
    let blank = |name: &str| Contrast {
        name: name.into(),
        names: layout.names,
        columns: Vec::new(),
        joint: Vec::new(),
        sides: Vec::new(),
    };
    for column in columns.iter().filter(|own| defines.is_some_and(|is| is(own.measure))) {
        if all.iter().all(|known| plain(&known.name) != plain(&column.label)) {
            all.push(blank(&column.label));
        }
    }
    if all.is_empty() {
        all.push(blank(""));
    }
    for column in &columns {
        let owner = owner(&all, &column.label);
        for (at, contrast) in all.iter_mut().enumerate() {
            match owner {
                Some(own) if own == at => contrast.columns.push(column.at),
                None if column.measure.is_test() || column.measure == Measure::Prize => {
                    contrast.joint.push(column.at);
                }
                _ => continue,
            }
            contrast.sides.extend((column.side != 0).then_some((column.at, column.side)));
        }
    }
    match &mut all[..] {
        [only] => only.name.clear(),
        several => give_genes(layout, several),
    }
    all
}

/// The columns of measures. Those that say nothing of themselves count only where all do.
fn columns(layout: &Layout) -> Vec<Column> {
    let has_measures = layout.numbers.iter().any(|&at| layout.measure(at) < Measure::Unknown);
    let mut all: Vec<Column> = Vec::new();
    for &at in &layout.numbers {
        let (heading, measure) = (layout.heading(at), layout.measure(at));
        let own = match measure {
            Measure::Unknown if !has_measures => heading.into(),
            _ if measure < Measure::Unknown => label(heading, measure),
            _ => continue,
        };
        // Blocks that were pasted side by side have the same headings.
        let twins = all.iter().filter(|known| layout.heading(known.at) == heading).count();
        let label = if twins > 0 { format!("{own} {}", twins + 1).trim().into() } else { own };
        all.push(Column { at, measure, label, side: 0 });
    }
    let words = |label: &str| -> Vec<String> {
        label.split(|c: char| !c.is_alphanumeric()).map(str::to_lowercase).collect()
    };
    let is_tested = |side: &&str| {
        all.iter()
            .any(|own| own.measure.is_test() && words(&own.label).iter().any(|word| word == side))
    };
    // "EGF low" and "EGF high" are doses, each with a change of its own.
    let changes: Vec<_> = all.iter().filter(|own| own.measure.is_change()).collect();
    let has_one_change = changes
        .windows(2)
        .all(|pair| layout.body.iter().all(|row| row.cell(pair[0].at) == row.cell(pair[1].at)));
    let pair = SIDES.iter().find(|pair| pair.iter().all(is_tested));
    for column in &mut all {
        let Some(pair) = pair.filter(|pair| has_one_change || pair[0] == "neg") else { break };
        let mut own = words(&column.label);
        if let Some(side) = pair.iter().position(|side| own.iter().any(|word| word == side)) {
            own.retain(|word| word != pair[side]);
            (column.label, column.side) = (own.join(" "), [-1, 1][side]);
        }
    }
    all
}

/// The contrast with that label, or the only one whose words the label has too.
fn owner(all: &[Contrast], label: &str) -> Option<usize> {
    let same = all.iter().position(|own| plain(&own.name) == plain(label));
    let is_within = |&at: &usize| {
        let (own, label) = (plain(&all[at].name), plain(label));
        all.len() == 1
            || (!own.is_empty()
                && !label.is_empty()
                && (label.contains(&own) || own.contains(&label)))
    };
    same.or_else(|| match (0..all.len()).filter(is_within).collect::<Vec<_>>()[..] {
        [only] => Some(only),
        _ => None,
    })
}

/// Each may have a column of genes of its own: one with its label, or one in its block.
fn give_genes(layout: &Layout, all: &mut [Contrast]) {
    let firsts: Vec<_> = all.iter().filter_map(|own| own.columns.first().copied()).collect();
    let (Some(&first), Some(&last)) = (firsts.iter().min(), firsts.iter().max()) else { return };
    let has_blocks = layout.all_names.iter().any(|&column| first < column && column < last);
    let are_in_front = layout.all_names.iter().any(|&column| column < first);
    for contrast in all {
        let start = contrast.columns.first().copied().unwrap_or(0);
        let mut candidates = layout.all_names.iter().copied();
        let is_labelled = |&column: &usize| {
            !contrast.name.is_empty()
                && plain(&label(layout.heading(column), Measure::Unknown)) == plain(&contrast.name)
        };
        let own = match candidates.clone().find(is_labelled) {
            None if has_blocks && are_in_front => candidates.rfind(|&column| column < start),
            None if has_blocks => candidates.find(|&column| column > start),
            labelled => labelled,
        };
        contrast.names = own.unwrap_or(layout.names);
    }
}

impl Contrast {
    /// How far down the order of preference a column is.
    pub fn rank(layout: &Layout, column: usize, purpose: Purpose) -> (bool, Measure, bool) {
        let measure = layout.measure(column);
        let is_raw = measure.is_change() && !plain(layout.heading(column)).contains("normali");
        (purpose == Purpose::Colours && !measure.is_change(), measure, is_raw)
    }

    pub fn best(&self, layout: &Layout, purpose: Purpose) -> Option<usize> {
        self.columns.iter().copied().min_by_key(|&column| Self::rank(layout, column, purpose))
    }

    /// Its change, or else a statistic that has signs.
    pub fn signs(&self, layout: &Layout) -> Option<usize> {
        let tells = |&column: &usize| match layout.measure(column) {
            Measure::Statistic => layout.has_negatives(column),
            measure => measure.is_change(),
        };
        let own = self.columns.iter().copied().filter(tells);
        own.min_by_key(|&column| Self::rank(layout, column, Purpose::Colours))
    }

    /// The same test for the other side.
    pub fn other_side(&self, layout: &Layout, column: usize) -> Option<[(usize, i8); 2]> {
        let own = *self.sides.iter().find(|own| own.0 == column)?;
        let is_twin = |other: &&(usize, i8)| {
            other.1 == -own.1 && layout.measure(other.0) == layout.measure(column)
        };
        Some([own, *self.sides.iter().find(is_twin)?]).filter(|_| layout.measure(column).is_test())
    }
}

/// Refuses a table that has the level of each gene in each sample, and no change.
pub fn refuse_levels(layout: &Layout) -> Result<(), Fault> {
    let of =
        |measure| layout.numbers.iter().copied().filter(move |&at| layout.measure(at) == measure);
    let unknown: Vec<_> =
        of(Measure::Unknown).filter(|&at| !layout.heading(at).is_empty()).collect();
    let is_a_control = |&column: &usize| {
        let lower = layout.heading(column).to_lowercase();
        let mut words = lower.split(|c: char| !c.is_alphabetic());
        words.clone().any(|word| CONTROLS.contains(&word))
            && !words.any(|word| word == "vs")
            && !lower.contains(['/', '-'])
    };
    let has_signs = unknown.iter().any(|&column| layout.has_negatives(column));
    let samples: Vec<_> = of(Measure::Amount).chain(unknown.iter().copied()).collect();
    let are_levels = match unknown.len() {
        _ if layout.numbers.iter().any(|&column| layout.measure(column) < Measure::Unknown) => {
            false
        }
        0 | 1 => !has_signs && samples.len() > unknown.len(),
        _ => !has_signs || unknown.iter().any(is_a_control),
    };
    if !are_levels {
        return Ok(());
    }
    Err(Fault::Other(format!(
        "the columns {} hold levels in samples, and a comparison is needed: a fold change or a p-value for each gene, as limma or DESeq2 give. If a column does hold changes, name it with --column",
        super::in_quotes(samples.iter().map(|&column| layout.heading(column)), "and")
    )))
}
