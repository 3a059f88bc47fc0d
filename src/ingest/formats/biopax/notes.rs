//! Organisms and sentences: the evidence on what is normal, and on what switches a protein on.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::annotations::names;
use super::features;
use crate::ingest::formats::rdf::{Graph, Kind, Node, Property};
use crate::model::{Class, Item, Notes, printable};

/// A sentence is kept if it has one word of each list.
const MODIFICATIONS: &[&str] = &["hosphoryl", "biquit", "cetylat", "leav", "umoylat", "ethylat"];
const EFFECTS: &[&str] = &[
    "ctivat",
    "nhibit",
    "egrad",
    "timulat",
    "nhanc",
    "uppress",
    "epress",
    "tabiliz",
    "regulat",
    "lock",
    "required",
    "essential",
    "necessary",
    "needed",
    "promotes",
    "enables",
    "facilitates",
    "retention",
    "retained",
    "nucleus",
    "K63",
    "63-linked",
];
/// The summary of a binding that holds a protein back all but always has one of these.
const HINDRANCES: &[&str] = &[
    "ntagon",
    "ttenuat",
    "lock",
    "ompet",
    "egrad",
    "ownregul",
    "own-regul",
    "nactiv",
    "nhibit",
    "nterfer",
    "egative",
    "revent",
    "epress",
    "etain",
    "etention",
    "equest",
    "uppress",
];
/// How the comments start that are no curator's summary.
const NO_SUMMARIES: &[&str] = &[
    "Authored:",
    "Reviewed:",
    "Edited:",
    "At the beginning of this reaction",
    "This event has been computationally",
];
const LEAST_WORDS_OF_A_SUMMARY: usize = 12;
const MOST_LETTERS: usize = 400;
/// Curators let a mouse's or a frog's protein stand for ours. By NCBI's number, and by genus.
const ANIMALS: &[(&str, &str)] = &[
    ("9606", "Homo"),
    ("10090", "Mus"),
    ("10116", "Rattus"),
    ("9913", "Bos"),
    ("9823", "Sus"),
    ("9615", "Canis"),
    ("9986", "Oryctolagus"),
    ("9031", "Gallus"),
    ("8355", "Xenopus"),
    ("7955", "Danio"),
];

/// The organisms that are foreign to a release: not that of any pathway or, if none names one,
/// not the commonest.
pub struct Foreigners(FxHashMap<Node, Arc<str>>);

impl Foreigners {
    pub fn of(graph: &Graph) -> Self {
        // For each organism, how many pathways and how many other things name it.
        let mut counts: FxHashMap<Node, [usize; 2]> = FxHashMap::default();
        for (subject, _, organism) in graph.links().filter(|link| link.1 == Property::Organism) {
            let is_other = graph.kind(subject) != Kind::Item(Class::Pathway);
            counts.entry(organism).or_default()[usize::from(is_other)] += 1;
        }
        let mut organisms: Vec<_> =
            counts.into_iter().map(|(node, count)| (Organism::at(graph, node), count)).collect();
        organisms.sort_by_key(|(organism, _)| organism.node);
        let total = |one: &Organism, of: usize| -> usize {
            organisms.iter().filter(|(other, _)| one.is(other)).map(|(_, count)| count[of]).sum()
        };
        let has_pathways = organisms.iter().any(|(_, count)| count[0] > 0);
        let most = organisms.iter().map(|(one, _)| total(one, 1)).max();
        let is_foreign = |one: &&Organism| {
            let is_at_home =
                if has_pathways { total(one, 0) > 0 } else { Some(total(one, 1)) == most };
            !is_at_home && !one.is_animal()
        };
        let foreign = organisms.iter().map(|(one, _)| one).filter(is_foreign);
        Self(
            foreign
                .filter_map(|one| Some((one.node, one.name.or(one.taxon.as_deref())?.into())))
                .collect(),
        )
    }

    pub fn organism(&self, graph: &Graph, entity: Node) -> Option<Arc<str>> {
        let reference = graph.object(entity, Property::Reference).filter(|_| !self.0.is_empty())?;
        self.0.get(&graph.object(reference, Property::Organism)?).cloned()
    }
}

struct Organism<'g> {
    node: Node,
    name: Option<&'g str>,
    taxon: Option<String>,
}

impl<'g> Organism<'g> {
    fn at(graph: &'g Graph, node: Node) -> Self {
        let xref = graph.objects(node, Property::Xref).find_map(|xref| features::xref(graph, xref));
        Self {
            node,
            name: names(graph, node).next(),
            taxon: xref.map(|xref| xref.accession.into()),
        }
    }

