//! A hyperpath, its alternatives, and what lies within its slack.

use super::page::Page;
use super::verdict::TOO_WIDE;
use crate::model::{ItemId, Labels, Run, counted, number, some_of};

impl Page<'_> {
    pub fn hyperpaths(&mut self) {
        match self.runs {
            [only] => self.hyperpath(only),
            _ => self.alternatives(),
        }
    }

    fn hyperpath(&mut self, run: &Run) {
        self.lines.push(String::new());
        self.steps(run, |_| true);
        self.lines.extend((!run.steps.is_empty()).then(String::new));
        self.verdict(run);
        if run.status.has_path() {
            self.lines.extend(run.steps.is_empty().then(|| "The target is a source.".into()));
            self.lines.extend(run.details.rank.as_ref().map(|rank| match rank.is_cut_short {
                true => "The list was cut at 1; there may be more hyperpaths.".into(),
                false => "There is no other hyperpath.".into(),
            }));
            if run.subject.has_choice_of_forms() {
                let made = run.entities(self.release);
                let reached: Vec<_> = run
                    .targets
                    .iter()
                    .filter(|target| made.contains(target) || run.sources.contains(target))
                    .collect();
                let names: Vec<_> =
                    reached.iter().map(|&&target| Labels::full(self.release, target)).collect();
                self.fact("Form reached", names.join("; "));
            }
            self.fact("Sources used", self.labels.list(&run.sources, ", "));
            self.unused_sources(run);
            self.assumptions(run);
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
        self.self_inhibition(run);
    }

    /// A source is only offered, which whoever gave it may not expect.
    fn unused_sources(&mut self, run: &Run) {
        let given = run.settings.sources.iter().filter_map(|uri| self.release.with_uri(uri).next());
        let (used, unused): (Vec<_>, Vec<_>) =
            given.partition(|source| run.sources.contains(source));
        let molecule = |item: ItemId| self.release.items[item].molecule_key();
        let unused = unused
            .into_iter()
            .filter(|&item| used.iter().all(|&form| molecule(form) != molecule(item)));
        let mut names: Vec<_> = unused.map(|item| self.release.items[item].name_or_id()).collect();
        names.dedup();
        if !names.is_empty() {
            self.lines.push(format!(
                "Given but not used: {}. To start from a stimulus, ask with --from and --to.",
                some_of(&names, 5)
            ));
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
                self.teller.verdict(run)
            ));
            self.steps(run, |step| !rank.shared.contains(&step.link));
        }
        self.lines.push(match rank.is_cut_short {
            true => format!("\nThe list was cut at {}; there may be more hyperpaths.", runs.len()),
            false => "\nThese are all the hyperpaths.".into(),
        });
    }

    pub fn slack(&mut self, run: &Run) {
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
        if undecided > 0 {
            let seconds: f64 = self.runs.iter().map(|run| run.seconds).sum();
            let was_stopped = nearby.iter().any(|nearby| nearby.through.is_none())
                || run.settings.time_limit.is_some_and(|limit| seconds >= limit);
            let reason = if was_stopped { "time ran out" } else { TOO_WIDE };
            self.lines.push(format!("{undecided} left undecided (marked ? or ≤), since {reason}."));
        }
    }
}
