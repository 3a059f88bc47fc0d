//! What a signal may lean on, whatever its stimulus: the inputs that are free or can be assumed.

use std::sync::Arc;

use super::problem::Problem;
use crate::base::Base;
use crate::biology::{Presence, Reading};
use crate::hypergraph::Reach;
use crate::model::{Costs, ItemId, Release, Settings, Supply};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Availability {
    Free,
    Assumable(Supply, f64),
    /// Reactions have to make it.
    Made,
}

pub struct Supports {
    pub costs: Costs,
    pub reading: Arc<Reading>,
    /// These two have an entry for each item.
    pub availability: Vec<Availability>,
    /// A cell with no stimulus has it, or can make it.
    pub is_at_rest: Vec<bool>,
}

impl Supports {
    /// `problem` is the whole release, before any knock-out.
    pub fn new(base: &Base, settings: &Settings, problem: &Problem, given: &[ItemId]) -> Self {
        let (release, reading) = (&base.release, base.reading(&settings.rulings));
        let mut availability = availability(release, &reading, settings, problem);
        for &source in given {
            availability[source] = Availability::Free;
        }
        let free: Vec<_> =
            release.ids().filter(|&item| availability[item] == Availability::Free).collect();
        let at_rest = Reach::through(&problem.graph, &free, problem.graph.edges());
        let is_at_rest = release.ids().map(|item| at_rest.has(item)).collect();
        Self { costs: settings.costs.unwrap_or_default(), reading, availability, is_at_rest }
    }

    pub fn stand_in_cost(&self, is_member: bool) -> f64 {
        if is_member { self.costs.member } else { self.costs.like_state }
    }
}

fn availability(
    release: &Release,
    reading: &Reading,
    settings: &Settings,
    problem: &Problem,
) -> Vec<Availability> {
    let costs = settings.costs.unwrap_or_default();
    let reach = problem.reach();
    let mut is_source = vec![false; release.items.len()];
    problem.sources.iter().for_each(|&source| is_source[source] = true);
    let of_item = |item: ItemId| {
        let (size, presence) = (reading.makeup(item).size(), reading.presences[item]);
        let extra_subunits = size.saturating_sub(1) as f64 * costs.subunit;
        let is_source = is_source[item] || (!settings.only_sources && !reading.is_output(item));
        let is_free = match presence {
            Presence::Pool | Presence::Ruled => true,
            Presence::Source | Presence::RestingForm => is_source || !settings.only_sources,
            // It is cleaved or assembled already, as the insulin receptor is.
            Presence::Made => is_source,
            _ => false,
        };
        let (kind, cost) = match presence {
            _ if !reading.takes_part(item) => return Availability::Made,
            _ if is_free => return Availability::Free,
            Presence::Process if is_source => (Supply::Process, costs.active_source),
            Presence::Stimulus if is_source || reading.ligands.binary_search(&item).is_ok() => {
                (Supply::OtherStimulus, costs.active_source + extra_subunits)
            }
            Presence::Active if is_source => {
                (Supply::ActiveForm, costs.active_source + extra_subunits)
            }
            _ if reach.has(item) && !is_source => return Availability::Made,
            // A cycle gives it back, as it does a G protein with its GDP.
            Presence::Made if size > 1 && !settings.only_sources => {
                (Supply::RestingForm, costs.resting_form + extra_subunits)
            }
            _ => (Supply::Gap, costs.gap + extra_subunits),
        };
        if settings.no_assumptions {
            Availability::Made
        } else {
            Availability::Assumable(kind, cost)
        }
    };
    release.ids().map(of_item).collect()
}
