//! Entities, reactions, controls and pathways.

use serde::{Deserialize, Serialize};

use super::class::Class;
/// Items are numbered like the vertices of their hypergraph; most of those touch no hyperedge.
pub use crate::hypergraph::VertexId as ItemId;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Item {
    pub uri: String,
    /// Empty where the source gives none.
    pub name: String,
    pub class: Class,
    pub body: Body,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Body {
    Entity(Entity),
    Reaction(Reaction),
    Control(Control),
    Pathway(Pathway),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Entity {
    /// An index into the release's compartments.
    pub compartment: Option<u32>,
    /// The URI that all forms of one molecule share.
    pub reference: Option<String>,
    pub modifications: Vec<Modification>,
    /// The parts of a complex.
    pub components: Vec<Amount>,
    /// The alternatives of a set.
    pub members: Vec<ItemId>,
    /// A model's sum formula, such as `C6H12O6`.
    pub formula: Option<String>,
    pub charge: Option<i64>,
    /// A model holds its amount fixed.
    pub is_boundary: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Compartment {
    pub name: String,
    /// Its Gene Ontology term.
    pub accession: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Modification {
    pub term: String,
    /// A residue number or a range, as text; empty if unknown.
    pub position: String,
    /// Its PSI-MOD term.
    pub accession: Option<String>,
}

impl Modification {
    /// The term of a stretch of a longer sequence.
    pub const FRAGMENT: &str = "fragment";

    pub fn is_fragment(&self) -> bool {
        self.term == Self::FRAGMENT
    }

    /// How far apart the ends of its range are.
    pub fn span(&self) -> Option<u32> {
        let (first, last) = self.position.split_once('-')?;
        Some(last.parse::<u32>().ok()?.abs_diff(first.parse().ok()?))
    }

    pub fn is_phosphate(&self) -> bool {
        // Phosphopantetheine and ADP-ribose have the word in their names, and are no phosphate.
        let mut words = self.term.split([' ', '-']);
        words.any(|word| ["phospho", "phosphorylated", "phosphorylation"].contains(&word))
            || ["phosphoser", "phosphothr", "phosphotyr", "phosphohis"]
                .iter()
                .any(|word| self.term.contains(word))
    }

    pub fn is_ubiquitin(&self) -> bool {
        self.term.contains("ubiquitin")
    }

    /// Whether one of UniProt's sentences names this site as the protein's own, like `Ser-9`. It
    /// puts the sites of other proteins in quotes.
    pub fn is_named_in(&self, sentence: &str) -> bool {
        let is_own = |word: &str| {
            word.trim_end_matches([',', '.', ';', ')']).split_once('-').is_some_and(
                |(residue, position)| {
                    ["Ser", "Thr", "Tyr", "Lys"].contains(&residue) && position == self.position
                },
            )
        };
        sentence.split([' ', '/', '(']).any(is_own)
    }

    /// NCI-PID's word on whether an entity is active. Reactome has none.
    pub fn activity(&self) -> Option<bool> {
        match self.term.strip_prefix("residue modification, ").unwrap_or(&self.term) {
            "active" => Some(true),
            "inactive" => Some(false),
            _ => None,
        }
    }

    /// As in a label: `pS473`, `active`, `ubiquitinylated lysine 48`.
    pub fn short(&self) -> String {
        let Self { term, position, .. } = self;
        let sites = [
            ("phospho-L-serine", "pS"),
            ("phospho-L-threonine", "pT"),
            ("phospho-L-tyrosine", "pY"),
        ];
        if let Some((_, short)) = sites.iter().find(|(long, _)| term.contains(long)) {
            return format!("{short}{position}");
        }
        let term = term.trim_start_matches("residue modification, ").trim_end_matches(" residue");
        if position.is_empty() { term.into() } else { format!("{term} {position}") }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Amount {
    pub item: ItemId,
    pub stoichiometry: Option<f64>,
}

/// A template is kept as the left side, and products as the right.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reaction {
    pub left: Vec<Amount>,
    pub right: Vec<Amount>,
    pub direction: Direction,
    /// As a table gives it.
    pub weight: Option<f64>,
    /// The rest is a model's. Its least and greatest flux tell only its direction.
    pub bounds: Option<[f64; 2]>,
    pub role: Role,
    pub is_objective: bool,
    /// Its gene rule, with a complex for each "and" and a set for each "or". It is in no tail.
    pub enzyme: Option<ItemId>,
}

/// What a reaction is for in a model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    #[default]
    Internal,
    /// It lets one metabolite in or out: an exchange, a demand or a sink.
    Exchange,
    Biomass,
}

impl Role {
    pub fn name(self) -> &'static str {
        ["internal", "exchange", "biomass"][self as usize]
    }

    pub fn parse(name: &str) -> Self {
        [Self::Exchange, Self::Biomass]
            .into_iter()
            .find(|role| role.name() == name)
            .unwrap_or_default()
    }
}

impl Reaction {
    /// Whether it may run from right to left (true), or from left to right.
    pub fn runs(&self, reversed: bool) -> bool {
        let other_way = if reversed { Direction::LeftToRight } else { Direction::RightToLeft };
        self.direction != other_way && self.bounds != Some([0.0; 2])
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Direction {
    #[default]
    LeftToRight,
    RightToLeft,
    Reversible,
}

impl Direction {
    pub fn name(self) -> &'static str {
        match self {
            Self::LeftToRight => "left_to_right",
            Self::RightToLeft => "right_to_left",
            Self::Reversible => "reversible",
        }
    }

    /// Reads any spelling, with or without Level 2's `PHYSIOL` and `IRREVERSIBLE` in front.
    pub fn parse(text: &str) -> Option<Self> {
        let letters: String = text.chars().filter(char::is_ascii_alphabetic).collect();
        match letters.to_ascii_lowercase() {
            word if word.ends_with("lefttoright") => Some(Self::LeftToRight),
            word if word.ends_with("righttoleft") => Some(Self::RightToLeft),
            word => (word == "reversible").then_some(Self::Reversible),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Control {
    pub controlled: Vec<ItemId>,
    pub controllers: Vec<ItemId>,
    pub cofactors: Vec<ItemId>,
    /// In upper case, such as `ACTIVATION` or `INHIBITION-ALLOSTERIC`.
    pub control_type: Option<String>,
    pub direction: Option<Direction>,
}

impl Control {
    /// Whether it acts on one way of `reaction`. Only a reversible one has a way that it may not.
    pub fn serves(&self, reaction: &Reaction, reversed: bool) -> bool {
        let other_way = if reversed { Direction::LeftToRight } else { Direction::RightToLeft };
        reaction.direction != Direction::Reversible || self.direction != Some(other_way)
    }

    pub fn regulators(&self) -> impl Iterator<Item = ItemId> {
        self.controllers.iter().chain(&self.cofactors).copied()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Effect {
    Activation,
    Inhibition,
    Unknown,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Pathway {
    /// Reactions, controls and sub-pathways, whether named directly or through steps.
    pub components: Vec<ItemId>,
}

impl Item {
    /// What the reference of a model's gene, or of a part of a gene rule, starts with.
    pub const GENE_RULE: &str = "GeneRule:";

    /// An item of `class` with nothing in it yet.
    pub fn new(uri: String, name: String, class: Class) -> Self {
        let body = match class {
            Class::Pathway => Body::Pathway(Pathway::default()),
            class if class.is_control() => Body::Control(Control::default()),
            class if class.is_reaction() => Body::Reaction(Reaction::default()),
            _ => Body::Entity(Entity::default()),
        };
        Self { uri, name, class, body }
    }

    pub fn kind(&self) -> &'static str {
        match self.body {
            Body::Entity(_) => "entity",
            Body::Reaction(_) => "reaction",
            Body::Control(_) => "control",
            Body::Pathway(_) => "pathway",
        }
    }

    /// The last segment of a URI. A table's own id, such as `EGF/EGFR`, stays whole.
    pub fn short_id(&self) -> &str {
        let is_uri = self.uri.contains(":/") || self.uri.contains('#');
        if is_uri { last_segment(&self.uri) } else { &self.uri }
    }

    pub fn name_or_id(&self) -> &str {
        if self.name.is_empty() { self.short_id() } else { &self.name }
    }

    /// As a modeller reads a metabolite: its name alone may be that of several.
    pub fn name_and_id(&self) -> String {
        match (self.name_or_id(), self.bare_id()) {
            (name, id) if name == id => id.into(),
            (name, id) => format!("{name} ({id})"),
        }
    }

    pub fn entity(&self) -> Option<&Entity> {
        if let Body::Entity(entity) = &self.body { Some(entity) } else { None }
    }

    pub fn reaction(&self) -> Option<&Reaction> {
        if let Body::Reaction(reaction) = &self.body { Some(reaction) } else { None }
    }

    pub fn control(&self) -> Option<&Control> {
        if let Body::Control(control) = &self.body { Some(control) } else { None }
    }

    /// What a pathway holds directly.
    pub fn components(&self) -> &[ItemId] {
        if let Body::Pathway(pathway) = &self.body { &pathway.components } else { &[] }
    }

    /// The components and members of an entity.
    pub fn parts(&self) -> impl Iterator<Item = ItemId> {
        self.entity().into_iter().flat_map(|entity| {
            entity.components.iter().map(|amount| amount.item).chain(entity.members.iter().copied())
        })
    }

    pub fn members(&self) -> &[ItemId] {
        self.entity().map_or(&[], |entity| &entity.members)
    }

    pub fn modifications(&self) -> &[Modification] {
        self.entity().map_or(&[], |entity| &entity.modifications)
    }

    /// The stretch of its sequence that it is, if it names one.
    pub fn fragment(&self) -> Option<&Modification> {
        self.modifications().iter().find(|mark| mark.is_fragment())
    }

    /// The signs of activity in a release that does not mark it: a phosphate, GTP, or the name.
    pub fn looks_active(&self, items: &[Item]) -> bool {
        let name = self.name.to_lowercase();
        let is_called_so =
            name.split([' ', ':']).any(|word| word == "active" || word == "activated");
        is_called_so
            || name.starts_with("p-")
            || self.modifications().iter().any(Modification::is_phosphate)
            || (!self.is_set() && self.parts().any(|part| items[part].name == "GTP"))
    }

    pub fn is_set(&self) -> bool {
        self.entity().is_some_and(|entity| !entity.members.is_empty())
    }

    /// A single protein, gene or transcript: what a knock-out removes in all its forms.
    pub fn is_gene_product(&self) -> bool {
        (self.class == Class::Protein || self.class.is_nucleic_acid()) && !self.is_set()
    }

    pub fn is_in_gene_rules(&self) -> bool {
        self.entity()
            .and_then(|entity| entity.reference.as_deref())
            .is_some_and(|reference| reference.starts_with(Self::GENE_RULE))
    }

    /// Its id as modellers type it, without SBML's prefix.
    pub fn bare_id(&self) -> &str {
        let id = self.short_id();
        ["M_", "R_", "G_"]
            .iter()
            .find_map(|prefix| id.strip_prefix(prefix))
            .filter(|rest| !rest.is_empty())
            .unwrap_or(id)
    }

    /// The accession of a protein, without its isoform.
    pub fn uniprot(&self) -> Option<&str> {
        let reference = self.entity()?.reference.as_deref().filter(|_| !self.is_set())?;
        reference.strip_prefix("UniProt:")?.split('-').next()
    }

    /// What all forms and isoforms of one molecule share.
    pub fn molecule_key(&self) -> &str {
        let reference = self.entity().and_then(|entity| entity.reference.as_deref());
        self.uniprot().or(reference.filter(|_| !self.is_set())).unwrap_or(&self.uri)
    }

    /// The same, or the name of an entity that has no reference.
    pub fn key_or_name(&self) -> &str {
        let has_only_a_name =
            !self.name.is_empty() && self.entity().is_some_and(|entity| entity.reference.is_none());
        if has_only_a_name { &self.name } else { self.molecule_key() }
    }

    /// The `c` of a model's `M_pyr_c`.
    pub(crate) fn compartment_letters(&self) -> Option<&str> {
        let (_, letters) = self.uri.rsplit_once('_').filter(|_| self.short_id() == self.uri)?;
        let is_short = letters.len() <= 2 && letters.starts_with(|c: char| c.is_ascii_lowercase());
        (is_short && letters.chars().all(|c| c.is_ascii_alphanumeric())).then_some(letters)
    }

    /// Its name without what Reactome adds to a symbol: `p-T202,Y204-MAPK3(2-379)`, `TP53 gene`.
    pub fn core_name(&self) -> &str {
        let mut name = self.name_or_id();
        for ending in [" gene", " Gene", " mRNA"] {
            name = name.strip_suffix(ending).unwrap_or(name);
        }
        if let Some((stem, span)) = name.strip_suffix(')').and_then(|rest| rest.rsplit_once('('))
            && span.contains('-')
            && span.chars().all(|c| c.is_ascii_digit() || "-?".contains(c))
        {
            name = stem.trim_end();
        }
        let Some(rest) = name.strip_prefix("p-") else { return name };
        let is_site = |site: &str| {
            let residue = site.trim_matches(|c: char| c.is_ascii_digit() || c == ' ');
            ["S", "T", "Y", ""].contains(&residue)
        };
        match rest.split_once(['-', ' ']) {
            Some((sites, core)) if sites.split(',').all(is_site) => core,
            _ => rest,
        }
    }

    /// What kind of thing it is, in a biologist's words.
    pub fn type_words(&self) -> &'static str {
        if self.is_set() { "set" } else { self.class.words() }
    }

    pub fn effect(&self) -> Effect {
        match self.control().and_then(|control| control.control_type.as_deref()) {
            Some(kind) if kind.starts_with("ACTIVATION") => Effect::Activation,
            Some(kind) if kind.starts_with("INHIBITION") => Effect::Inhibition,
            None if self.class == Class::Catalysis => Effect::Activation,
            _ => Effect::Unknown,
        }
    }
}

pub fn last_segment(uri: &str) -> &str {
    let start = uri.bytes().rposition(|byte| byte == b'/' || byte == b'#').map_or(0, |at| at + 1);
    if start == uri.len() { uri } else { &uri[start..] }
}
