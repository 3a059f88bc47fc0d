//! What a signal explains of an experiment: the genes first, then its branches, then the rest.

use crate::infer::telling::verdict::{TOO_WIDE, Words, is_too_wide, joined, phrase};
use crate::infer::{Page, Tell};
use crate::model::{
    Ending, Experiment, Fate, ItemId, Labels, Mechanism, Named, Prize, Release, Run, Status,
    counted, number, ranges, short_number, some_of, table,
};

/// Of the genes that are not explained, so many are named for each reason.
const MOST_NAMED: usize = 12;
const MOST_HYPOTHESES: usize = 15;

pub struct Told;

impl Tell for Told {
    fn words(&self) -> Words {
        Words { task: "", ..Words::HYPERPATH }
    }

    fn has_chains(&self) -> bool {
        true
    }

    fn body(&self, page: &mut Page) {
        let run = &page.runs[0];
        match run.subject.experiment().zip(run.details.mechanism.as_ref()) {
            Some((experiment, mechanism)) => page.mechanism(run, experiment, mechanism),
            None => page.hyperpaths(),
        }
    }

    fn verdict(&self, run: &Run) -> String {
        let Some(weight) = run.weight else { return phrase(run, self.words()) };
        let proof = match run.status {
            Status::Optimal => "proved the best trade in this release".into(),
            _ if is_too_wide(run) => format!("not proved, since {TOO_WIDE}"),
            _ => format!(
                "not proved the best trade (weight {}, lower bound {})",
                number(weight),
                number(run.lower_bound.unwrap_or(0.0))
            ),
        };
        let explained = format!("{} explained", counted(run.explained().0.len(), "gene"));
        joined(run, self.words(), [explained, proof])
    }

    fn facts(&self, _: &Release, run: &Run, _: &Labels) -> Vec<(&'static str, String)> {
        let hypotheses = run.details.mechanism.iter().flat_map(|mechanism| &mechanism.hypotheses);
        let genes: Vec<_> = hypotheses.map(|hypothesis| &hypothesis.gene).collect();
        vec![("Explained", run.explained().0.join(", ")), ("Hypotheses", some_of(&genes, 20))]
    }

    fn knockout_cost(&self, before: f64, after: f64) -> String {
        format!("costs and lost prizes come to {} less", number(after - before))
    }
}

