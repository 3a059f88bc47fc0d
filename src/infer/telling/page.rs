//! The lines of one question's report, and the pieces that all its sections use.

use std::cell::LazyCell;

use rustc_hash::FxHashMap;

use crate::infer::kind::Tell;
use crate::model::{Assumed, ItemId, Labels, Link, RecoveryClass, Release, Run, Step, number};

/// Longer lists end in "and N more"; `--json` and the exports have them whole.
const MOST_LISTED: usize = 40;

const MOST_LETTERS_OF_A_RULE: usize = 80;

type Parents = FxHashMap<ItemId, Vec<ItemId>>;

/// The runs of one question: one, or its alternatives.
pub struct Page<'a> {
    pub release: &'a Release,
    pub runs: &'a [Run],
    pub teller: &'a dyn Tell,
    pub labels: Labels<'a>,
    parents: LazyCell<Parents, Box<dyn FnOnce() -> Parents + 'a>>,
    pub lines: Vec<String>,
}

impl<'a> Page<'a> {
    pub fn new(release: &'a Release, runs: &'a [Run], teller: &'a dyn Tell) -> Self {
        let mut items = Vec::new();
        for run in runs {
            let links = run.links().chain(run.details.mentioned());
            items.extend(links.flat_map(|link| link.parts(release, &run.settings).everyone()));
            items.extend(
                run.sources.iter().chain(&run.added_sources).copied().chain(run.details.items()),
            );
        }
        let labels = match (teller.has_chains(), teller.has_fluxes()) {
            (true, _) => Labels::for_a_story(release, items),
            (_, true) => Labels::new(release, items).with_short_currency(),
            _ => Labels::new(release, items),
        };
        Self {
            release,
            runs,
            teller,
            labels: labels.with_symbols(),
            parents: LazyCell::new(Box::new(|| release.parents())),
            lines: Vec::new(),
        }
    }

    /// One question's answer in full.
    pub fn report(mut self) -> String {
        let (release, run) = (self.release, &self.runs[0]);
        let ids = match self.runs {
            _ if run.id == 0 => "not stored".into(),
            [first, .., last] => format!("runs {}-{}", first.id, last.id),
            _ => format!("run {}", run.id),
        };
        self.lines.push(format!(
            "{} (release {}, {ids})",
            self.teller.heading(release, run),
            release.name
        ));
        self.fact("Options", run.settings.in_words(release).join(", "));
        self.teller.body(&mut self);
        self.knockout(run);
        self.slack(run);
        self.screen(run);
        self.cut_sets(run);
        self.lines.join("\n")
    }

    pub fn fact(&mut self, name: &str, value: String) {
        if !value.is_empty() {
            self.lines.push(format!("{name}: {value}."));
        }
    }

    pub fn section(&mut self, title: String, entries: Vec<String>) {
        if !entries.is_empty() {
            self.lines.push(format!("\n{title}:"));
            self.entries("  ", entries);
        }
    }

    pub fn entries(&mut self, indent: &str, mut entries: Vec<String>) {
        if entries.len() > MOST_LISTED + 1 {
            let more = format!("and {} more", entries.len() - MOST_LISTED);
            entries.splice(MOST_LISTED.., [more]);
        }
        self.lines.extend(entries.iter().map(|entry| format!("{indent}{entry}")));
    }

    /// A reaction on one line. One with no name is told apart by what it needs.
    pub fn brief(&self, link: Link) -> String {
        let parts = link.parts(self.release, &self.runs[0].settings);
        let title = self.labels.title(link, &parts);
        let is_named = link
            .origin(self.release)
            .is_some_and(|origin| !self.release.items[origin].name.is_empty());
        if is_named || parts.activators.is_empty() {
            format!("{title}{}", self.model_id(link, &title))
        } else {
            format!("{title}, with {}", self.labels.list(&parts.activators, ", "))
        }
    }

    pub fn steps(&mut self, run: &Run, is_shown: impl Fn(&Step) -> bool) {
        for (position, step) in (1..).zip(&run.steps).filter(|(_, step)| is_shown(step)) {
            let parts = step.link.parts(self.release, &run.settings);
            let (title, equation) = (
                self.labels.title(step.link, &parts),
                self.labels.equation_for(step.link, &parts, &run.settings),
            );
            let weight = if run.settings.weighting.is_some()
                || (step.link.is_reaction() && step.weight != 1.0)
            {
                format!("  (weight {})", number(step.weight))
            } else {
                String::new()
            };
            let mut notes: Vec<String> =
                (equation != title).then_some(equation).into_iter().collect();
            for (verb, items) in [
                ("catalysed by", &parts.catalysts),
                ("activated by", &parts.other_activators()),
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
            notes.extend(
                parts
                    .enzyme
                    .map(|enzyme| format!("genes: {}", abridged(&self.release.items[enzyme].name))),
            );
            let flux = run
                .flux(position - 1)
                .map(|flux| format!("{} × ", number(flux)))
                .unwrap_or_default();
            self.lines.push(format!(
                "{position:>3}. {flux}{title}{}{weight}",
                self.model_id(step.link, &title)
            ));
            self.lines.extend(notes.iter().map(|note| format!("       {note}")));
        }
    }

    /// Modellers know a reaction by its id.
    fn model_id(&self, link: Link, title: &str) -> String {
        let Some(edge) = link.edge().map(|edge| &self.release.hyperedges[edge]) else {
            return String::new();
        };
        let item = &self.release.items[edge.origin];
        match (
            item.reaction().is_some_and(|reaction| reaction.bounds.is_some()),
            item.bare_id(),
            edge.reversed,
        ) {
            (false, ..) => String::new(),
            (_, id, false) if id == title => String::new(),
            (_, id, true) if id == title => " (reversed)".into(),
            (_, id, reversed) => format!(" ({id}{})", if reversed { ", reversed" } else { "" }),
        }
    }

    pub fn verdict(&mut self, run: &Run) {
        let verdict = self.teller.verdict(run);
        self.lines.push(format!("{}{}.", verdict[..1].to_uppercase(), &verdict[1..]));
    }

    pub fn assumptions(&mut self, run: &Run) {
        let line = |assumed: &Assumed| {
            format!(
                "{}: {} (+{})",
                self.labels.of(assumed.item),
                assumed.kind.words(),
                number(assumed.cost)
            )
        };
        self.section("Assumed".into(), run.details.assumed.iter().map(line).collect());
    }

    pub fn self_inhibition(&mut self, run: &Run) {
        for (link, inhibitor) in run.self_inhibition(self.release) {
            let position = run.links().position(|other| other == link).unwrap_or(0);
            let position = run.step_number(position);
            let name = self.labels.of(inhibitor);
            self.lines.push(format!("It inhibits itself: it makes {name}, which inhibits step {position}. --avoid-inhibition looks for another way."));
        }
    }

    pub fn lender(&self, link: Link) -> String {
        let parents = link.origin(self.release).and_then(|origin| self.parents.get(&origin));
        let names: Vec<_> =
            parents.into_iter().flatten().map(|&id| self.release.items[id].name_or_id()).collect();
        match names.len() {
            0 => "from outside any pathway".into(),
            1..=2 => format!("from {}", names.join("; ")),
            count => format!("from {}; and {} more", names[..2].join("; "), count - 2),
        }
    }
}

/// `pipeline show` has a long gene rule whole.
fn abridged(rule: &str) -> String {
    rule.char_indices()
        .nth(MOST_LETTERS_OF_A_RULE)
        .map_or(rule.into(), |(end, _)| format!("{}…", &rule[..end]))
}
