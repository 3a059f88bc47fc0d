//! What a run adds to a draft model.

use serde::{Deserialize, Serialize};

use super::Run;
use super::link::Link;
use crate::model::release::Release;
use crate::model::release::item::ItemId;
use crate::model::settings::filling::Filling;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Repair {
    /// The URIs of the reactions that every cheapest repair has. None if that is not known.
    pub needed: Option<Vec<String>>,
    /// What it makes from nothing, in words.
    pub flaw: Option<String>,
}

impl Link {
    /// Its reaction, if that is one of the reference's.
    pub fn addition(self, release: &Release) -> Option<ItemId> {
        self.origin(release).filter(|&origin| Filling::offers(&release.items[origin]))
    }
}

impl Run {
    pub fn added(&self, release: &Release) -> Vec<ItemId> {
        self.links().filter_map(|link| link.addition(release)).collect()
    }

    /// A repair with none of the draft's hundreds of steps, and any other run as it is.
    pub fn in_brief(&self, release: &Release) -> Self {
        let mut run = self.clone();
        if self.settings.filling.is_some() {
            let is_kept = |at: &usize| self.steps[*at].link.addition(release).is_some();
            let kept: Vec<_> = (0..self.steps.len()).filter(is_kept).collect();
            run.steps = kept.iter().map(|&at| self.steps[at]).collect();
            if let Some(factory) = &mut run.details.factory {
                factory.fluxes = kept.iter().map(|&at| factory.fluxes[at]).collect();
            }
            let shown = run.entities(release);
            run.sources.retain(|source| shown.contains(source));
            run.targets.retain(|target| shown.contains(target) || shown.is_empty());
        }
        run
    }
}
