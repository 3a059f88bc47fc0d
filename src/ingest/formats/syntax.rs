//! The kinds of document that can be read.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    RdfXml,
    /// N-Triples too, which is a subset.
    Turtle,
    JsonLd,
    Hyperedges,
    Hypernodes,
    Sbml,
    CobraJson,
}

impl Format {
    pub fn name(self) -> &'static str {
        match self {
            Self::RdfXml => "RDF/XML",
            Self::Turtle => "Turtle or N-Triples",
            Self::JsonLd => "JSON-LD",
            Self::Hyperedges => "hyperedge table",
            Self::Hypernodes => "hypernode table",
            Self::Sbml => "SBML",
            Self::CobraJson => "COBRA JSON",
        }
    }
}
