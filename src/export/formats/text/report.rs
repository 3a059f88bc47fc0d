//! One question's answer in full.

use super::page::Page;
use crate::model::{Release, Run};

pub fn report(release: &Release, runs: &[Run]) -> String {
    let Some(run) = runs.first() else { return String::new() };
    let mut page = Page::new(release, runs);
    let ids = match runs {
        _ if run.id == 0 => "not stored".into(),
        [first, .., last] => format!("runs {}-{}", first.id, last.id),
        _ => format!("run {}", run.id),
    };
    page.lines.push(format!("{} (release {}, {ids})", run.subject.title(release), release.name));
    page.fact("Options", run.settings.in_words(release).join(", "));
    if run.subject.signal().is_some() {
        page.routes();
    } else if let (Some(experiment), Some(mechanism)) =
        (run.subject.experiment(), &run.details.mechanism)
    {
        page.mechanism(run, experiment, mechanism);
    } else if run.settings.factory.is_some() {
        page.factories();
    } else if runs.len() > 1 {
        page.alternatives();
    } else {
        page.hyperpath(run);
    }
    page.recovery(run);
    page.knockout(run);
    page.slack(run);
    page.screen(run);
    page.cut_sets(run);
    page.lines.join("\n")
}
