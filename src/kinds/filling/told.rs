//! A repair: the reactions to add, and what none repairs.

use crate::infer::telling::verdict::{TOO_WIDE, Words, is_too_wide};
use crate::infer::{Page, Scenario, Tell};
use crate::model::{Filling, ItemId, Labels, Link, Release, Run, Status, counted, number, some_of};

const MOST_NAMED: usize = 20;

pub struct Told {
    pub has_fluxes: bool,
}

impl Tell for Told {
    fn words(&self) -> Words {
        Words { answer: "repair", tells_cycles: false, ..Words::HYPERPATH }
    }

    fn has_fluxes(&self) -> bool {
        self.has_fluxes
    }

    fn heading(&self, _: &Release, _: &Run) -> String {
        "Repair".into()
    }

    fn body(&self, page: &mut Page) {
        let runs = page.runs;
        page.additions(&runs[0], |_| true);
        page.verdict(&runs[0]);
        for (heading, text) in self.facts(page.release, &runs[0], &page.labels) {
            page.fact(heading, text);
        }
        for run in &runs[1..] {
            page.alternative(run, &runs[0]);
        }
        page.lines.extend(runs[0].details.rank.as_ref().map(|rank| match rank.is_cut_short {
            true => format!(
                "\nThe list was cut at {}; there may be more.",
                counted(runs.len(), "repair")
            ),
            false => "\nThere is no other repair.".into(),
        }));
    }

    fn verdict(&self, run: &Run) -> String {
        let Some(weight) = run.weight else {
            return if run.status == Status::Unreachable {
                "nothing in the reference repairs it"
            } else {
                "stopped before a repair was found"
            }
            .into();
        };
        let count = run.steps.iter().filter(|step| step.weight > 0.0).count();
        let is_short = run.settings.filling.as_ref().is_some_and(|own| !own.unfillable.is_empty());
        let rest = if is_short { " for the targets that can be repaired" } else { "" };
        let best = if run.settings.weighting.is_some() {
            format!("the cheapest at {}", number(weight))
        } else {
            "the fewest".into()
        };
        let proof = match run.status {
            _ if weight == 0.0 && run.settings.weighting.is_none() => {
                return match is_short {
                    true => "nothing in the reference repairs what the draft lacks".into(),
                    false => "the draft needs nothing".into(),
                };
            }
            Status::Optimal if run.position() > 1 => "proved next in order".into(),
            Status::Optimal => format!("proved {best}"),
            _ if is_too_wide(run) => format!("not proved, since {TOO_WIDE}"),
            _ => format!(
                "not proved {best} (lower bound {})",
                number(run.lower_bound.unwrap_or(0.0))
            ),
        };
        format!("{} to add{rest}, {proof}", counted(count, "reaction"))
    }

    fn facts(&self, release: &Release, run: &Run, _: &Labels) -> Vec<(&'static str, String)> {
        let repair = run.details.repair.clone().unwrap_or_default();
        let items = |uris: &[String]| {
            uris.iter().filter_map(|uri| release.with_uri(uri).next()).collect::<Vec<_>>()
        };
        let needed = match repair.needed.as_deref().filter(|_| run.weight != Some(0.0)) {
            Some([]) => "none of them".into(),
            Some(all) if all.len() == run.added(release).len() => "all of them".into(),
            Some(some) => ids(release, &items(some)),
            None => String::new(),
        };
        let unfillable = run.settings.filling.iter().flat_map(|own| items(&own.unfillable));
        let unfillable: Vec<_> = unfillable.map(|item| release.items[item].name_and_id()).collect();
        let fed = run
            .sources
            .iter()
            .filter_map(|&source| Filling::within(release.uri(source)).map(String::from));
        vec![
            ("Every repair as small needs", needed),
            ("Nothing repairs", some_of(&unfillable, MOST_NAMED)),
            (
                "It takes up what the draft could not",
                ids(release, &items(&fed.collect::<Vec<_>>())),
            ),
            ("Warning", repair.flaw.unwrap_or_default()),
        ]
    }

    fn disinhibited(&self, _: &Scenario) -> Vec<(Link, Vec<ItemId>)> {
        Vec::new()
    }
}

fn ids(release: &Release, items: &[ItemId]) -> String {
    some_of(
        &items.iter().map(|&item| release.items[item].bare_id()).collect::<Vec<_>>(),
        MOST_NAMED,
    )
}

impl Page<'_> {
    fn additions(&mut self, run: &Run, is_shown: impl Fn(Link) -> bool) {
        let mut brief = run.in_brief(self.release);
        brief.steps.retain(|step| is_shown(step.link));
        // Those of the fewest reactions are not the cell's.
        brief.details.factory = None;
        self.lines.push(String::new());
        self.steps(&brief, |_| true);
        self.lines.extend((!brief.steps.is_empty()).then(String::new));
    }

    fn alternative(&mut self, run: &Run, first: &Run) {
        let [own, usual] = [run, first].map(|run| run.added(self.release));
        let dropped: Vec<_> =
            usual.iter().copied().filter(|reaction| !own.contains(reaction)).collect();
        self.lines.push(format!(
            "\nAlternative {} (run {}), in place of {}:",
            run.position(),
            run.id,
            ids(self.release, &dropped)
        ));
        let release = self.release;
        self.additions(run, |link| link.addition(release).is_some_and(|own| !usual.contains(&own)));
        self.verdict(run);
        self.fact(
            "Warning",
            run.details.repair.clone().unwrap_or_default().flaw.unwrap_or_default(),
        );
    }
}
