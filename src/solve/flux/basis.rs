//! The inverse of a simplex basis, written out, with undo.
//!
//! Pivots are sparse and a search has few rows, so updating it costs less than keeping factors.

/// What is left of a sum counts as zero below this share of its last term.
const CANCELLED: f64 = 1e-9;
/// Gains, prices and entries below this are noise.
pub const NOISE: f64 = 1e-9;
/// Noise above this means that rounding errors have piled up.
const WORN: f64 = 1e-12;

pub type Entries = Vec<(usize, f64)>;

#[inline]
pub fn add_cleanly(sum: f64, term: f64) -> f64 {
    let total = sum + term;
    if total.abs() <= CANCELLED * term.abs() { 0.0 } else { total }
}

#[derive(Clone)]
pub struct Inverse {
    size: usize,
    /// The columns that pivots have touched, one after another. The others are the identity's.
    entries: Vec<f64>,
    /// Which those are, and where each starts.
    touched: Vec<usize>,
    starts: Vec<Option<usize>>,
    /// The columns that pivots have changed since `keep`, and what they were.
    changed: Vec<usize>,
    is_changed: Vec<bool>,
    before: Vec<f64>,
    last_row: Entries,
    sums: Vec<f64>,
    pub is_worn: bool,
}

impl Inverse {
    pub fn identity(size: usize) -> Self {
        Self {
            size,
            entries: Vec::new(),
            touched: Vec::new(),
            starts: vec![None; size],
            changed: Vec::new(),
            is_changed: vec![false; size],
            before: Vec::new(),
            last_row: Entries::new(),
            sums: vec![0.0; size],
            is_worn: false,
        }
    }

    /// Expresses a column in the basis.
    pub fn solve(&mut self, column: impl Iterator<Item = (usize, f64)>) -> Entries {
        self.sums.fill(0.0);
        for (at, factor) in column {
            match self.starts[at] {
                Some(start) => {
                    for (sum, entry) in
                        self.sums.iter_mut().zip(&self.entries[start..start + self.size])
                    {
                        *sum += factor * entry;
                    }
                }
                None => self.sums[at] += factor,
            }
        }
        let (mut found, mut count) = (vec![(0, 0.0); self.size + 1], 0);
        // Without a branch, since nothing predicts where the zeros are.
        for (row, &sum) in self.sums.iter().enumerate() {
            found[count] = (row, sum);
            count += usize::from(sum.abs() > NOISE);
        }
        self.is_worn |= self.sums.iter().filter(|sum| sum.abs() > WORN).count() > count;
        found.truncate(count);
        found
    }

    /// A `column` from [`Inverse::solve`] takes the place `row`. Returns the new row of the inverse.
    pub fn pivot(&mut self, row: usize, mut column: Entries) -> &[(usize, f64)] {
        if self.starts[row].is_none() {
            let start = self.entries.len();
            self.entries.resize(start + self.size, 0.0);
            (self.entries[start + row], self.starts[row]) = (1.0, Some(start));
            self.touched.push(row);
        }
        let own = column.partition_point(|entry| entry.0 < row);
        let mut new = std::mem::take(&mut self.last_row);
        new.clear();
        new.extend(self.row(row).map(|(at, entry)| (at, entry / column[own].1)));
        column[own].1 -= 1.0;
        for (at, start, factor) in
            new.iter().filter_map(|&(at, factor)| Some((at, self.starts[at]?, factor)))
        {
            let entries = &mut self.entries[start..start + self.size];
            if !std::mem::replace(&mut self.is_changed[at], true) {
                self.changed.push(at);
                self.before.extend_from_slice(entries);
            }
            for &(at, value) in &column {
                entries[at] = add_cleanly(entries[at], -factor * value);
            }
        }
        self.last_row = new;
        &self.last_row
    }

    /// A row that has had a pivot.
    pub fn row(&self, row: usize) -> impl Iterator<Item = (usize, f64)> {
        self.touched
            .iter()
            .copied()
            .zip(self.entries[row..].iter().copied().step_by(self.size))
            .filter(|entry| entry.1.abs() > NOISE)
    }

    /// The pivots so far will not be undone.
    pub fn keep(&mut self) {
        self.changed.drain(..).for_each(|at| self.is_changed[at] = false);
        self.before.clear();
    }

    pub fn undo(&mut self) {
        let starts = self.changed.iter().filter_map(|&at| self.starts[at]);
        for (start, old) in starts.zip(self.before.chunks(self.size)) {
            self.entries[start..start + self.size].copy_from_slice(old);
        }
        self.keep();
    }
}