impl Page<'_> {
    fn mechanism(&mut self, run: &Run, experiment: &Experiment<ItemId>, mechanism: &Mechanism) {
        self.prize_rule(experiment);
        self.explained(run, &experiment.from, mechanism);
        self.branches(run, mechanism);
        self.supports(run);
        self.hypotheses(mechanism);
        self.unexplained(run, experiment);
        self.lines.push(String::new());
        self.verdict(run);
        self.self_inhibition(run);
    }

    fn prize_rule(&mut self, experiment: &Experiment<ItemId>) {
        let column = experiment
            .column
            .as_ref()
            .map(|column| format!("the column '{column}': "))
            .unwrap_or_default();
        self.fact("Prizes", format!("{column}{}", experiment.rule));
        self.lines.push(format!(
            "A prize of 1 is worth a cost of {}, where a plain reaction costs 1. For more or fewer reactions, use --size.",
            number(experiment.scale.unwrap_or(1.0))
        ));
        if experiment.prizes.iter().any(|prize| prize.sign != 0) {
            self.lines.push("Signs are shown, but they do not steer the search: a chain may predict the opposite change.".into());
        }
        let lacking: Vec<_> = experiment
            .from
            .iter()
            .filter(|named| named.forms.is_empty())
            .map(|named| &named.name)
            .collect();
        self.fact("Stimuli that the release lacks", some_of(&lacking, MOST_NAMED));
    }

    fn explained(&mut self, run: &Run, stimuli: &[Named<ItemId>], mechanism: &Mechanism) {
        let mut rows = vec![["gene", "prize", "is", "by the steps"].map(String::from).to_vec()];
        for (prize, outcome) in run.prizes() {
            let Some((last, ending)) = outcome.by else { continue };
            let steps: Vec<_> =
                mechanism.chain(last).iter().map(|passage| run.step_number(passage.step)).collect();
            let change = match ending {
                Ending::Unchanged => "only bound or moved",
                Ending::Released => "released",
                Ending::Made if !prize.named.state.is_empty() => "marked",
                other => other.words(),
            };
            rows.push(vec![prize.named.to_string(), signed(prize), change.into(), ranges(&steps)]);
        }
        let in_reach = run
            .prizes()
            .filter(|(_, outcome)| matches!(outcome.fate, Fate::Explained | Fate::TooCostly));
        let (earned, offered) = in_reach.fold((0.0, 0.0), |(earned, offered), (prize, outcome)| {
            (earned + prize.prize * outcome.share(), offered + prize.prize)
        });
        self.lines.push(match rows.len() {
            1 if stimuli.iter().all(|named| named.forms.is_empty()) => {
                "\nNothing is explained, since the release has none of the stimuli. Name another with --from.".into()
            }
            1 => "\nNothing is explained.".into(),
            _ => format!(
                "\nExplained, with {:.0}% of the prizes that lie downstream:\n{}",
                100.0 * earned / offered,
                table("  ", &rows)
            ),
        });
    }

    fn branches(&mut self, run: &Run, mechanism: &Mechanism) {
        for (position, passage) in mechanism.passages.iter().enumerate() {
            let from = self.labels.of(passage.from);
            match passage.after {
                Some(after) if after + 1 == position => {}
                Some(after) => self.lines.push(format!(
                    "\n     {from}, from step {}",
                    run.step_number(mechanism.passages[after].step)
                )),
                None => self.lines.push(format!("\n     {from}")),
            }
            self.chain_step(run, passage.step, (passage.from, passage.to), None);
            let earned = run
                .prizes()
                .filter(|(_, outcome)| outcome.by.is_some_and(|(last, _)| last == position));
            let names: Vec<_> = earned.map(|(prize, _)| prize.named.to_string()).collect();
            if !names.is_empty() {
                self.lines.push(format!("       explains {}", names.join(", ")));
            }
        }
    }

    fn hypotheses(&mut self, mechanism: &Mechanism) {
        let mut rows = vec![
            ["without any of", "prize lost", "after detours", "genes that it explains"]
                .map(String::from)
                .to_vec(),
        ];
        let groups: Vec<_> = mechanism
            .hypotheses
            .chunk_by(|a, b| {
                (a.prize_lost, a.net_loss, &a.explains) == (b.prize_lost, b.net_loss, &b.explains)
            })
            .collect();
        let (shown, others) = groups.split_at(groups.len().min(MOST_HYPOTHESES));
        for group in shown {
            let genes: Vec<_> = group.iter().map(|hypothesis| &*hypothesis.gene).collect();
            rows.push(vec![
                some_of(&genes, 4),
                short_number(group[0].prize_lost),
                group[0].net_loss.map(short_number).unwrap_or_default(),
                some_of(&group[0].explains, 4),
            ]);
        }
        if !shown.is_empty() {
            self.lines.push(format!("\nHypotheses to test: genes with no prize that this answer needs, the hardest to replace first.\n{}", table("  ", &rows)));
        }
        if !others.is_empty() {
            self.lines.push(format!("  and {} more in --json", others.concat().len()));
        }
    }

    fn unexplained(&mut self, run: &Run, experiment: &Experiment<ItemId>) {
        let has_sites = experiment.prizes.iter().any(|prize| !prize.named.state.is_empty());
        let mut lines = Vec::new();
        let has_entry_names = experiment
            .prizes
            .iter()
            .any(|prize| prize.named.forms.is_empty() && prize.named.name.ends_with("_HUMAN"));
        let absent = if has_entry_names {
            "not in the release, or not known without --id-map"
        } else {
            "not in the release"
        };
        for (fate, reason) in [
            (Fate::TooCostly, "too costly"),
            (Fate::NotDownstream, "not downstream"),
            (Fate::SiteNotInRelease, "not in the release, though the gene is"),
            (Fate::NotInRelease, absent),
        ] {
            let prizes = run.prizes().filter(|(_, outcome)| outcome.fate == fate);
            let names: Vec<_> = prizes.map(|(prize, _)| prize.named.to_string()).collect();
            if !names.is_empty() {
                let count = counted(names.len(), if has_sites { "site" } else { "gene" });
                lines.push(format!("{count} {reason}: {}", some_of(&names, MOST_NAMED)));
            }
        }
        self.section("Not explained, the largest prizes first".into(), lines);
    }
}

fn signed(prize: &Prize<ItemId>) -> String {
    format!(
        "{}{}",
        short_number(prize.prize),
        [" down", "", " up"][(prize.sign.signum() + 1) as usize]
    )
}
