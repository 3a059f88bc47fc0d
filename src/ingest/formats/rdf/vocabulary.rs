//! The terms of BioPAX Levels 2 and 3, mapped onto one small vocabulary.

use crate::model::Class;

pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

/// What a node is. One with several types takes the last in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// Referred to, but given no type.
    #[default]
    Undefined,
    Other,
    /// An interaction that turns nothing into anything.
    OtherInteraction,
    RelationshipXref,
    UnificationXref,
    PublicationXref,
    Step,
    Modification,
    Fragment,
    /// Level 2: an entity in one place and state.
    Participant,
    /// Level 2: an entity apart from place and state, like Level 3's entity reference.
    Molecule(Class),
    Item(Class),
}

/// Those from `DisplayName` on hold text; the others point to nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Property {
    Left,
    Right,
    /// Of either side.
    Participant,
    Controller,
    Cofactor,
    Component,
    Member,
    Controlled,
    /// From a pathway or a step to what it holds.
    Holds,
    StepConversion,
    Stoichiometry,
    /// A table may count one entity differently on the right.
    RightStoichiometry,
    PhysicalEntity,
    Reference,
    MemberReference,
    Location,
    Feature,
    FeatureType,
    FeatureLocation,
    Begin,
    End,
    Xref,
    Evidence,
    EvidenceCode,
    DataSource,
    Organism,
    DisplayName,
    Comment,
    StandardName,
    Name,
    Term,
    Db,
    Id,
    Title,
    Ec,
    Position,
    Coefficient,
    ControlType,
    /// Of a conversion, a step or a catalysis.
    Direction,
    /// Level 2: the way that a conversion goes by itself.
    Spontaneous,
    /// Of a row of a table.
    Weight,
}

impl Property {
    pub fn holds_text(self) -> bool {
        self >= Self::DisplayName
    }

    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "left" | "template" | "LEFT" => Self::Left,
            "right" | "product" | "RIGHT" => Self::Right,
            "participant" => Self::Participant,
            "SPONTANEOUS" => Self::Spontaneous,
            "controller" | "CONTROLLER" => Self::Controller,
            "cofactor" | "COFACTOR" => Self::Cofactor,
            "component" | "COMPONENTS" => Self::Component,
            "memberPhysicalEntity" => Self::Member,
            "controlled" | "CONTROLLED" => Self::Controlled,
            "pathwayComponent" | "pathwayOrder" | "stepProcess" => Self::Holds,
            "PATHWAY-COMPONENTS" | "STEP-INTERACTIONS" => Self::Holds,
            "stepConversion" => Self::StepConversion,
            "participantStoichiometry" | "componentStoichiometry" => Self::Stoichiometry,
            "physicalEntity" => Self::PhysicalEntity,
            "entityReference" | "PHYSICAL-ENTITY" => Self::Reference,
            "memberEntityReference" => Self::MemberReference,
            "cellularLocation" | "CELLULAR-LOCATION" => Self::Location,
            "feature" | "SEQUENCE-FEATURE-LIST" => Self::Feature,
            "modificationType" | "FEATURE-TYPE" => Self::FeatureType,
            "featureLocation" | "FEATURE-LOCATION" => Self::FeatureLocation,
            "sequenceIntervalBegin" | "SEQUENCE-INTERVAL-BEGIN" => Self::Begin,
            "sequenceIntervalEnd" | "SEQUENCE-INTERVAL-END" => Self::End,
            "xref" | "XREF" => Self::Xref,
            "evidence" | "EVIDENCE" => Self::Evidence,
            "evidenceCode" | "EVIDENCE-CODE" => Self::EvidenceCode,
            "dataSource" | "DATA-SOURCE" => Self::DataSource,
            "organism" | "ORGANISM" => Self::Organism,
            "comment" | "COMMENT" => Self::Comment,
            "displayName" | "SHORT-NAME" => Self::DisplayName,
            "standardName" | "NAME" => Self::StandardName,
            "name" | "SYNONYMS" => Self::Name,
            "term" | "TERM" => Self::Term,
            "db" | "DB" => Self::Db,
            "id" | "ID" => Self::Id,
            "title" | "TITLE" => Self::Title,
            "eCNumber" | "EC-NUMBER" => Self::Ec,
            "sequencePosition" | "SEQUENCE-POSITION" => Self::Position,
            "stoichiometricCoefficient" | "STOICHIOMETRIC-COEFFICIENT" => Self::Coefficient,
            "controlType" | "CONTROL-TYPE" => Self::ControlType,
            "conversionDirection" | "stepDirection" | "catalysisDirection" | "DIRECTION" => {
                Self::Direction
            }
            _ => return None,
        })
    }
}

impl Kind {
    pub fn named(name: &str, level: u8) -> Self {
        // Level 2 writes the same names with a small first letter.
        let mut name = name.to_owned();
        if let Some(initial) = name.get_mut(..1) {
            initial.make_ascii_uppercase();
        }
        match (name.as_str(), Class::parse(&name)) {
            (_, Some(class)) if level == 2 && class.is_entity() => Self::Molecule(class),
            (_, Some(class)) => Self::Item(class),
            ("Gene", _) => Self::Item(Class::Dna),
            (
                "Interaction"
                | "PhysicalInteraction"
                | "MolecularInteraction"
                | "GeneticInteraction",
                _,
            ) => Self::OtherInteraction,
            ("UnificationXref", _) => Self::UnificationXref,
            ("RelationshipXref" | "Xref", _) => Self::RelationshipXref,
            ("PublicationXref", _) => Self::PublicationXref,
            ("PathwayStep" | "BiochemicalPathwayStep", _) => Self::Step,
            ("ModificationFeature" | "CovalentBindingFeature" | "SequenceFeature", _) => {
                Self::Modification
            }
            ("FragmentFeature", _) => Self::Fragment,
            ("PhysicalEntityParticipant" | "SequenceParticipant", _) => Self::Participant,
            _ => Self::Other,
        }
    }
}

/// The BioPAX levels that a document has used.
#[derive(Clone, Copy, Default)]
pub struct Levels {
    of_classes: Option<u8>,
    /// An empty model still names its namespace.
    declared: Option<u8>,
    has_foreign_classes: bool,
}

impl Levels {
    pub fn highest(self) -> Option<u8> {
        self.of_classes.or(self.declared.filter(|_| !self.has_foreign_classes))
    }

    pub fn declare(&mut self, namespace: &str) {
        self.declared = self.declared.max(level_of(namespace));
    }

    /// The kind of a class, if it is one of BioPAX.
    pub fn kind(&mut self, namespace: &str, name: &str) -> Option<Kind> {
        let level = level_of(namespace);
        self.has_foreign_classes |= level.is_none() && !matches!(name, "Ontology" | "Description");
        self.of_classes = self.of_classes.max(level);
        level.map(|level| Kind::named(name, level))
    }
}

pub fn level_of(namespace: &str) -> Option<u8> {
    let (rest, level) =
        namespace.trim_end_matches(['#', '/']).strip_suffix(".owl")?.rsplit_once("-level")?;
    level.parse().ok().filter(|level| rest.ends_with("biopax") && (1..=3).contains(level))
}

/// An IRI as its namespace and its local name.
pub fn split(iri: &str) -> (&str, &str) {
    iri.split_at(iri.len() - crate::model::last_segment(iri).len())
}
