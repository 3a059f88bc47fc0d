//! Checks that each link of a prediction's chain is in the release, and has its sign.

use super::told::{Prediction, PredictionStep, Shift};
use crate::biology::{Change, Reading, Step};
use crate::infer::{Check, ensure};
use crate::model::{ItemId, Release, counted};
use crate::names::Names;

/// What has been found to hold.
pub fn check(names: &Names, prediction: &Prediction) -> Check<String> {
    let (release, reading) = (&names.base.release, &names.base.reading(&prediction.rulings));
    let Prediction { chain, steps, .. } = prediction;
    if prediction.change == Shift::Same {
        ensure(chain.is_empty() && steps.is_empty(), || "it has a chain but no change".into())?;
        return Ok("it has no chain".into());
    }
    let known =
        |uri: &String| release.with_uri(uri).next().ok_or(format!("the release has no {uri}"));
    let items = chain.iter().map(known).collect::<Check<Vec<_>>>()?;
    ensure(items.len() == steps.len() + 1 && prediction.entity.as_ref() == chain.last(), || {
        "its steps are not those of its chain".into()
    })?;
    let cause = prediction.cause.as_deref().and_then(|name| names.meaning(name, false).ok()?.ok());
    let holders = cause.map(|cause| names.base.holders_as_read(reading, &cause.named));
    ensure(holders.is_none_or(|holders| holders.contains(&items[0])), || {
        "its chain does not start at its cause".into()
    })?;
    for ((number, step), ends) in (1..).zip(steps).zip(items.windows(2)) {
        let gene = prediction.gene.as_deref().filter(|_| number == steps.len());
        let signs = signs(release, reading, step, (ends[0], ends[1]), gene);
        ensure(!signs.is_empty(), || format!("its chain breaks at link {number}"))?;
        ensure(signs.contains(&step.sign), || format!("link {number} has the wrong sign"))?;
    }
    let is_turned = steps.iter().filter(|step| step.sign < 0).count() % 2 == 1;
    ensure(
        prediction.start == Some(Shift::of((prediction.change == Shift::Up) != is_turned)),
        || "its change is not the product of its signs".into(),
    )?;
    Ok(format!("its chain of {} is in the release, with these signs", counted(steps.len(), "link")))
}

/// Those that a link may have. Only where it ends at a `gene` does the reading decide.
fn signs(
    release: &Release,
    reading: &Reading,
    link: &PredictionStep,
    (from, to): (ItemId, ItemId),
    gene: Option<&str>,
) -> Vec<i8> {
    let Some(reaction) = &link.reaction else {
        let is_alike =
            reading.makeup(from).molecules().any(|molecule| reading.makeup(to).holds(molecule));
        return Vec::from_iter(is_alike.then_some(1));
    };
    let mut signs = Vec::new();
    for id in release.with_uri(reaction).flat_map(|origin| reading.steps_from(origin)) {
        let step: &Step = &reading.steps[id];
        if step.entrances().all(|entrance| entrance != from) {
            continue;
        }
        let by_role = if step.is_only_inhibited_by(from) { -1 } else { 1 };
        if let Some(gene) = gene {
            let own = reading.changes_of(id).iter().filter(|change| {
                reading.molecules.all[change.molecule].name(release) == gene
                    && [change.from, change.to].contains(&Some(to))
            });
            let directions = own.filter_map(|change| change.verb.direction());
            signs.extend(directions.map(|raises| if raises { by_role } else { -by_role }));
            continue;
        }
        signs.extend((step.origin == to || step.outputs.contains(&to)).then_some(by_role));
        let drains = |change: &Change| {
            change.verb.is_off() && reading.molecules.all[change.molecule].forms.contains(&to)
        };
        signs.extend(reading.changes_of(id).iter().any(drains).then_some(-by_role));
        let influences =
            reading.influences_of(from).iter().filter(|own| (own.step, own.to) == (id, to));
        signs.extend(influences.map(|own| if own.inverts { -1 } else { 1 }));
    }
    signs
}
