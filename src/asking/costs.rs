//! Costs that the user sets by name.

use serde_json::Value;

use super::call::Call;
use super::error::{Result, usage};
use super::question::Question;
use crate::model::{Costs, decimal};

const MOST_COST: f64 = 1e6;

/// What `--cost` says, in its order.
#[derive(Default)]
pub struct CostChanges(Vec<(String, f64)>);

/// The names of the costs of a chain.
pub fn cost_names() -> Vec<String> {
    let costs = serde_json::to_value(Costs::default()).unwrap_or_default();
    costs.as_object().into_iter().flat_map(|costs| costs.keys().cloned()).collect()
}

impl CostChanges {
    pub fn of(question: &Question, known: &[String]) -> Result<Self> {
        question.cost.iter().map(|change| parsed(change, known)).collect::<Result<_>>().map(Self)
    }

    pub fn get(&self, name: &str) -> Option<f64> {
        self.0.iter().rfind(|change| change.0 == name).map(|change| change.1)
    }

    pub fn applied_to(&self, costs: Costs, call: &Call) -> Result<Costs> {
        let mut costs = serde_json::to_value(costs).or_else(usage)?;
        for (name, value) in &self.0 {
            if Costs::IDLE.contains(&&**name) {
                call.warn(&format!("nothing costs '{name}' any more, so it is ignored"));
            } else if let Some(cost) = costs.get_mut(name) {
                *cost = Value::from(*value);
            }
        }
        serde_json::from_value(costs).or_else(usage)
    }
}

fn parsed(change: &str, known: &[String]) -> Result<(String, f64)> {
    let (name, value) = change.split_once('=').unwrap_or((change, ""));
    let name = name.trim().to_lowercase().replace('_', "-");
    if !known.contains(&name) {
        let useful: Vec<_> =
            known.iter().map(String::as_str).filter(|name| !Costs::IDLE.contains(name)).collect();
        return usage(format!("there is no cost '{name}' here. There are: {}", useful.join(", ")));
    }
    match decimal(value) {
        Some(value) if value == 0.0 || (1.0 / MOST_COST..=MOST_COST).contains(&value) => {
            Ok((name, value + 0.0))
        }
        _ => usage(format!(
            "write --cost {name}=NUMBER, with 0 or a number from 0.000001 to {MOST_COST}"
        )),
    }
}
