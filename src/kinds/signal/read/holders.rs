//! The losses that block a route only because of how the release has written it.

use crate::biology::StepId;
use crate::infer::Scenario;
use crate::model::{ItemId, LossEffect, Run};

/// A warning for each lost protein that only holds its partner back in a complex of the resting
/// cell, or competes for it. The release has no route without it, as the cell has.
pub fn warnings(scenario: &Scenario, run: &Run) -> Vec<String> {
    let (release, reading) = (&scenario.base.release, scenario.reading());
    let screened = run.details.screen.iter().flatten();
    let screened = screened.filter(|loss| loss.effect() != LossEffect::None).map(|loss| loss.item);
    let lost = scenario.base.vertices_named(&run.settings.knockouts).into_iter().chain(screened);
    let mut molecules: Vec<_> = lost.flat_map(|form| reading.makeup(form).certain()).collect();
    molecules.sort_unstable();
    molecules.dedup();
    let given_up = run.details.baseline.iter().flat_map(|before| before.lost.iter().copied());
    let steps: Vec<_> =
        run.links().chain(given_up).filter_map(|link| scenario.step_of(link)).collect();
    let mut inputs: Vec<ItemId> =
        steps.iter().flat_map(|&step| &reading.steps[step].inputs).copied().collect();
    let stimuli =
        run.subject.stimuli().into_iter().flatten().flat_map(|named| scenario.holders(named));
    let stimuli: Vec<_> = stimuli.collect();
    inputs.retain(|&input| reading.presences[input].is_resting() && !stimuli.contains(&input));
    let warning = |molecule| {
        let is_held = |&&complex: &&ItemId| {
            reading.makeup(complex).holds(molecule) && reading.holds_back(complex, molecule)
        };
        let competes = |&step: &StepId| {
            let step = &reading.steps[step];
            let mut antagonists = reading.antagonists(step).into_iter();
            antagonists.any(|own| step.inputs.contains(&own) && reading.makeup(own).holds(molecule))
        };
        let role = match inputs.iter().find(is_held) {
            Some(&complex) => format!(
                "only holds its partner back in {}, which the release's route starts from",
                release.items[complex].name_or_id()
            ),
            None if steps.iter().any(competes) => {
                "is an antagonist, which the release lists among the inputs of a reaction".into()
            }
            None => return None,
        };
        let gene = reading.molecules.all[molecule].name(release);
        Some(format!(
            "{gene} {role}. A cell may well signal without it; see `pipeline predict --down {gene}`"
        ))
    };
    molecules.into_iter().filter_map(warning).collect()
}
