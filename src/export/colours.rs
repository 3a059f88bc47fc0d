//! The colours of measurements, and those of compartments.

use rustc_hash::FxHashMap;

use crate::model::{ItemId, Named, Release, Run};

/// From ColorBrewer's RdBu and Oranges, which colour-blind readers can use. They end where black
/// text can still be read, and start where they differ from white and from the compartments.
const DOWN: [f64; 3] = [67.0, 147.0, 195.0];
const NONE: [f64; 3] = [222.0, 222.0, 222.0];
const UP: [f64; 3] = [214.0, 96.0, 77.0];
const LITTLE: [f64; 3] = [253.0, 208.0, 162.0];
const MUCH: [f64; 3] = [241.0, 105.0, 19.0];

/// Measurements that colour a picture.
#[derive(Clone, Debug)]
pub struct Colouring {
    pub title: String,
    pub values: Vec<(Named<ItemId>, f64)>,
}

pub struct Scale {
    pub title: String,
    pub most: f64,
    pub is_signed: bool,
}

type Values = FxHashMap<ItemId, f64>;

fn keep_largest(values: &mut Values, entity: ItemId, value: f64) {
    let known = values.entry(entity).or_insert(value);
    *known = if value.abs() > known.abs() { value } else { *known };
}

impl Colouring {
    /// An entity has the largest value of the genes that it holds.
    pub fn of(
        &self,
        release: &Release,
        entities: impl Iterator<Item = ItemId>,
    ) -> (Values, Option<Scale>) {
        let mut by_form: FxHashMap<ItemId, Vec<&(Named<ItemId>, f64)>> = FxHashMap::default();
        for row in &self.values {
            for &form in &row.0.forms {
                by_form.entry(form).or_default().push(row);
            }
        }
        let mut values = Values::default();
        for entity in entities {
            for form in release.inside([entity]) {
                for (Named { state, .. }, value) in by_form.get(&form).into_iter().flatten() {
                    if state
                        .are_all(state.marks_on(release, form) | state.marks_on(release, entity))
                    {
                        keep_largest(&mut values, entity, *value);
                    }
                }
            }
        }
        let scale = Scale::of(&self.title, values.values(), self.is_signed());
        (values, scale)
    }

    pub fn is_signed(&self) -> bool {
        self.values.iter().any(|(_, value)| *value < 0.0)
    }
}

/// The entities at which a run earns its prizes.
pub fn of_prizes(run: &Run) -> (Values, Option<Scale>) {
    let mut values = Values::default();
    for (prize, outcome) in run.prizes() {
        if let Some((mechanism, (last, _))) = run.details.mechanism.as_ref().zip(outcome.by) {
            keep_largest(&mut values, mechanism.passages[last].to, prize.signed());
        }
    }
    let is_signed = run.prizes().any(|(prize, _)| prize.sign != 0);
    let scale = Scale::of_prizes(values.values(), is_signed);
    (values, scale)
}

impl Scale {
    pub fn of_prizes<'v>(values: impl Iterator<Item = &'v f64>, is_signed: bool) -> Option<Self> {
        Self::of(if is_signed { "prize, with its sign" } else { "prize" }, values, is_signed)
    }

    pub fn of<'v>(
        title: &str,
        values: impl Iterator<Item = &'v f64>,
        is_signed: bool,
    ) -> Option<Self> {
        let most = values.map(|value| value.abs()).reduce(f64::max)?;
        Some(Self { title: title.into(), most: if most > 0.0 { most } else { 1.0 }, is_signed })
    }

    pub fn colour(&self, value: f64) -> String {
        let (from, to) = if self.is_signed {
            (NONE, if value < 0.0 { DOWN } else { UP })
        } else {
            (LITTLE, MUCH)
        };
        let share = (value.abs() / self.most).min(1.0);
        let [red, green, blue] =
            [0, 1, 2].map(|at| (from[at] + share * (to[at] - from[at])).round() as u8);
        format!("#{red:02X}{green:02X}{blue:02X}")
    }
}

/// Fills and outlines: outside the cell, its membrane, the cytosol, the nucleus, and any others.
const TINTS: [[&str; 2]; 10] = [
    ["#EEF4F8", "#7C97A8"],
    ["#FBEEDB", "#B98B48"],
    ["#F1F7EC", "#7C9C69"],
    ["#F0ECF7", "#8D7BB0"],
    ["#FBECEC", "#B77E7E"],
    ["#E7F5F3", "#5E9C94"],
    ["#F8F6DE", "#9C9748"],
    ["#EFEFEF", "#888888"],
    ["#F8EAF4", "#AC74A0"],
    ["#E8EDFA", "#7385BC"],
];

/// The tint of each of these compartments.
pub fn tints(names: &[&str]) -> Vec<[&'static str; 2]> {
    let usual = [
        &["extracellular region", "extracellular space", "extracellular"][..],
        &["plasma membrane"],
        &["cytosol", "cytoplasm"],
        &["nucleus", "nucleoplasm"],
    ];
    let mut others = TINTS[usual.len()..].iter().cycle();
    let mut is_taken = [false; 4];
    let tint =
        |name: &&str| match usual.iter().position(|names| names.contains(&&*name.to_lowercase())) {
            Some(at) if !std::mem::replace(&mut is_taken[at], true) => TINTS[at],
            _ => others.next().copied().unwrap_or(TINTS[0]),
        };
    names.iter().map(tint).collect()
}
