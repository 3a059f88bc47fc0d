//! Weights by reaction, from a file, a table or the release's evidence.

use std::collections::BTreeMap;

use super::call::Call;
use super::error::{Error, ErrorKind, Result};
use super::question::{Question, Weights};
use crate::base::evidence::{EVIDENCE, evidence_weights};
use crate::ingest::read_values;
use crate::names::{Names, Wanted};

/// Outside this range, sums of weights would lose the smaller ones.
const WEIGHTS: std::ops::RangeInclusive<f64> = 1e-100..=1e100;

type ByReaction = BTreeMap<String, f64>;

/// The weights by URI, and where they came from.
pub fn weights(
    question: &Question,
    names: &Names,
    call: &Call,
) -> Result<(ByReaction, Option<String>)> {
    if question.evidence_weights {
        return Ok((
            evidence_weights(&names.base.release, names.annotations()?),
            Some(EVIDENCE.into()),
        ));
    }
    let mut weights = ByReaction::new();
    let mut add = |name: &str, value: f64| -> Result<()> {
        let weight = weight(value, question.probabilities.is_some())?;
        let reaction = names.base.release.uri(names.one(name, Wanted::Reaction)?);
        if weights.insert(reaction.into(), weight).is_some_and(|earlier| earlier != weight) {
            return fault(format!("'{name}' already has another value. Keep one of the two"));
        }
        Ok(())
    };
    let origin = match question.weights.as_ref().or(question.probabilities.as_ref()) {
        None => None,
        Some(Weights::File(file)) => {
            let path = call.path(file);
            for row in read_values(&path, |name| names.has(name, Wanted::Anything))? {
                let place = || format!("{}: line {}", path.display(), row.line);
                add(&row.name, row.value).map_err(|error| error.within(place()))?;
            }
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            Some(if name == EVIDENCE { format!("./{name}") } else { name.into() })
        }
        Some(Weights::Table(rows)) => {
            for (row, (name, value)) in (1..).zip(rows) {
                add(name.trim(), *value).map_err(|error| error.within(format!("row {row}")))?;
            }
            Some("a table".into())
        }
    };
    Ok((weights, origin))
}

fn fault<T>(problem: String) -> Result<T> {
    Err(Error::new(ErrorKind::Input, problem))
}

fn weight(value: f64, is_probability: bool) -> Result<f64> {
    // Adding zero makes 0 of the -0 that a probability of 1 gives.
    let weight = if is_probability { -value.ln() } else { value } + 0.0;
    if is_probability && !(0.0 < value && value <= 1.0) {
        fault(format!(
            "the probability {value} is outside (0, 1]. Correct it; to remove a reaction use --knockout"
        ))
    } else if weight < 0.0 {
        fault(format!("the weight {value} is negative. Weights have to be 0 or more"))
    } else if weight != 0.0 && !WEIGHTS.contains(&weight) {
        fault(format!("the weight {value:e} is outside 1e-100 to 1e100. Rescale the weights"))
    } else {
        Ok(weight)
    }
}
