//! Checks a result's status against its steps and cuts.

use super::cases::Exclusion;
use super::claim::{Check, Claim, ensure};
use crate::hypergraph::EdgeId;
use crate::model::{CutRecord, Status, number};
use crate::solve::{Cut, Method, Pruning, Stage};

pub const SHORTEST: &str = "that no hyperpath is lighter";

pub struct Established {
    pub edges: Vec<EdgeId>,
    pub is_status_proved: bool,
    pub certified_bound: Option<f64>,
    pub words: String,
}

impl Claim<'_> {
    /// All but the result's place in a list.
    pub fn check(&self) -> Check<Established> {
        self.check_parts()?;
        self.check_cut_sets()?;
        let mut finding =
            if self.record.status.has_path() { self.check_path()? } else { self.check_no_path()? };
        self.check_unperturbed()?;
        self.check_screen(&finding.edges)?;
        if self.rebuilt.scope.has_doubt() {
            finding.is_status_proved = false;
            self.leave("a cut or a flux for which no exact numbers were found");
        }
        if self.record.slack.is_some() {
            self.leave("its slack");
        }
        if self.record.repair_cut_short {
            self.leave("its added sources, which were chosen when time had run out");
        }
        if self.record.release_fingerprint != self.rebuilt.scenario.base.release.fingerprint {
            self.leave("that it holds in the release that it names, which the store lacks");
        }
        Ok(finding)
    }

    /// A result has the parts that its question asks for, and no others.
    fn check_parts(&self) -> Check<()> {
        let (record, settings) = (self.record, &self.rebuilt.scenario.settings);
        let has_path = record.status.has_path();
        let is_first = has_path && record.alternative.as_ref().is_none_or(|place| place.rank == 1);
        let is_list = settings.alternatives.is_some() || settings.routes.is_some();
        for (part, fits) in [
            ("place in a list", record.alternative.is_some() == (is_list && has_path)),
            ("slack", record.slack.is_some() == (settings.slack.is_some() && is_first)),
            ("screen", record.screen.is_some() || !(settings.screen && is_first)),
            (
                "answer without the knock-out",
                record.unperturbed.is_some() != settings.knockouts.is_empty(),
            ),
            (
                "list of cut sets",
                record.cut_sets.is_some() || settings.size.is_none() || (has_path && !is_first),
            ),
        ] {
            ensure(fits, || format!("its {part} does not fit its question"))?;
        }
        Ok(())
    }

    fn check_no_path(&self) -> Check<Established> {
        let (record, rebuilt) = (self.record, self.rebuilt);
        let has_numbers = record.weight.is_some()
            || record.lower_bound.is_some()
            || record.certificate.bound != 0.0;
        ensure(record.steps.is_empty() && !has_numbers && !record.certificate.complete, || {
            "it has steps but no hyperpath".into()
        })?;
        let (is_status_proved, words) = if record.status == Status::Unknown {
            self.leave("whether there is a hyperpath");
            (false, "the search was stopped and claims nothing")
        } else if !rebuilt.is_reachable() {
            (
                true,
                if rebuilt.scope.ledger.is_some() {
                    "exact prices show that no flux makes the target"
                } else {
                    "the target is unreachable even with every hyperedge"
                },
            )
        } else {
            match rebuilt.rule_out(&[], &[], f64::INFINITY) {
                Exclusion::Refuted(_) => {
                    return Err("it is called unreachable, but the network reaches it".into());
                }
                Exclusion::Proved => {
                    (true, "a proof by cases shows that no hyperpath meets the conditions")
                }
                Exclusion::Open => {
                    self.leave("that none of them meets the conditions");
                    (false, "hyperpaths exist")
                }
            }
        };
        self.check_reading(&[])?;
        Ok(Established {
            edges: Vec::new(),
            is_status_proved,
            certified_bound: None,
            words: words.into(),
        })
    }

    fn check_path(&self) -> Check<Established> {
        let (record, rebuilt, settings) =
            (self.record, self.rebuilt, &self.rebuilt.scenario.settings);
        let (weight, lower_bound) =
            record.weight.zip(record.lower_bound).ok_or("it has no weight or no bound")?;
        if settings.all_routes {
            let words = "it holds just the reactions between its sources and its targets".into();
            return Ok(Established {
                edges: self.check_all_routes(weight)?,
                is_status_proved: true,
                certified_bound: None,
                words,
            });
        }
        let (edges, mut bound) = (self.check_hyperpath(weight)?, self.check_certificate()?);
        let precision = rebuilt.scope.precision;
        let covers = |claimed: f64| bound >= claimed - 2.0 * precision.margin(claimed);
        ensure(covers(weight) || !record.certificate.complete, || {
            format!(
                "its certificate is called complete, but proves only {} of {}",
                number(bound),
                number(weight)
            )
        })?;
        let is_optimal = record.status == Status::Optimal;
        ensure(
            (0.0..=weight).contains(&lower_bound) && (lower_bound == weight) == is_optimal,
            || "its status and its bound disagree".into(),
        )?;
        let is_later = record.alternative.as_ref().is_some_and(|place| place.rank > 1);
        let has_rules = settings.has_rules() || !rebuilt.problem.opposites.is_empty();
        let was_searched = settings.method != Method::Heuristic
            && (record.effort.stage == Stage::Integer || has_rules || is_later);
        ensure(covers(lower_bound) || was_searched, || {
            format!(
                "it claims a bound of {}, but its cuts prove {}",
                number(lower_bound),
                number(bound)
            )
        })?;

        let weights: Vec<_> = edges.iter().map(|&edge| rebuilt.problem.weights[edge]).collect();
        let (mut proof, mut is_status_proved) =
            (format!("its cuts certify a bound of {}", number(bound)), false);
        if !precision.can_prove(&weights, bound) {
            self.leave(&format!("{SHORTEST}, since its weights span too wide a range"));
        } else if !is_optimal {
            self.leave(if covers(lower_bound) {
                "whether a hyperpath is lighter"
            } else {
                "its lower bound"
            });
        } else if covers(weight) {
            (proof, is_status_proved) = ("its cuts prove that none is lighter".into(), true);
        } else if !is_later && self.can_search_for(SHORTEST) {
            match rebuilt.rule_out(&[], &[], weight) {
                Exclusion::Refuted(lighter) => {
                    return Err(format!(
                        "there is a lighter hyperpath, of weight {}",
                        number(lighter)
                    ));
                }
                Exclusion::Proved => {
                    (proof, is_status_proved, bound) =
                        ("a proof by cases shows that none is lighter".into(), true, weight)
                }
                Exclusion::Open => self.leave(SHORTEST),
            }
        }
        let words =
            format!("the hyperpath of weight {} is valid and minimal; {proof}", number(weight));
        Ok(Established { edges, is_status_proved, certified_bound: Some(bound), words })
    }

    /// The lower bound that the certificate proves.
    fn check_certificate(&self) -> Check<f64> {
        let (certificate, scope) = (&self.record.certificate, &self.rebuilt.scope);
        let cut = |cut: &CutRecord| {
            let edges = cut.hyperedges.iter().map(|id| self.edge(id)).collect::<Check<_>>()?;
            Ok(Cut::new(edges, cut.value))
        };
        let cuts = |cuts: &Vec<CutRecord>| cuts.iter().map(cut).collect::<Check<Vec<_>>>();
        let rounds = certificate.rounds.iter().map(cuts).collect::<Check<_>>()?;
        let pruning = Pruning { rounds, limit: certificate.limit.unwrap_or(f64::INFINITY) };
        let all: Vec<_> = scope.graph.edges().collect();
        let mut valued = cuts(&certificate.cuts)?;
        for need in &certificate.needs {
            let edges = need.hyperedges.iter().map(|id| self.edge(id)).collect::<Check<_>>()?;
            valued.push(Cut { edges, value: need.value, given: Some(self.edge(&need.given)?) });
        }
        ensure(certificate.rounds.is_empty() || scope.ledger.is_none(), || {
            "a factory has no rounds of pruning".into()
        })?;
        let bound = scope.certified(&valued, Some(&pruning), &all, &[])?;
        let sum: f64 = certificate.cuts.iter().map(|cut| cut.value).sum();
        ensure((sum - certificate.bound).abs() <= 1e-15 * sum, || {
            "its values do not add up to its stated bound".into()
        })?;
        Ok(bound)
    }
}
