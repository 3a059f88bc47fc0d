//! The BioPAX Level 3 classes that a release keeps.

use serde::{Deserialize, Serialize};

macro_rules! classes {
    ($($class:ident $words:literal),+ $(,)?) => {
        /// Within each family, a subclass comes after its superclass.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Class {
            $($class),+
        }

        impl Class {
            pub fn parse(name: &str) -> Option<Self> {
                match name {
                    $(stringify!($class) => Some(Self::$class),)+
                    _ => None,
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$class => stringify!($class)),+
                }
            }

            /// The class as it reads in a sentence.
            pub fn words(self) -> &'static str {
                match self {
                    $(Self::$class => $words),+
                }
            }
        }
    };
}

classes! {
    PhysicalEntity "entity",
    Protein "protein",
    Complex "complex",
    SmallMolecule "small molecule",
    Dna "DNA",
    DnaRegion "DNA region",
    Rna "RNA",
    RnaRegion "RNA region",
    Conversion "conversion",
    BiochemicalReaction "biochemical reaction",
    ComplexAssembly "complex assembly",
    Transport "transport",
    TransportWithBiochemicalReaction "transport with reaction",
    Degradation "degradation",
    TemplateReaction "expression",
    Control "control",
    Catalysis "catalysis",
    Modulation "modulation",
    TemplateReactionRegulation "regulation of expression",
    Pathway "pathway",
}

impl Class {
    pub fn is_entity(self) -> bool {
        self < Self::Conversion
    }

    pub fn is_reaction(self) -> bool {
        (Self::Conversion..Self::Control).contains(&self)
    }

    pub fn is_control(self) -> bool {
        (Self::Control..Self::Pathway).contains(&self)
    }

    pub fn is_nucleic_acid(self) -> bool {
        (Self::Dna..=Self::RnaRegion).contains(&self)
    }
}
