//! Checks a result's status against its steps and cuts.

use super::claim::{Check, Claim, ensure};
use crate::model::{Status, number};
use crate::solve::{Method, Stage};

impl Claim<'_> {
    /// Whether the proof is complete, the certified bound, and both in words.
    pub fn check(&self) -> Check<(bool, Option<f64>, String)> {
        let record = self.record;
        self.check_cut_sets()?;
        if !record.status.has_path() {
            ensure(record.steps.is_empty() && record.weight.is_none(), || {
                "it has steps but no hyperpath".into()
            })?;
            return match (record.status, self.reaches_goal(self.problem.graph.edges())) {
                (Status::Unknown, _) => {
                    Ok((false, None, "the search was stopped and claims nothing".into()))
                }
                (_, false) => {
                    Ok((true, None, "the target is unreachable even with every hyperedge".into()))
                }
                (_, true) if self.scenario.settings.has_rules() => Ok((
                    false,
                    None,
                    "hyperpaths exist; that none meets the conditions rests on the search alone"
                        .into(),
                )),
                (_, true) => Err("it is called unreachable, but the network reaches it".into()),
            };
        }
        let (weight, lower_bound) =
            record.weight.zip(record.lower_bound).ok_or("it has no weight or no bound")?;
        if self.scenario.settings.all_routes {
            self.check_all_routes(weight)?;
            return Ok((
                true,
                None,
                "it holds just the reactions between its sources and its targets".into(),
            ));
        }
        self.check_hyperpath(weight)?;
        let bound = self.check_certificate()?;
        let covers = |claimed: f64| bound >= claimed * (1.0 - 4e-9);
        ensure(covers(weight) || !record.certificate.complete, || {
            format!(
                "its certificate is called complete, but proves only {} of {}",
                number(bound),
                number(weight)
            )
        })?;
        let is_optimal = record.status == Status::Optimal;
        ensure(lower_bound <= weight && (lower_bound == weight) == is_optimal, || {
            "its status and its bound disagree".into()
        })?;
        let settings = &self.scenario.settings;
        let is_ranked =
            settings.has_rules() || record.alternative.as_ref().is_some_and(|list| list.rank > 1);
        let was_searched = settings.method != Method::Heuristic
            && (record.effort.stage == Stage::Integer || is_ranked);
        ensure(covers(lower_bound) || was_searched, || {
            format!(
                "it claims a bound of {}, but its cuts prove {}",
                number(lower_bound),
                number(bound)
            )
        })?;
        let rest = match (covers(weight), is_optimal) {
            (true, _) => "its cuts prove that none is lighter".into(),
            (false, true) => format!(
                "its cuts certify a bound of {}; the rest of the proof is the integer search's, and is not verified",
                number(bound)
            ),
            (false, false) => format!("its cuts certify a bound of {}", number(bound)),
        };
        let has_lists = record.slack.is_some() || record.screen.is_some();
        let lists = if has_lists { " (its slack or screen is not checked)" } else { "" };
        Ok((
            covers(weight),
            Some(bound),
            format!(
                "the hyperpath of weight {} is valid and minimal; {rest}{lists}",
                number(weight)
            ),
        ))
    }
}
