//! The ways in which a step of the reading can fire under a question's settings.

use crate::biology::{Needs, Step};
use crate::infer::posing::scenario::{Scenario, catalyses, weight};
use crate::model::{ItemId, Link};

pub struct Way {
    pub link: Link,
    pub weight: f64,
    /// Ascending.
    pub tail: Vec<ItemId>,
    /// It may make something for another step to use.
    pub supports: bool,
    /// It is the way for a signal that comes by an input, a catalyst or an inhibitor. Any other
    /// carries only the signal of the activator that it adds.
    is_plain: bool,
}

pub fn ways(scenario: &Scenario, step: &Step) -> Vec<Way> {
    let (release, settings) = (&scenario.base.release, &*scenario.settings);
    let way = |link: Link, is_plain: bool, supports: bool| {
        let tail = match link {
            Link::Hyperedge(edge) if !settings.no_regulators => {
                release.hyperedges[edge].tail.clone()
            }
            _ => link.parts(release, settings).tail(),
        };
        let is_possible =
            !scenario.is_absent[step.origin] && tail.iter().all(|&item| !scenario.is_absent[item]);
        let supports = supports && !tail.is_empty();
        is_possible.then(|| Way {
            link,
            weight: weight(release, settings, link),
            tail,
            supports,
            is_plain,
        })
    };
    let helped = |is_plain, supports| {
        step.activations
            .iter()
            .map(move |&control| way(step.trimmed(Some(control)), is_plain, supports))
    };
    match (step.needs, step.edge) {
        (Needs::All, Some(edge)) => {
            let catalyses =
                if settings.any_catalyst { catalyses(release, settings, edge) } else { Vec::new() };
            match catalyses[..] {
                [] | [_] => Vec::from_iter(way(Link::Hyperedge(edge), true, true)),
                _ => catalyses
                    .into_iter()
                    .filter_map(|catalysis| way(Link::Catalysed { edge, catalysis }, true, true))
                    .collect(),
            }
        }
        // A gene is expressed at some level whatever its activators do.
        (Needs::Any, _) if step.is_expression => {
            helped(false, true).chain([way(step.trimmed(None), true, false)]).flatten().collect()
        }
        (Needs::Any, _) => helped(true, true).flatten().collect(),
        _ => helped(false, false).chain([way(step.trimmed(None), true, true)]).flatten().collect(),
    }
}

/// Those of a step's `ways` by which a signal goes that comes in by `entity`.
pub fn carrying<'w>(
    ways: &'w [Way],
    step: &Step,
    entity: ItemId,
) -> impl Iterator<Item = &'w Way> + use<'w> {
    let is_inhibitor = step.inhibitors.contains(&entity) && step.is_only_inhibited_by(entity);
    let is_plain =
        is_inhibitor || ways.iter().any(|way| way.is_plain && way.tail.contains(&entity));
    ways.iter()
        .filter(move |way| way.is_plain == is_plain && (is_inhibitor || way.tail.contains(&entity)))
}
