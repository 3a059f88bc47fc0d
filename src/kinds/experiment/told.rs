//! What a signal explains of an experiment: the genes first, then its branches, then the rest.

use crate::infer::telling::verdict::{TOO_WIDE, Words, is_too_wide, joined, phrase};
use crate::infer::{Page, Tell};
use crate::model::{
    Candidate, ChainLink, Chance, Ending, Experiment, Fate, Hypothesis, ItemId, Labels, Measured,
    Mechanism, Prize, PrizeOutcome, Release, Run, Status, counted, number, printable, ranges,
    short_number, some_of, table,
};

/// Of the genes that are not explained, so many are named for each reason.
const MOST_NAMED: usize = 12;
const MOST_LISTED: usize = 15;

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
        let mut facts = run.subject.experiment().map(reading).unwrap_or_default();
        let chance = run.details.mechanism.iter().flat_map(|mechanism| &mechanism.chance);
        facts.extend([
            ("Explained", run.explained().0.join(", ")),
            ("Against the release", run.contradicted().join(", ")),
            ("Hypotheses", some_of(&genes, 20)),
            ("Chance", chance.map(p_value).collect()),
        ]);
        facts
    }

    fn knockout_cost(&self, before: f64, after: f64) -> String {
        format!("costs and lost prizes come to {} less", number(after - before))
    }
}

/// How the table was read, each under its heading.
fn reading(experiment: &Experiment<ItemId>) -> Vec<(&'static str, String)> {
    let column = experiment.column.iter().map(|own| format!("the column '{}': ", printable(own)));
    vec![
        ("Table", experiment.notes.join("; ")),
        ("Prizes", format!("{}{}", column.collect::<String>(), experiment.rule)),
        ("Measured", format!("{} (--measured sets this)", experiment.measured.words())),
    ]
}

fn p_value(chance: &Chance) -> String {
    let as_good = (chance.p_value * (chance.shuffles + 1) as f64).round() as usize - 1;
    format!(
        "p = {}: {as_good} of {} shuffles among the {}'s genes are explained as well",
        short_number(chance.p_value),
        chance.shuffles,
        chance.among
    )
}

