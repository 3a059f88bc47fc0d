//! Why a question has no answer, and its answer once that is mended.

use std::sync::Arc;

use crate::infer::losses::obstacles::Diagnosis;
use crate::infer::{Result, Scenario};
use crate::kinds;
use crate::model::{Settings, Status, Subject};
use crate::solve::Cancel;

pub fn diagnose(scenario: &Scenario, subject: &Subject, cancel: &Cancel) -> Result<Diagnosis> {
    let stop = &scenario.stop(cancel);
    let query = kinds::prepared(scenario, subject, stop)?;
    let problem = query.problem(scenario);
    let mut obstacles = query.kind.obstacles(query.search(scenario, &problem, stop), cancel)?;

    let extra = obstacles.extra_sources.as_deref().unwrap_or_default();
    let sources = [scenario.settings.sources.clone(), scenario.base.release.uris(extra)].concat();
    let settings = Settings { sources, ..Settings::clone(&scenario.settings) };
    let started = Scenario::new(&scenario.base, Arc::new(settings));
    let mut run = kinds::answer(&started, subject, stop)?.swap_remove(0);
    run.added_sources.extend(extra);
    if run.status == Status::Unreachable && !extra.is_empty() {
        (obstacles.extra_sources, obstacles.is_fewest) = (None, true);
        run = kinds::answer(scenario, subject, stop)?.swap_remove(0);
    }
    Ok(Diagnosis { obstacles, has_no_sources: scenario.sources.is_empty(), run })
}
