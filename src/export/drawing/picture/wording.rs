//! What a picture calls things: gene symbols, and badges for their states.

use rustc_hash::FxHashMap;

use super::text::text_width;
use crate::export::scene::{Diagram, Process};
use crate::export::style::{FONT_SIZE, SMALL_FONT_SIZE};
use crate::model::{Class, ItemId, Modification, Release, currency_symbol, some_of};

const MOST_SITES: usize = 3;
/// A larger complex or family goes by the release's name for it.
const MOST_COMPONENTS: usize = 8;
const MOST_MEMBERS: usize = 3;
/// The loss of a signal peptide leaves more than this share.
const MOST_OF_A_FRAGMENT: f64 = 0.75;
const MOST_DEPTH: usize = 8;
const MOST_LETTERS_OF_A_MARK: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub enum Badge {
    Site(String),
    Active,
    Inactive,
    Assumed,
}

/// The name and badges of each entity.
pub struct Wording(FxHashMap<ItemId, (String, Vec<Badge>)>);

impl Badge {
    pub const GAP: f64 = 2.0;

    pub fn text(&self) -> &str {
        match self {
            Self::Site(site) => site,
            Self::Active => "active",
            Self::Inactive => "inactive",
            Self::Assumed => "assumed",
        }
    }

    pub fn width(&self) -> f64 {
        (text_width(self.text()) * SMALL_FONT_SIZE / FONT_SIZE + 6.0).max(13.0)
    }

    pub fn width_of(badges: &[Self]) -> f64 {
        badges.iter().map(|badge| badge.width() + Self::GAP).sum::<f64>() - Self::GAP
    }
}

impl Wording {
    pub fn of(network: &Diagram) -> Self {
        let release = network.scene.release;
        Self(
            network
                .entities
                .keys()
                .map(|&id| (id, (name(release, id, 0), badges(release, id))))
                .collect(),
        )
    }

    pub fn name(&self, entity: ItemId) -> &str {
        &self.0[&entity].0
    }

    pub fn badges(&self, entity: ItemId) -> &[Badge] {
        &self.0[&entity].1
    }

    /// With its state, and with its compartment where a namesake has another.
    pub fn in_full(&self, release: &Release, entity: ItemId) -> String {
        let (mut text, place) = (self.name(entity).to_owned(), release.compartment(entity));
        let states: Vec<_> = self.badges(entity).iter().map(Badge::text).collect();
        if !states.is_empty() {
            text += &format!(" ({})", states.join(", "));
        }
        let is_elsewhere = |(&other, words): (&ItemId, &(String, _))| {
            words.0 == self.name(entity) && release.compartment(other) != place
        };
        match place.filter(|_| self.0.iter().any(is_elsewhere)) {
            Some(place) => format!("{text} [{}]", place.name),
            None => text,
        }
    }

    /// The reaction's own name, or else what it does, in few words.
    pub fn title(&self, release: &Release, process: &Process) -> String {
        let origin = process.link.origin(release).map(|origin| &release.items[origin]);
        if let Some(origin) = origin.filter(|origin| !origin.name.is_empty()) {
            let is_modelled = origin.reaction().is_some_and(|reaction| reaction.bounds.is_some())
                && origin.name != origin.bare_id();
            return if is_modelled {
                format!("{}: {}", origin.bare_id(), origin.name)
            } else {
                origin.name.clone()
            };
        }
        let main = |items: &[ItemId]| -> Vec<ItemId> {
            let others: Vec<_> =
                items.iter().copied().filter(|&item| !release.is_currency(item)).collect();
            if others.is_empty() { items.to_vec() } else { others }
        };
        let list = |items: &[ItemId]| {
            some_of(&items.iter().map(|&item| self.name(item)).collect::<Vec<_>>(), 3)
        };
        let (inputs, outputs, by) = (
            main(&process.parts.inputs),
            main(&process.parts.outputs),
            list(&process.parts.activators),
        );
        let action = match (&inputs[..], &outputs[..]) {
            (_, []) => format!("{} is degraded", list(&inputs)),
            (&[input], &[output]) if origin.is_none() && self.name(input) == self.name(output) => {
                match release.compartment(output) {
                    Some(place) if release.compartment(input).is_some_and(|own| own != place) => {
                        format!("{} is taken to be in {}", self.name(input), place.name)
                    }
                    _ => format!("two entries for {} are drawn as one", self.name(input)),
                }
            }
            _ if origin.is_none() => format!("{} serves as {}", list(&inputs), list(&outputs)),
            ([], _) if origin.is_some_and(|origin| origin.class.is_control()) => {
                return if by.is_empty() {
                    format!("{} is inhibited", list(&outputs))
                } else {
                    format!("{by} starts {}", list(&outputs))
                };
            }
            ([], _) => format!("{} is made", list(&outputs)),
            (&[input], &[output]) if self.name(input) == self.name(output) => {
                format!("{} {}", self.name(input), self.change(release, input, output))
            }
            ([first, others @ ..], &[output])
                if !others.is_empty() && release.items[output].class == Class::Complex =>
            {
                format!("{} binds {}", self.name(*first), list(others))
            }
            _ => format!("{} → {}", list(&inputs), list(&outputs)),
        };
        if by.is_empty() { action } else { format!("{action}, by {by}") }
    }

    fn change(&self, release: &Release, before: ItemId, after: ItemId) -> String {
        let gains = |badge: &Badge| {
            self.badges(after).contains(badge) && !self.badges(before).contains(badge)
        };
        let place = release
            .compartment(after)
            .filter(|&place| release.compartment(before).is_some_and(|own| own != place));
        match place {
            _ if gains(&Badge::Active) => "is activated".into(),
            _ if gains(&Badge::Inactive) => "is inactivated".into(),
            Some(place) => format!("moves ({})", place.name),
            None => "is modified".into(),
        }
    }
}

