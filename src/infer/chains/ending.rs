//! Where a chain may end, and what its last step does to the outcome.

use std::mem::replace;

use crate::biology::{Change, MoleculeId, Nature, Reading, StepId, Verb};
use crate::hypergraph::Lists;
use crate::infer::posing::scenario::Scenario;
use crate::model::{Costs, Ending, ItemId, Named, ascending};

/// The names at any of which a chain may end.
pub struct Destination {
    /// The entities that hold one of them in its state and take part in a step, ascending.
    pub holders: Vec<ItemId>,
    /// Of the genes and molecules that are meant in all their forms, ascending.
    pub molecules: Vec<MoleculeId>,
    /// Those of the holders that are meant as they are: a complex, a process or a stated form.
    forms: Vec<ItemId>,
}

/// The last link of a chain.
#[derive(Clone, Copy)]
pub struct End<'r> {
    pub to: ItemId,
    pub ending: Ending,
    /// More of what enters the step means less of what the outcome does.
    pub inverts: bool,
    pub change: Option<&'r Change>,
}

/// For each step, the positions of the outcomes that it bears on.
pub struct ByStep(Lists<usize>);

impl ByStep {
    /// A step bears on what it makes a holder of, or uses one up of; `with_regulators`, also on
    /// what takes any other part in it.
    pub fn new(scenario: &Scenario, outcomes: &[Destination], with_regulators: bool) -> Self {
        let (reading, mut steps) = (scenario.reading(), Lists::default());
        let mut last_outcome = vec![usize::MAX; reading.steps.len()];
        for (number, outcome) in outcomes.iter().enumerate() {
            let touching = outcome.holders.iter().flat_map(|&holder| {
                let is_used = move |&&step: &&StepId| {
                    with_regulators || reading.steps[step].inputs.contains(&holder)
                };
                reading
                    .steps_of(holder)
                    .iter()
                    .filter(is_used)
                    .chain(&reading.makers[holder])
                    .copied()
            });
            steps.push(touching.filter(|&step| replace(&mut last_outcome[step], number) != number));
        }
        Self(steps.transposed(reading.steps.len(), StepId::index, |number| number))
    }

    pub fn at(&self, step: StepId) -> &[usize] {
        self.0.get(step.index())
    }

    /// Those that bear on any.
    pub fn steps(&self) -> impl Iterator<Item = StepId> {
        (0..self.0.len()).map(StepId::new).filter(|&step| !self.at(step).is_empty())
    }
}

pub fn cost(ending: Ending, costs: &Costs) -> f64 {
    match ending {
        Ending::Modified | Ending::Recruited => costs.modified_end,
        Ending::Expressed => costs.expressed_end,
        Ending::Unchanged => costs.unchanged_end,
        _ => 0.0,
    }
}

impl Destination {
    pub fn new(scenario: &Scenario, names: &[Named<ItemId>]) -> Self {
        let (release, reading) = (&scenario.base.release, scenario.reading());
        let (mut all, mut molecules, mut forms) = (Vec::new(), Vec::new(), Vec::new());
        // A set outlives the loss of one member, whose changes the release still lists.
        let is_lost =
            |named: &&Named<ItemId>| named.forms.iter().all(|&form| scenario.is_absent[form]);
        for named in names.iter().filter(|named| !is_lost(named)) {
            let mut holders = scenario.holders(named);
            holders.retain(|&holder| reading.takes_part(holder) && !scenario.is_absent[holder]);
            let is_single = |&&form: &&ItemId| release.items[form].parts().next().is_none();
            let is_whole = |&molecule: &MoleculeId| {
                let own = &reading.molecules.all[molecule];
                own.nature != Nature::Unknown
                    && own.forms.iter().all(|form| named.forms.contains(form))
            };
            let own = named
                .forms
                .iter()
                .filter(is_single)
                .flat_map(|&form| reading.makeup(form).molecules());
            let own: Vec<_> =
                own.filter(|molecule| named.state.is_empty() && is_whole(molecule)).collect();
            let is_form =
                |&&holder: &&ItemId| !own.iter().any(|&own| reading.makeup(holder).holds(own));
            forms.extend(holders.iter().filter(is_form));
            molecules.extend(own);
            all.extend(holders);
        }
        molecules.sort_unstable();
        molecules.dedup();
        Self { holders: ascending(all), molecules, forms: ascending(forms) }
    }

    /// How a chain ends that enters `step` by `from`, which holds only what `is_meant` lets by.
    pub fn end<'r>(
        &self,
        scenario: &'r Scenario,
        step: StepId,
        from: ItemId,
        is_meant: impl Fn(MoleculeId) -> bool,
    ) -> Option<End<'r>> {
        let reading = scenario.reading();
        let changes = reading.changes_of(step).iter();
        let changes =
            changes.filter(|change| self.molecules.binary_search(&change.molecule).is_ok());
        let ends = changes.filter(|change| change.from != Some(from) || is_meant(change.molecule));
        let ends = ends.filter_map(|change| of_change(reading, change, from));
        let ends = ends.chain(self.of_forms(reading, step, from));
        let ends = ends.filter(|end| end.to != from && !scenario.is_absent[end.to]);
        let best = ends
            .min_by_key(|end| (cost(end.ending, &Costs::default()).to_bits(), end.ending as u8))?;
        Some(End {
            inverts: best.inverts != reading.steps[step].is_only_inhibited_by(from),
            ..best
        })
    }

    /// It is the amount of such a form that the chain changes.
    fn of_forms<'r>(&self, reading: &'r Reading, id: StepId, from: ItemId) -> Option<End<'r>> {
        let (step, is_form) =
            (&reading.steps[id], |item: &&ItemId| self.forms.binary_search(item).is_ok());
        let end = |to: ItemId, ending: Ending| End {
            to,
            ending,
            inverts: ending.direction() == Some(false),
            change: None,
        };
        let is_given_back = |&&output: &&ItemId| {
            let mut own =
                reading.changes_of(id).iter().filter(|change| change.to == Some(output)).peekable();
            own.peek().is_some() && own.all(|change| change.verb == Verb::GivenBack)
        };
        match (
            step.inputs.iter().find(is_form),
            step.outputs.iter().filter(is_form).find(|output| !is_given_back(output)),
        ) {
            (None, Some(&output)) => Some(end(output, Ending::Made)),
            (Some(&input), output) => {
                let lowering = reading
                    .influences_of(from)
                    .iter()
                    .find(|link| link.step == id && link.to == input);
                if let Some(ending) = lowering.and_then(|link| link.verb.ending()) {
                    return Some(end(input, ending));
                }
                let activates =
                    |change: &Change| change.from == Some(input) && change.verb == Verb::Activated;
                match reading.changes_of(id).iter().any(activates) {
                    true => Some(end(*output?, Ending::Activated)),
                    false => Some(end(*output.filter(|_| input != from)?, Ending::Unchanged)),
                }
            }
            (None, None) => None,
        }
    }
}

fn of_change<'r>(reading: &Reading, change: &'r Change, from: ItemId) -> Option<End<'r>> {
    let ending = match change.verb {
        Verb::ByProduct => Ending::Made,
        verb => verb.ending()?,
    };
    if !reading.is_due_to(change, from)
        || (change.from == Some(from) && ending == Ending::Unchanged)
    {
        return None;
    }
    let to = change.to.or(change.from)?;
    Some(End { to, ending, inverts: change.verb.is_off(), change: Some(change) })
}
