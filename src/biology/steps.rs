//! The reactions of a release as a signal meets them, those that give no hyperedge included.

use serde::{Deserialize, Serialize};

use super::Reading;
use super::molecules::Nature;
use crate::hypergraph::typed_index;
use crate::model::{Class, Effect, HyperedgeId, ItemId, Link, Release, ascending};

typed_index! {
    /// The position of a step in its reading.
    StepId
}

/// One way of a reaction, or a control of a process.
#[derive(Debug, Serialize, Deserialize)]
pub struct Step {
    pub origin: ItemId,
    pub reversed: bool,
    pub edge: Option<HyperedgeId>,
    /// What it uses up, and what is new. These lists ascend.
    pub inputs: Vec<ItemId>,
    pub outputs: Vec<ItemId>,
    /// What it needs, or is helped by, and leaves as it was.
    pub drivers: Vec<ItemId>,
    pub inhibitors: Vec<ItemId>,
    /// Its activating controls that are no catalyses.
    pub activations: Vec<ItemId>,
    pub needs: Needs,
    pub is_expression: bool,
    /// One of its inputs is named as its catalyst.
    pub is_self_catalysed: bool,
}

/// Which of its activators a step needs, besides its catalysts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Needs {
    /// As its hyperedge says.
    All,
    Any,
    None,
}

impl Step {
    /// With its catalysts, and with the activator of one control if any.
    pub fn trimmed(&self, control: Option<ItemId>) -> Link {
        Link::Trimmed { reaction: self.origin, reversed: self.reversed, control }
    }

    pub fn is_only_inhibited_by(&self, entity: ItemId) -> bool {
        !self.inputs.contains(&entity) && !self.drivers.contains(&entity)
    }

    /// Whether it can run without the items that are absent.
    pub fn can_run(&self, is_absent: &[bool]) -> bool {
        let is_present = |&item: &ItemId| !is_absent[item];
        is_present(&self.origin)
            && self.inputs.iter().all(is_present)
            && (self.needs == Needs::None && !self.activations.is_empty()
                || self.drivers.is_empty()
                || self.drivers.iter().any(is_present))
    }

    /// All by which a signal may come in.
    pub fn entrances(&self) -> impl Iterator<Item = ItemId> {
        self.inputs.iter().chain(&self.drivers).chain(&self.inhibitors).copied()
    }
}

/// In the order of their origins.
pub fn steps(release: &Release, reading: &Reading) -> Vec<Step> {
    let mut steps = Vec::with_capacity(release.hyperedges.len());
    for origin in release.ids() {
        let item = &release.items[origin];
        if let Some(reaction) = item.reaction() {
            let ways = [false, true].into_iter().filter(|&reversed| reaction.runs(reversed));
            steps.extend(
                ways.filter_map(|reversed| of_reaction(release, reading, origin, reversed)),
            );
        } else if item.class.is_control() {
            steps.extend(of_process(release, origin));
        }
    }
    steps
}

fn of_process(release: &Release, origin: ItemId) -> Option<Step> {
    let item = &release.items[origin];
    let (control, effect) = (item.control()?, item.effect());
    let is_process = |id: &ItemId| release.items[*id].class == Class::Pathway;
    let outputs = ascending(control.controlled.iter().copied().filter(is_process));
    if outputs.is_empty() || effect == Effect::Unknown {
        return None;
    }
    let having = |wanted| ascending(control.regulators().filter(|_| effect == wanted));
    let edge = release.edges_of(origin).next();
    Some(Step {
        origin,
        reversed: false,
        edge,
        inputs: Vec::new(),
        outputs,
        drivers: having(Effect::Activation),
        inhibitors: having(Effect::Inhibition),
        activations: Vec::new(),
        needs: if edge.is_some() { Needs::All } else { Needs::None },
        is_expression: false,
        is_self_catalysed: false,
    })
}

fn of_reaction(
    release: &Release,
    reading: &Reading,
    origin: ItemId,
    reversed: bool,
) -> Option<Step> {
    let (left, right) = release.sides_of(origin, reversed);
    let [left, right] = [left, right].map(|side| ascending(side.iter().map(|amount| amount.item)));
    let only_in = |a: &[ItemId], b: &[ItemId]| -> Vec<_> {
        a.iter().copied().filter(|item| !b.contains(item)).collect()
    };
    let (inputs, outputs) = (only_in(&left, &right), only_in(&right, &left));
    if inputs.is_empty() && outputs.is_empty() {
        return None;
    }
    let (mut drivers, mut activations) = (only_in(&left, &inputs), Vec::new());
    let (mut has_stranger, mut is_own_catalyst, mut has_catalyst) = (false, false, false);
    let mut is_self_catalysed = false;
    for &id in release.controls_of(origin) {
        let item = &release.items[id];
        let is_activating =
            item.effect() == Effect::Activation && release.serves(id, origin, reversed);
        let Some(control) = item.control().filter(|_| is_activating) else { continue };
        if item.class == Class::Catalysis {
            has_catalyst = true;
            is_self_catalysed |= control.regulators().any(|own| inputs.contains(&own));
            is_own_catalyst |= control.regulators().any(|own| outputs.contains(&own));
        } else {
            activations.push(id);
            has_stranger |= control.regulators().any(|own| release.is_stranger(own));
        }
        let is_other = |own: &ItemId| {
            !inputs.contains(own) && (item.class != Class::Catalysis || !outputs.contains(own))
        };
        drivers.extend(control.regulators().filter(is_other));
    }
    let is_expression = release.items[origin].class == Class::TemplateReaction
        || is_expression(reading, &inputs, &outputs);
    let inhibitors = release.inhibitors_of(origin, true);
    let edge = release.edges_of(origin).find(|&edge| release.hyperedges[edge].reversed == reversed);
    // Where the release marks activity, its curators also tell what is required.
    let is_only_helped =
        !release.marks_activity && !has_catalyst && is_binding(reading, &inputs, &outputs);
    let is_as_stored =
        edge.is_some() && !is_own_catalyst && inhibitors == release.inhibitors_of(origin, false);
    let needs = match activations.len() {
        0 if is_as_stored => Needs::All,
        0 => Needs::None,
        _ if is_only_helped || has_stranger => Needs::None,
        1 if is_as_stored => Needs::All,
        _ if is_as_stored && !is_expression => Needs::All,
        _ => Needs::Any,
    };
    let drivers = ascending(drivers);
    Some(Step {
        origin,
        reversed,
        edge,
        inputs,
        outputs,
        drivers,
        inhibitors,
        activations,
        needs,
        is_expression,
        is_self_catalysed,
    })
}

/// Reactome writes it as a conversion of the gene, or of nothing.
fn is_expression(reading: &Reading, inputs: &[ItemId], outputs: &[ItemId]) -> bool {
    let is_new_product = |&output: &ItemId| {
        reading.makeup(output).molecules().any(|molecule| {
            matches!(reading.nature(molecule), Nature::Protein | Nature::Transcript)
                && inputs.iter().all(|&input| !reading.makeup(input).holds(molecule))
        })
    };
    let mut natures = inputs.iter().flat_map(|&input| reading.natures(input));
    natures.all(|nature| matches!(nature, Nature::Gene | Nature::Transcript))
        && outputs.iter().any(is_new_product)
}

fn is_binding(reading: &Reading, inputs: &[ItemId], outputs: &[ItemId]) -> bool {
    let largest = |side: &[ItemId]| side.iter().map(|&item| reading.makeup(item).size()).max();
    largest(outputs) > largest(inputs) && !inputs.is_empty()
}
