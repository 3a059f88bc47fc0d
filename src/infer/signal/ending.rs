//! What a step does to the outcome.

use rustc_hash::FxHashMap;

use crate::infer::base::Base;
use crate::infer::molecules::MoleculeId;
use crate::model::{Class, Costs, Ending, ItemId, Modification, Named, ascending};

/// An active complex of more subunits than this may hold a protein that it has merely recruited.
const MOST_ACTIVE_SUBUNITS: usize = 3;

/// The names at any of which a chain may end.
pub struct Outcome {
    /// The vertices that hold one of them in its state, ascending.
    pub holders: Vec<ItemId>,
    /// Empty for a small molecule, a complex or a process.
    molecules: Vec<MoleculeId>,
    has_state: bool,
}

/// The state of the outcome's molecules within some entities.
#[derive(Default)]
struct FormState<'r> {
    marks: Vec<&'r Modification>,
    classes: Vec<Class>,
    is_active: bool,
    is_inactive: bool,
}

/// For each vertex, the positions of the outcomes that it holds.
pub fn by_holder(outcomes: &[Outcome]) -> FxHashMap<ItemId, Vec<usize>> {
    let mut held: FxHashMap<ItemId, Vec<usize>> = FxHashMap::default();
    for (number, outcome) in outcomes.iter().enumerate() {
        for &holder in &outcome.holders {
            held.entry(holder).or_default().push(number);
        }
    }
    held
}

impl Outcome {
    pub fn new(base: &Base, names: &[Named<ItemId>]) -> Self {
        let forms = || names.iter().flat_map(|named| &named.forms).copied();
        let single = forms().filter(|&form| base.release.genes.of(form).len() == 1);
        let mut molecules: Vec<_> =
            single.flat_map(|form| &base.makeup(form).molecules).copied().collect();
        molecules.sort_unstable();
        molecules.dedup();
        Self {
            holders: ascending(names.iter().flat_map(|named| base.holders(named))),
            molecules,
            has_state: names.iter().any(|named| !named.state.is_empty()),
        }
    }

    fn is_held_by(&self, item: ItemId) -> bool {
        self.holders.binary_search(&item).is_ok()
    }

    /// Whether a chain that is at `entity` has nothing to add by such an `ending`.
    pub fn was_reached_before(&self, base: &Base, entity: ItemId, ending: Ending) -> bool {
        self.is_held_by(entity)
            && (ending == Ending::Unchanged || self.state(base, &[entity]).is_active)
    }

    /// For a step that turns `inputs` into the holder `output`.
    pub fn ending(&self, base: &Base, inputs: &[ItemId], output: ItemId) -> Ending {
        let is_new = !inputs.iter().any(|&input| self.is_held_by(input));
        if self.has_state || self.molecules.is_empty() {
            let turns_active = base.makeup(output).is_active
                && !inputs
                    .iter()
                    .any(|&input| self.is_held_by(input) && base.makeup(input).is_active);
            return match (is_new, turns_active && !self.has_state) {
                (true, _) => Ending::Made,
                (false, true) => Ending::Activated,
                (false, false) => Ending::Unchanged,
            };
        }
        let (before, after) = (self.state(base, inputs), self.state(base, &[output]));
        let gains_a_mark = after.marks.iter().any(|mark| !before.marks.contains(mark));
        let size = base.makeup(output).size();
        let is_freed = size <= MOST_ACTIVE_SUBUNITS
            && inputs
                .iter()
                .any(|&input| self.is_held_by(input) && base.makeup(input).size() > size);
        if after.is_active && !before.is_active {
            Ending::Activated
        } else if after.classes.iter().any(|class| !before.classes.contains(class)) {
            Ending::Expressed
        } else if after.is_inactive && !before.is_inactive {
            Ending::Inactivated
        } else if gains_a_mark {
            Ending::Modified
        } else if is_freed || before.marks.iter().any(|mark| !after.marks.contains(mark)) {
            Ending::Released
        } else {
            Ending::Unchanged
        }
    }

    /// For ending with that step.
    pub fn cost(&self, base: &Base, inputs: &[ItemId], output: ItemId, costs: &Costs) -> f64 {
        let grows = |&input: &ItemId| {
            self.is_held_by(input) && base.makeup(input).size() < base.makeup(output).size()
        };
        match self.ending(base, inputs, output) {
            Ending::Activated | Ending::Made => 0.0,
            // An inhibitor that traps the outcome is feedback more often than it is the signal.
            Ending::Inactivated if inputs.iter().any(grows) => costs.unchanged_end,
            Ending::Inactivated | Ending::Modified => costs.modified_end,
            Ending::Expressed => costs.expressed_end,
            Ending::Released => costs.released_end,
            Ending::Unchanged => costs.unchanged_end,
        }
    }

    fn state<'r>(&self, base: &'r Base, entities: &[ItemId]) -> FormState<'r> {
        let release = &base.release;
        let holds = |&item: &ItemId| {
            self.molecules.iter().any(|&molecule| base.makeup(item).holds(molecule))
        };
        let around =
            crate::model::Release::closure(entities.iter().copied().filter(holds), |item| {
                release.items[item].parts().filter(holds)
            });
        let mut state = FormState::default();
        for id in around {
            let (item, makeup) = (&release.items[id], base.makeup(id));

            if item.parts().next().is_none() {
                state.classes.push(item.class);
            }
            if makeup.size() <= MOST_ACTIVE_SUBUNITS {
                state
                    .marks
                    .extend(item.modifications().iter().filter(|mark| mark.activity().is_none()));
                let said = item.modifications().iter().find_map(Modification::activity);
                let looks_active = !release.marks_activity
                    && makeup.size() == 1
                    && item.looks_active(&release.items);
                state.is_active |= said == Some(true) || looks_active;
                state.is_inactive |= said == Some(false);
            }
        }
        state
    }
}
