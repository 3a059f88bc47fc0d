//! What can still become of a molecule, from each entity that holds it.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::Reading;
use super::changes::Change;
use super::molecules::MoleculeId;
use crate::model::ItemId;

/// A molecule within one entity.
pub type Form = (ItemId, MoleculeId);

/// The forms, with the changes and the stand-ins that lead from one to another.
#[derive(Default, Serialize, Deserialize)]
pub struct Flow {
    /// For each item, the number of its first form.
    firsts: Vec<u32>,
    /// Each form with one that leads to it, and the position of the change that does; ascending.
    /// This and the next are only needed while the reading is made.
    #[serde(skip)]
    arrivals: Vec<(u32, u32, Option<u32>)>,
    /// For each form, the position of its first arrival.
    #[serde(skip)]
    starts: Vec<u32>,
}

/// Some of the forms.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Forms(Vec<bool>);

impl Flow {
    pub fn new(reading: &Reading) -> Self {
        let mut flow = Self { firsts: vec![0], ..Self::default() };
        for (at, makeup) in reading.makeups.iter().enumerate() {
            flow.firsts.push(flow.firsts[at] + makeup.parts.len() as u32);
        }
        let mut arrivals = Vec::new();
        let mut add = |from: ItemId, to: ItemId, molecule, change| {
            let ends =
                flow.number(reading, (to, molecule)).zip(flow.number(reading, (from, molecule)));
            arrivals.extend(ends.map(|(to, from)| (to, from, change)));
        };
        for (position, change) in (0..).zip(&reading.changes) {
            if let Some((from, to)) = change.both_ends() {
                add(from, to, change.molecule, Some(position));
            }
        }
        for (entity, stand_ins) in (0..).map(ItemId).zip(&reading.stand_ins) {
            for role in stand_ins.iter().map(|stand_in| stand_in.role) {
                let fewer = [entity, role].map(|item| reading.makeup(item));
                let fewer =
                    if fewer[0].parts.len() < fewer[1].parts.len() { fewer[0] } else { fewer[1] };
                fewer.molecules().for_each(|molecule| add(entity, role, molecule, None));
            }
        }
        arrivals.sort_unstable_by_key(|arrival| arrival.0);
        flow.starts = vec![0; flow.count() + 1];
        for &(form, ..) in &arrivals {
            flow.starts[form as usize + 1] += 1;
        }
        for form in 0..flow.count() {
            flow.starts[form + 1] += flow.starts[form];
        }
        Self { arrivals, ..flow }
    }

    fn count(&self) -> usize {
        self.firsts.last().map_or(0, |&count| count as usize)
    }

    fn number(&self, reading: &Reading, (entity, molecule): Form) -> Option<u32> {
        Some(self.firsts[entity] + reading.makeup(entity).position(molecule)? as u32)
    }

    fn arrivals(&self, form: u32) -> &[(u32, u32, Option<u32>)] {
        &self.arrivals[self.starts[form as usize] as usize..self.starts[form as usize + 1] as usize]
    }

    /// `ends`, and the forms that lead to them by stand-ins and by the changes that `passes` lets by.
    pub fn leading_to(
        &self,
        reading: &Reading,
        ends: impl IntoIterator<Item = Form>,
        passes: impl Fn(&Change) -> bool,
    ) -> Forms {
        let mut open: Vec<_> =
            ends.into_iter().filter_map(|end| self.number(reading, end)).collect();
        let mut found = vec![false; self.count()];
        while let Some(form) = open.pop() {
            if std::mem::replace(&mut found[form as usize], true) {
                continue;
            }
            for &(_, earlier, change) in self.arrivals(form) {
                if change.is_none_or(|change| passes(&reading.changes[change as usize])) {
                    open.push(earlier);
                }
            }
        }
        Forms(found)
    }

    /// The changes by which a molecule got into the complex `entity`, and into the smaller
    /// complexes that this grew from, as long as `goes_on` says.
    pub fn history<'r>(
        &self,
        reading: &'r Reading,
        form: Form,
        goes_on: impl Fn(&Change) -> bool,
    ) -> Vec<&'r Change> {
        const MOST_FORMS: usize = 200;
        let (mut forms, mut found) = (Vec::from_iter(self.number(reading, form)), Vec::new());
        let mut visited = 0;
        while let Some(&form) = forms.get(visited).filter(|_| visited < MOST_FORMS) {
            visited += 1;
            for &(_, earlier, change) in self.arrivals(form) {
                let change = change.map(|change| &reading.changes[change as usize]);
                found.extend(change);
                if change.is_none_or(&goes_on) && !forms.contains(&earlier) {
                    forms.push(earlier);
                }
            }
        }
        found
    }
}

impl Forms {
    pub fn has(&self, reading: &Reading, form: Form) -> bool {
        reading.flow.number(reading, form).is_some_and(|number| self.0[number as usize])
    }
}

/// It stays with the partners that it has.
pub fn stays_bound(change: &Change) -> bool {
    change.growth != Ordering::Less
}
