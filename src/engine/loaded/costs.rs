//! Costs that the user sets by name.

use serde_json::Value;

use crate::engine::call::Call;
use crate::engine::error::{Result, usage};
use crate::model::Costs;

const MOST_COST: f64 = 1e6;
const PRIZE: &str = "prize";
const OTHER_SOURCE: &str = "other-source";
/// As much as two reactions.
const OTHER_SOURCE_COST: f64 = 2.0;

/// The costs of a signal.
pub fn signal_costs(changes: &[String], has_prizes: bool, call: &Call) -> Result<Costs> {
    let mut costs =
        serde_json::to_value(if has_prizes { Costs::for_prizes() } else { Costs::default() })
            .or_else(usage)?;
    let mut known: Vec<_> =
        costs.as_object().into_iter().flat_map(|costs| costs.keys().cloned()).collect();
    if has_prizes {
        // What a last step does to a gene decides its share of the prize instead.
        known.retain(|name| !name.ends_with("-end"));
        known.push(PRIZE.into());
    }
    for change in changes {
        let (name, value) = parsed(change, &known)?;
        if Costs::IDLE.contains(&&*name) {
            call.warn(&format!("nothing costs '{name}' any more, so it is ignored"));
        } else if name != PRIZE {
            costs[name] = Value::from(value);
        }
    }
    serde_json::from_value(costs).or_else(usage)
}

/// What a prize of 1 is worth, if the user says.
pub fn prize_scale(changes: &[String]) -> Result<Option<f64>> {
    let is_prize = |change: &&String| {
        change.split('=').next().is_some_and(|name| name.trim().eq_ignore_ascii_case(PRIZE))
    };
    changes.iter().rfind(is_prize).map(|change| Ok(parsed(change, &[PRIZE.into()])?.1)).transpose()
}

/// What a source from outside the pathway costs.
pub fn other_source_cost(changes: &[String]) -> Result<f64> {
    let mut cost = OTHER_SOURCE_COST;
    for change in changes {
        cost = parsed(change, &[OTHER_SOURCE.into()])?.1;
    }
    Ok(cost)
}

fn parsed(change: &str, known: &[String]) -> Result<(String, f64)> {
    let (name, value) = change.split_once('=').unwrap_or((change, ""));
    let name = name.trim().to_lowercase().replace('_', "-");
    if !known.contains(&name) {
        let useful: Vec<_> =
            known.iter().map(String::as_str).filter(|name| !Costs::IDLE.contains(name)).collect();
        return usage(format!("there is no cost '{name}' here. There are: {}", useful.join(", ")));
    }
    match value.trim().replace(',', ".").parse::<f64>() {
        Ok(value) if value == 0.0 || (1.0 / MOST_COST..=MOST_COST).contains(&value) => {
            Ok((name, value + 0.0))
        }
        _ => usage(format!(
            "write --cost {name}=NUMBER, with 0 or a number from 0.000001 to {MOST_COST}"
        )),
    }
}
