//! One question's answer in full.

use std::cell::LazyCell;

use rustc_hash::FxHashMap;

use crate::model::{
    ItemId, Labels, Link, LossEffect, RecoveryClass, Release, Run, Step, counted, number, table,
};

/// Longer lists end in "and N more"; `--json` and the exports have them whole.
const MOST_LISTED: usize = 40;

type Parents = FxHashMap<ItemId, Vec<ItemId>>;

/// The runs of one question: one, or its alternatives.
struct Report<'a> {
    release: &'a Release,
    runs: &'a [Run],
    labels: Labels<'a>,
    parents: LazyCell<Parents, Box<dyn FnOnce() -> Parents + 'a>>,
    lines: Vec<String>,
}

pub fn report(release: &Release, runs: &[Run]) -> String {
    let Some(run) = runs.first() else { return String::new() };
    let links = runs.iter().flat_map(|run| run.links().chain(run.details.mentioned()));
    let everyone = links.flat_map(|link| link.parts(release, &run.settings).everyone());
    let labels =
        Labels::new(release, everyone.chain(run.targets.iter().chain(&run.added_sources).copied()));
    let mut report = Report {
        release,
        runs,
        labels,
        parents: LazyCell::new(Box::new(|| release.parents())),
        lines: Vec::new(),
    };

    let ids = match runs {
        _ if run.id == 0 => "not stored".into(),
        [first, .., last] => format!("runs {}-{}", first.id, last.id),
        _ => format!("run {}", run.id),
    };
    report.lines.push(format!("{} (release {}, {ids})", run.subject.title(release), release.name));
    report.fact("Options", run.settings.in_words(release).join(", "));
    if runs.len() > 1 {
        report.alternatives();
    } else {
        report.hyperpath(run);
    }
    report.recovery(run);
    report.knockout(run);
    report.slack(run);
    report.screen(run);
    report.lines.join("\n")
}

