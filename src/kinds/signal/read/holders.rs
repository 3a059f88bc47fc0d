//! The losses that block a route only because of how the release has written it.

use crate::infer::Scenario;
use crate::model::{ItemId, LossEffect, Run};

/// A warning for each lost protein that only holds its partner back, in a complex of the
/// resting cell. The release has no route for the free partner, as the cell has.
pub fn warnings(scenario: &Scenario, run: &Run) -> Vec<String> {
    let (release, reading) = (&scenario.base.release, scenario.reading());
    let screened = run.details.screen.iter().flatten();
    let screened = screened.filter(|loss| loss.effect() != LossEffect::None).map(|loss| loss.item);
    let lost = scenario.base.vertices_named(&run.settings.knockouts).into_iter().chain(screened);
    let mut molecules: Vec<_> = lost.flat_map(|form| reading.makeup(form).certain()).collect();
    molecules.sort_unstable();
    molecules.dedup();
    let given_up = run.details.baseline.iter().flat_map(|before| before.lost.iter().copied());
    let steps = run.links().chain(given_up).filter_map(|link| scenario.step_of(link));
    let mut inputs: Vec<ItemId> =
        steps.flat_map(|step| &reading.steps[step].inputs).copied().collect();
    let stimuli =
        run.subject.stimuli().into_iter().flatten().flat_map(|named| scenario.holders(named));
    let stimuli: Vec<_> = stimuli.collect();
    inputs.retain(|&input| reading.presences[input].is_resting() && !stimuli.contains(&input));
    let warning = |molecule| {
        let is_held = |&&complex: &&ItemId| {
            reading.makeup(complex).holds(molecule) && reading.holds_back(complex, molecule)
        };
        let complex = release.items[*inputs.iter().find(is_held)?].name_or_id();
        let gene = reading.molecules.all[molecule].name(release);
        Some(format!(
            "{gene} only holds its partner back in {complex}, which the release's route starts from. \
             A cell may well signal without it; see `pipeline predict --down {gene}`"
        ))
    };
    molecules.into_iter().filter_map(warning).collect()
}