fn name(release: &Release, id: ItemId, depth: usize) -> String {
    let item = &release.items[id];
    if let Some(symbol) = release.genes.symbol_of(id) {
        return match item.class {
            Class::Dna | Class::DnaRegion => format!("{symbol} gene"),
            Class::Rna | Class::RnaRegion => format!("{symbol} RNA"),
            _ if is_a_piece(release, id) && item.core_name() != symbol => item.core_name().into(),
            _ => short_stretch(release, id)
                .map_or(symbol.into(), |stretch| format!("{symbol}({stretch})")),
        };
    }
    // Reactome names its complexes by symbols already. NCI-PID, which marks activity, does not.
    let is_composed = (release.marks_activity || item.name.is_empty()) && depth < MOST_DEPTH;
    let mut parts: Vec<_> = item
        .parts()
        .take(MOST_COMPONENTS + 1)
        .filter(|_| is_composed)
        .map(|part| name(release, part, depth + 1))
        .collect();
    let is_whole = item.parts().count() <= MOST_COMPONENTS;
    parts.sort_by_key(|part| ["GDP", "GTP"].contains(&&**part));
    let mut seen = Vec::new();
    parts.retain(|part| {
        !seen.contains(part) && {
            seen.push(part.clone());
            true
        }
    });
    let mut listed: Vec<_> = item.name.split('/').collect();
    listed.sort_unstable();
    listed.dedup();
    match item.is_set() {
        true if (1..=MOST_MEMBERS).contains(&parts.len())
            && item.parts().all(|part| release.genes.symbol_of(part).is_some()) =>
        {
            parts.join("/")
        }
        false
            if is_whole
                && parts.len() == 1
                && item.name.contains("(dimer)")
                && listed.len() == 1 =>
        {
            format!("{} dimer", parts[0])
        }
        // NCI-PID lists only some components of some complexes.
        false
            if is_whole
                && parts.len() > 1
                && parts.join(":").matches([':', '/']).count() + 1 >= listed.len() =>
        {
            parts.join(":")
        }
        _ if item.name.is_empty() && item.uri.contains(":/") => {
            format!("unnamed {}", item.type_words())
        }
        _ => currency_symbol(item).unwrap_or(item.name_or_id()).into(),
    }
}

/// C3b is not all that the gene C3 makes, so its own name says more.
fn is_a_piece(release: &Release, id: ItemId) -> bool {
    let stretch = |form: ItemId| release.items[form].fragment();
    let mut forms = release.genes.of(id).iter().flat_map(|&gene| &release.genes.all[gene].forms);
    let is_another = |&form: &ItemId| {
        release.items[form].class == Class::Protein
            && (stretch(form) != stretch(id) || !release.marks_activity)
            && release.items[form].core_name() != release.items[id].core_name()
    };
    (stretch(id).is_some() || !release.marks_activity) && forms.any(is_another)
}

/// The residues of a fragment that is much less than its gene's longest form: Reactome calls the
/// 17 residues of C3f just "C3".
fn short_stretch(release: &Release, id: ItemId) -> Option<&str> {
    let fragment = release.items[id].fragment()?;
    let length = f64::from(fragment.span()?);
    let forms = release.genes.of(id).iter().flat_map(|&gene| &release.genes.all[gene].forms);
    let proteins = forms.filter(|&&form| release.items[form].class == Class::Protein);
    proteins
        .filter_map(|&form| release.items[form].fragment()?.span())
        .any(|other| length < MOST_OF_A_FRAGMENT * f64::from(other))
        .then_some(&fragment.position)
}

/// Its own marks with their sites, and the kinds of mark on its components.
fn badges(release: &Release, id: ItemId) -> Vec<Badge> {
    let components = |item: ItemId| {
        release.items[item]
            .entity()
            .into_iter()
            .flat_map(|entity| &entity.components)
            .map(|part| part.item)
    };
    let (own, mut sites) = (release.items[id].modifications(), Vec::new());
    let inner = Release::closure(components(id), components)
        .into_iter()
        .flat_map(|part| release.items[part].modifications());
    let inner = inner.filter(|mark| mark.is_phosphate() || mark.term.contains("ubiquitin"));
    for site in own
        .iter()
        .filter_map(|mark| site(mark, true))
        .chain(inner.filter_map(|mark| site(mark, false)))
    {
        if !sites.contains(&site) {
            sites.push(site);
        }
    }
    if sites.len() > MOST_SITES {
        let more = format!("+{}", sites.len() + 1 - MOST_SITES);
        sites.splice(MOST_SITES - 1.., [more]);
    }
    let activity = own
        .iter()
        .find_map(Modification::activity)
        .map(|is_active| if is_active { Badge::Active } else { Badge::Inactive });
    sites.into_iter().map(Badge::Site).chain(activity).collect()
}

fn site(mark: &Modification, has_position: bool) -> Option<String> {
    let short = mark.short();
    match mark.is_phosphate() {
        _ if mark.is_fragment() || mark.activity().is_some() => None,
        true if has_position
            && short.starts_with(['p'])
            && short[1..].starts_with(['S', 'T', 'Y']) =>
        {
            Some(short)
        }
        true => Some("P".into()),
        false if mark.term.contains("ubiquitin") => Some("Ub".into()),
        false if short.chars().count() <= MOST_LETTERS_OF_A_MARK => Some(short),
        false => Some(short.chars().take(MOST_LETTERS_OF_A_MARK - 2).chain(['…']).collect()),
    }
}