impl Report<'_> {
    fn fact(&mut self, name: &str, value: String) {
        if !value.is_empty() {
            self.lines.push(format!("{name}: {value}."));
        }
    }

    fn section(&mut self, title: String, mut entries: Vec<String>) {
        if entries.len() > MOST_LISTED + 1 {
            let more = format!("and {} more", entries.len() - MOST_LISTED);
            entries.splice(MOST_LISTED.., [more]);
        }
        if !entries.is_empty() {
            self.lines.push(format!("\n{title}:"));
            self.lines.extend(entries.iter().map(|entry| format!("  {entry}")));
        }
    }

    /// A reaction on one line. One with no name is told apart by what it needs.
    fn brief(&self, link: Link) -> String {
        let parts = link.parts(self.release, &self.runs[0].settings);
        let title = self.labels.title(link, &parts);
        let is_named = link
            .origin(self.release)
            .is_some_and(|origin| !self.release.items[origin].name.is_empty());
        if is_named || parts.activators.is_empty() {
            title
        } else {
            format!("{title}, with {}", self.labels.list(&parts.activators, ", "))
        }
    }

    fn steps(&mut self, run: &Run, is_shown: impl Fn(&Step) -> bool) {
        for (position, step) in (1..).zip(&run.steps).filter(|(_, step)| is_shown(step)) {
            let parts = step.link.parts(self.release, &run.settings);
            let (title, equation) =
                (self.labels.title(step.link, &parts), self.labels.equation(step.link, &parts));
            let weight = if run.settings.weighting.is_some() {
                format!("  (weight {})", number(step.weight))
            } else {
                String::new()
            };
            let mut notes: Vec<String> =
                (equation != title).then_some(equation).into_iter().collect();
            let others: Vec<_> = parts
                .activators
                .iter()
                .copied()
                .filter(|item| !parts.catalysts.contains(item))
                .collect();
            for (verb, items) in [
                ("catalysed by", &parts.catalysts),
                ("activated by", &others),
                ("inhibited by", &parts.inhibitors),
            ] {
                notes.extend(
                    (!items.is_empty())
                        .then(|| format!("{verb} {}", self.labels.list(items, ", "))),
                );
            }
            notes.extend(
                (run.standing(step.link) == Some(RecoveryClass::Borrowed))
                    .then(|| format!("borrowed {}", self.lender(step.link))),
            );
            self.lines.push(format!("{position:>3}. {title}{weight}"));
            self.lines.extend(notes.iter().map(|note| format!("       {note}")));
        }
    }

    fn lender(&self, link: Link) -> String {
        let parents = link.origin(self.release).and_then(|origin| self.parents.get(&origin));
        let names: Vec<_> =
            parents.into_iter().flatten().map(|&id| self.release.items[id].name_or_id()).collect();
        match names.len() {
            0 => "from outside any pathway".into(),
            1..=2 => format!("from {}", names.join("; ")),
            count => format!("from {}; and {} more", names[..2].join("; "), count - 2),
        }
    }

    fn hyperpath(&mut self, run: &Run) {
        self.lines.push(String::new());
        self.steps(run, |_| true);
        self.lines.extend((!run.steps.is_empty()).then(String::new));
        let verdict = run.verdict();
        self.lines.push(format!("{}{}.", verdict[..1].to_uppercase(), &verdict[1..]));
        if run.status.has_path() {
            self.lines.extend(run.steps.is_empty().then(|| "The target is a source.".into()));
            self.lines.extend(run.details.rank.as_ref().map(|rank| match rank.is_cut_short {
                true => "The list was cut at 1; there may be more hyperpaths.".into(),
                false => "There is no other hyperpath.".into(),
            }));
            self.fact("Sources used", self.labels.list(&run.sources, ", "));
        }
        if run.subject.is_pathway() {
            self.fact("Sources added to start a cycle", self.labels.list(&run.added_sources, ", "));
        }
        if run.settings.method == crate::solve::Method::Published && run.status.has_path() {
            let effort = run.details.effort;
            self.fact(
                "Search",
                format!(
                    "{}, {}",
                    counted(effort.iterations, "iteration"),
                    counted(effort.rows, "row")
                ),
            );
        }
        for (link, inhibitor) in run.self_inhibition(self.release) {
            let position = run.links().position(|other| other == link).unwrap_or(0) + 1;
            let name = self.labels.of(inhibitor);
            self.lines.push(format!("It inhibits itself: it makes {name}, which inhibits step {position}. --avoid-inhibition looks for another way."));
        }
    }

    fn alternatives(&mut self) {
        let (runs, first) = (self.runs, &self.runs[0]);
        let Some(rank) = &first.details.rank else { return };
        self.lines.push(format!(
            "\nShared by all {}: {}.",
            runs.len(),
            counted(rank.shared.len(), "step")
        ));
        self.steps(first, |step| rank.shared.contains(&step.link));
        for (position, run) in (1..).zip(runs) {
            let inhibition =
                if run.self_inhibition(self.release).is_empty() { "" } else { ", inhibits itself" };
            self.lines.push(format!(
                "\nAlternative {position} (run {}): {}{inhibition}.",
                run.id,
                run.verdict()
            ));
            self.steps(run, |step| !rank.shared.contains(&step.link));
        }
        self.lines.push(match rank.is_cut_short {
            true => format!("\nThe list was cut at {}; there may be more hyperpaths.", runs.len()),
            false => "\nThese are all the hyperpaths.".into(),
        });
    }

    fn recovery(&mut self, run: &Run) {
        let Some(scores) = run.recovery else { return };
        let details = &run.details;
        let count = run.reaction_count()
            + run.further_steps().filter(|step| step.link.edge().is_some()).count();
        let (borrowed, missed) = (details.borrowed.len(), details.missed.len());
        self.lines.push(format!(
            "\nAgainst the pathway: {} recovered, {borrowed} borrowed, {missed} missed; {scores}.",
            count - borrowed
        ));
        self.section(
            "Missed".into(),
            details.missed.iter().map(|&edge| self.brief(Link::Hyperedge(edge))).collect(),
        );
    }

    fn knockout(&mut self, run: &Run) {
        let Some(baseline) = &run.details.baseline else { return };
        let change = match (baseline.weight, run.weight) {
            _ if !baseline.status.is_proved() || !run.status.is_proved() => {
                let weight = baseline
                    .weight
                    .map(|weight| format!(" at weight {}", number(weight)))
                    .unwrap_or_default();
                return self.lines.push(format!("\nWithout the knock-out, the answer is {}{weight}. The cost is not known, as not both are proved.", baseline.status.name()));
            }
            (None, _) => "it is unreachable as well".into(),
            (Some(before), None) => format!("the shortest hyperpath weighs {}", number(before)),
            (Some(_), _) if baseline.lost.is_empty() && baseline.gained.is_empty() => {
                "the answer is the same".into()
            }
            (Some(before), Some(after)) => format!(
                "the weight is {}, so the knock-out costs {}",
                number(before),
                number(after - before)
            ),
        };
        self.lines.push(format!("\nWithout the knock-out, {change}."));
        if run.status.has_path() {
            for (title, links) in
                [("No longer used", &baseline.lost), ("Used instead", &baseline.gained)]
            {
                self.section(title.into(), links.iter().map(|&link| self.brief(link)).collect());
            }
        }
    }

    fn slack(&mut self, run: &Run) {
        let Some(nearby) = &run.details.nearby else { return };
        let further = nearby.iter().filter(|nearby| !run.steps.contains(&nearby.step));
        let entries = further.map(|nearby| match (nearby.through, nearby.is_decided) {
            (Some(weight), true) => {
                format!("{:>4}  {}", number(weight), self.brief(nearby.step.link))
            }
            (Some(weight), false) => {
                format!("{:>4}  {}", format!("≤{}", number(weight)), self.brief(nearby.step.link))
            }
            (None, _) => format!("   ?  {}", self.brief(nearby.step.link)),
        });
        let entries: Vec<_> = entries.collect();
        self.lines.extend(
            entries.is_empty().then(|| "\nNo other reaction lies within the slack.".into()),
        );
        self.section(
            format!(
                "{} within the slack, by the weight of the best hyperpath through each",
                counted(entries.len(), "more reaction")
            ),
            entries,
        );
        let undecided = nearby.iter().filter(|nearby| !nearby.is_decided).count();
        self.lines.extend(
            (undecided > 0)
                .then(|| format!("Time ran out with {undecided} undecided (marked ? or ≤).")),
        );
    }

    fn screen(&mut self, run: &Run) {
        let Some(losses) = &run.details.screen else { return };
        for (title, is_protein) in
            [("If a reaction is lost", false), ("If a protein is lost", true)]
        {
            let losses = losses
                .iter()
                .filter(|loss| self.release.items[loss.item].class.is_entity() == is_protein);
            let rows = losses.map(|loss| {
                let effect = match (loss.effect(), loss.extra_weight) {
                    (LossEffect::Essential, _) => "unreachable".into(),
                    (LossEffect::Detour, Some(extra)) => format!("detour +{}", number(extra)),
                    (LossEffect::None, _) => "no cost".into(),
                    (other, _) => other.name().to_owned(),
                };
                let step =
                    run.links().position(|link| link.origin(self.release) == Some(loss.item));
                vec![
                    effect,
                    step.map(|step| format!("{:>2}.", step + 1)).unwrap_or_default(),
                    loss.name.clone(),
                ]
            });
            let rows: Vec<_> = rows.collect();
            self.lines
                .extend((!rows.is_empty()).then(|| format!("\n{title}:\n{}", table("  ", &rows))));
        }
    }
}
