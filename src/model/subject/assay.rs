//! What a table has measured, and in which organism.

use serde::{Deserialize, Serialize};

/// What was measured, which decides what explains a change.
///
/// ```
/// let question: pipeline::Question = serde_json::from_str(r#"{"measured": "transcripts"}"#)?;
/// assert_eq!(question.measured, Some(pipeline::Measured::Transcripts));
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Measured {
    /// Explained by expression.
    Transcripts,
    /// Amounts of proteins, explained by expression or degradation.
    Proteins,
    /// Explained by modification.
    Sites,
    /// Explained by activation or inhibition.
    Activities,
    /// Hits of a screen, explained by a route that needs them.
    Screen,
    /// Explained by any change.
    #[default]
    Any,
}

/// Whose genes a table has.
///
/// ```
/// let question: pipeline::Question = serde_json::from_str(r#"{"organism": "mouse"}"#)?;
/// assert_eq!(question.organism, Some(pipeline::Organism::Mouse));
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Organism {
    /// Homo sapiens.
    #[default]
    #[serde(alias = "homo sapiens")]
    #[value(alias = "Homo sapiens")]
    Human,
    /// Mus musculus.
    #[serde(alias = "mus musculus")]
    #[value(alias = "Mus musculus")]
    Mouse,
    /// Rattus norvegicus.
    #[serde(alias = "rattus norvegicus")]
    #[value(alias = "Rattus norvegicus")]
    Rat,
}

impl Measured {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Transcripts => "transcripts, which are explained by expression",
            Self::Proteins => {
                "amounts of proteins, which are explained by expression or degradation"
            }
            Self::Sites => "phosphosites, which are explained by modification",
            Self::Activities => "activities, which are explained by activation or inhibition",
            Self::Screen => "hits of a screen, which are explained by a route that needs them",
            Self::Any => "not known, so any change of a gene explains it",
        }
    }
}

impl Organism {
    pub(crate) fn name(self) -> &'static str {
        ["human", "mouse", "rat"][self as usize]
    }
}