impl Page<'_> {
    fn mechanism(&mut self, run: &Run, experiment: &Experiment<ItemId>, mechanism: &Mechanism) {
        self.prize_rule(experiment);
        self.candidates(experiment);
        self.explained(run, experiment, mechanism);
        self.contradicted(run);
        self.branches(run, mechanism);
        self.supports(run);
        self.hypotheses(mechanism);
        mechanism.chance.iter().for_each(|chance| self.chance(chance, experiment));
        self.unexplained(run, experiment);
        self.lines.push(String::new());
        self.verdict(run);
        self.self_inhibition(run);
    }

    /// A table below a title, with at most [`MOST_LISTED`] rows.
    fn listing(&mut self, title: &str, header: &[&str], mut rows: Vec<Vec<String>>) {
        let more = rows.len().saturating_sub(MOST_LISTED);
        if !rows.is_empty() {
            rows.truncate(MOST_LISTED);
            rows.insert(0, header.iter().map(|&own| own.into()).collect());
            self.lines.push(format!("\n{title}\n{}", table("  ", &rows)));
            self.lines.extend((more > 0).then(|| format!("  and {more} more in --json")));
        }
    }

    fn candidates(&mut self, experiment: &Experiment<ItemId>) {
        let is_signed = experiment.is_signed();
        let row = |own: &Candidate| {
            vec![
                format!("{}{}", own.name, if is_signed { direction(own.sign) } else { "" }),
                if own.is_ligand { "ligand" } else { "regulator" }.into(),
                short_number(own.score),
                some_of(&own.explained, 5),
            ]
        };
        self.listing(
            "No stimulus was given. These would explain most, by their prizes less their costs; the rest is about the first.",
            &["stimulus", "is a", "score", "explains"],
            experiment.candidates.iter().map(row).collect(),
        );
    }

    fn contradicted(&mut self, run: &Run) {
        let prizes = run.prizes().filter(|(_, outcome)| outcome.fate == Fate::Contradicted);
        let row = |(prize, outcome): (&Prize<ItemId>, &PrizeOutcome)| {
            let expected = direction(-prize.sign).trim().into();
            vec![prize.named.to_string(), signed(prize), expected, some_of(&outcome.against, 4)]
        };
        self.listing(
            "Against the release: its nearest chain moves these the other way.",
            &["gene", "prize", "expected", "through"],
            prizes.map(row).collect(),
        );
    }

    fn chance(&mut self, chance: &Chance, experiment: &Experiment<ItemId>) {
        self.lines.push(format!("\nAgainst chance, {}.", p_value(chance)));
        if !experiment.candidates.is_empty() {
            self.lines
                .push("The stimulus was chosen to fit these data, so that is too low.".into());
        }
        let percent = |share: f64| format!("{:.0}%", 100.0 * share);
        let genes = chance.genes.iter();
        self.listing(
            "Inferred genes, the most specific first. One that shuffled data bring up too is a hub, and no finding.",
            &["gene", "kept with 4/5 of the data", "with shuffled data"],
            genes.map(|own| vec![own.gene.clone(), percent(own.kept), percent(own.by_chance)]).collect(),
        );
    }

    fn prize_rule(&mut self, experiment: &Experiment<ItemId>) {
        reading(experiment).into_iter().for_each(|(name, value)| self.fact(name, value));
        self.lines.push(format!(
            "A prize of 1 is worth a cost of {}, where a plain reaction costs 1. For more or fewer reactions, use --size.",
            number(experiment.scale.unwrap_or(1.0))
        ));
        let lacking: Vec<_> = experiment
            .from
            .iter()
            .filter(|named| named.forms.is_empty())
            .map(|named| &named.name)
            .collect();
        self.fact("Stimuli that the release lacks", some_of(&lacking, MOST_NAMED));
    }

    fn explained(&mut self, run: &Run, experiment: &Experiment<ItemId>, mechanism: &Mechanism) {
        let mut rows = vec![["gene", "prize", "is", "by the steps"].map(String::from).to_vec()];
        for (prize, outcome) in run.prizes() {
            let Some((last, ending)) = outcome.by else { continue };
            let steps: Vec<_> =
                mechanism.chain(last).iter().map(|passage| run.step_number(passage.step)).collect();
            let change = change(experiment.measured, prize, outcome, ending);
            rows.push(vec![prize.named.to_string(), signed(prize), change, ranges(&steps)]);
        }
        let in_reach = run.prizes().filter(|(_, outcome)| {
            matches!(outcome.fate, Fate::Explained | Fate::TooCostly | Fate::Contradicted)
        });
        let (earned, offered) = in_reach.fold((0.0, 0.0), |(earned, offered), (prize, outcome)| {
            (earned + prize.prize * outcome.share(), offered + prize.prize)
        });
        self.lines.push(match rows.len() {
            1 if experiment.from.iter().all(|named| named.forms.is_empty()) => {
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
        let has_turns = mechanism.passages.iter().any(|own| own.lowers[0] != own.lowers[1]);
        for (position, passage) in mechanism.passages.iter().enumerate() {
            let less = if passage.lowers[0] { "less " } else { "" };
            let from = format!("{less}{}", self.labels.of(passage.from));
            match passage.after {
                Some(after) if after + 1 == position => {}
                Some(after) => self.lines.push(format!(
                    "\n     {from}, from step {}",
                    run.step_number(mechanism.passages[after].step)
                )),
                None => self.lines.push(format!("\n     {from}")),
            }
            let parts = run.steps[passage.step].link.parts(self.release, &run.settings);
            let stop = match parts.outputs[..] {
                _ if parts.outputs.contains(&passage.to) => None,
                [] => Some(Ending::Destroyed),
                _ => Some(Ending::Inactivated),
            };
            let link = ChainLink {
                inverts: passage.lowers[0] != passage.lowers[1],
                stop,
                stands_for: Vec::new(),
            };
            self.chain_step(
                run,
                passage.step,
                (passage.from, passage.to),
                (has_turns || stop.is_some()).then_some(&link),
            );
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
        let groups: Vec<_> = mechanism
            .hypotheses
            .chunk_by(|a, b| {
                (a.prize_lost, a.net_loss, &a.explains) == (b.prize_lost, b.net_loss, &b.explains)
            })
            .collect();
        let row = |group: &[Hypothesis]| {
            let genes: Vec<_> = group.iter().map(|hypothesis| &*hypothesis.gene).collect();
            vec![
                some_of(&genes, 4),
                short_number(group[0].prize_lost),
                group[0].net_loss.map(short_number).unwrap_or_default(),
                some_of(&group[0].explains, 4),
            ]
        };
        self.listing(
            "Hypotheses to test: genes with no prize that this answer needs, the hardest to replace first.",
            &["without any of", "prize lost", "after detours", "genes that it explains"],
            groups.into_iter().map(row).collect(),
        );
    }

    fn unexplained(&mut self, run: &Run, experiment: &Experiment<ItemId>) {
        let has_sites = experiment.prizes.iter().any(|prize| !prize.named.state.is_empty());
        let mut lines = Vec::new();
        let beyond = match experiment.measured {
            Measured::Transcripts => "whose expression is not downstream",
            Measured::Proteins => "whose amount is not downstream",
            Measured::Activities => "whose activity is not downstream",
            _ => "not downstream",
        };
        for (fate, reason) in [
            (Fate::TooCostly, "too costly"),
            (Fate::NotDownstream, beyond),
            (Fate::SiteNotInRelease, "not in the release, though the gene is"),
            (Fate::NotInRelease, "not in the release"),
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

fn direction(sign: i8) -> &'static str {
    [" down", "", " up"][(sign.signum() + 1) as usize]
}

fn signed(prize: &Prize<ItemId>) -> String {
    format!("{}{}", short_number(prize.prize), direction(prize.sign))
}

/// What the chain of a prize does to it: "activated", or "less activated" if it slows that step.
fn change(
    measured: Measured,
    prize: &Prize<ItemId>,
    outcome: &PrizeOutcome,
    ending: Ending,
) -> String {
    let is_site = !prize.named.state.marks.is_empty() || measured == Measured::Sites;
    let (words, raises) = match ending {
        Ending::Made if is_site => ("phosphorylated", Some(true)),
        Ending::Modified if is_site => ("dephosphorylated", Some(false)),
        other => (other.words(), other.direction()),
    };
    let is_elsewhere = is_site && outcome.is_half;
    let moved = if is_elsewhere { prize.sign } else { outcome.predicted };
    let is_slowed = moved != 0 && raises.is_some_and(|raises| raises != (moved > 0));
    let caveat = match prize.sign {
        _ if is_elsewhere => ", but not known at this site",
        1 | -1 if outcome.predicted == 0 && ending != Ending::Needed => ", to an unknown effect",
        _ => "",
    };
    format!("{}{words}{caveat}", if is_slowed { "less " } else { "" })
}