    fn is(&self, other: &Self) -> bool {
        (self.taxon.is_some() && self.taxon == other.taxon) || self.name == other.name
    }

    fn is_animal(&self) -> bool {
        let genus = self.name.and_then(|name| name.split(' ').next());
        ANIMALS
            .iter()
            .any(|&(taxon, known)| self.taxon.as_deref() == Some(taxon) || genus == Some(known))
    }
}

/// Of a reaction's summary, what it says of modifications. Of UniProt's comments on a protein,
/// what they say of the sites that this form has.
pub fn statements(graph: &Graph, node: Node, item: &Item) -> Vec<String> {
    let sites: Vec<_> = item.modifications().iter().filter(|mark| !mark.is_fragment()).collect();
    let commented = match graph.object(node, Property::Reference) {
        _ if item.class.is_reaction() => node,
        _ if item.class.is_control() => return active_units(graph, node),
        Some(reference) if !sites.is_empty() => reference,
        _ => return Vec::new(),
    };
    let is_wanted = |sentence: &&str| {
        let has = |words: &[&str]| words.iter().any(|word| sentence.contains(word));
        sentence.len() <= MOST_LETTERS
            && (sites.is_empty()
                || sites
                    .iter()
                    .any(|site| sentence.contains(&site.position) && site.is_named_in(sentence)))
            && has(MODIFICATIONS)
            && has(EFFECTS)
    };
    let all = graph.texts(commented, Property::Comment).flat_map(sentences);
    let silence = (item.class.is_reaction() && names_no_hindrance(graph, node))
        .then_some(Notes::NO_HINDRANCE);
    all.filter(is_wanted).chain(silence).map(|sentence| printable(sentence).into()).collect()
}

/// False too for a reaction that has no summary.
fn names_no_hindrance(graph: &Graph, reaction: Node) -> bool {
    let is_summary = |text: &&str| {
        !NO_SUMMARIES.iter().any(|start| text.starts_with(start))
            && text.split(' ').nth(LEAST_WORDS_OF_A_SUMMARY).is_some()
    };
    let mut summaries = graph.texts(reaction, Property::Comment).filter(is_summary).peekable();
    summaries.peek().is_some()
        && !summaries.any(|text| HINDRANCES.iter().any(|word| text.contains(word)))
}

/// Reactome gives them by their ids, which do not outlast the merging of files, as names do.
fn active_units(graph: &Graph, control: Node) -> Vec<String> {
    let comments = graph.texts(control, Property::Comment);
    let ids: Vec<_> =
        comments.filter_map(|text| Some(text.strip_prefix(Notes::ACTIVE_UNIT)?.trim())).collect();
    let mut open: Vec<_> =
        graph.objects(control, Property::Controller).filter(|_| !ids.is_empty()).collect();
    let (mut seen, mut units) = (FxHashSet::default(), Vec::new());
    while let Some(part) = open.pop() {
        if ids.iter().any(|id| graph.iri(part).ends_with(id)) {
            let name = names(graph, part).next();
            units.extend(name.map(|name| format!("{}{name}", Notes::ACTIVE_UNIT)));
        } else if seen.insert(part) {
            open.extend(
                graph
                    .objects(part, Property::Component)
                    .chain(graph.objects(part, Property::Member)),
            );
        }
    }
    units
}

/// UniProt's headings, such as `ACTIVITY REGULATION`, follow a full stop with no space.
fn sentences(text: &str) -> impl Iterator<Item = &str> {
    let pieces = text.split(['<', '>', '\n']).flat_map(|piece| piece.split(". "));
    pieces.flat_map(before_headings).map(|sentence| {
        let is_heading =
            |word: &str| word.len() >= 3 && word.chars().all(|c| c.is_ascii_uppercase());
        let heading = ["REGULATION ", "PTM "].iter().find_map(|end| sentence.rsplit_once(end));
        let rest = heading.filter(|(_, rest)| !rest.split(' ').next().is_some_and(is_heading));
        rest.map_or(sentence, |(_, rest)| rest).trim().trim_end_matches('.')
    })
}

fn before_headings(text: &str) -> impl Iterator<Item = &str> {
    let is_heading = |&at: &usize| {
        text.as_bytes()
            .get(at + 1..at + 4)
            .is_some_and(|word| word.iter().all(u8::is_ascii_uppercase))
    };
    let ends = memchr::memchr_iter(b'.', text.as_bytes())
        .filter(is_heading)
        .map(|at| at + 1)
        .chain([text.len()]);
    ends.scan(0, |start, end| Some(&text[std::mem::replace(start, end)..end]))
}
