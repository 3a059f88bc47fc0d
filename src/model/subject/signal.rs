//! Questions from a stimulus to an outcome: their ends and their chains.

use serde::{Deserialize, Serialize};

use super::named::Named;
use crate::model::release::item::ItemId;
use crate::model::run::link::Link;
use crate::model::words::some_of;

/// The ends of a chain, as item ids or as URIs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Signal<T> {
    /// It starts at any of these.
    pub from: Vec<Named<T>>,
    /// It passes all these, in order.
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty")]
    pub via: Vec<Named<T>>,
    /// It ends at any of these.
    pub to: Vec<Named<T>>,
}

/// What the last step of a chain does to the outcome.
///
/// ```
/// use pipeline::{Ending, Engine, Question};
///
/// let runs = Engine::example()?.infer(&Question::signal("EGF", "FOS"))?;
/// assert_eq!(runs.records()[0].ending, Some(Ending::Expressed));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Ending {
    /// It becomes active, or gets into the state that was asked for.
    Activated,
    /// A molecule, complex or process comes about that none of the inputs held.
    Made,
    /// It becomes inactive.
    Inactivated,
    /// Its marks change, and nothing tells to what end.
    Modified,
    /// Its gene is expressed.
    Expressed,
    /// It is freed from a complex that held it back.
    Released,
    /// It is only bound or moved.
    Unchanged,
    /// It is degraded or used up.
    Destroyed,
    /// It is bound or moved so that it can no longer work.
    Trapped,
    /// It is bound or moved so that it can work.
    Recruited,
    /// It is a hit of a screen, and the step needs it or is inhibited by it.
    Needed,
}

/// What a stimulus does to the activity of its outcome, or to its amount where that is expressed
/// or destroyed.
///
/// ```
/// use pipeline::{Engine, Question, Sign};
///
/// let runs = Engine::example()?.infer(&Question::signal("PEBP1", "MAPK1"))?;
/// assert_eq!(runs.records()[0].effect, Some(Sign::Inhibits));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Sign {
    /// More of the stimulus means more.
    Activates,
    /// More of the stimulus means less.
    Inhibits,
    /// The release does not tell.
    #[default]
    #[value(skip)]
    Unknown,
}

/// Why an input has to be assumed.
///
/// ```
/// use pipeline::{Engine, Question, Supply};
///
/// let runs = Engine::example()?.infer(&Question::signal("CDK4", "RB1"))?;
/// assert!(runs.records()[0].assumptions.iter().all(|assumed| assumed.kind != Supply::Gap));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Supply {
    /// A resting form that the release has a reaction for.
    RestingForm,
    /// A source that is already active or modified.
    ActiveForm,
    /// A ligand other than the stimulus, or a complex that holds a ligand already.
    OtherStimulus,
    /// A process that nothing in the release starts.
    Process,
    /// Nothing makes it from the release's sources, or only a cycle does.
    Gap,
    /// A source of the release that the pathway does not have.
    OtherSource,
    /// What a step of the chain takes out of play: the pathway that is inhibited has to be on.
    Inhibited,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Assumed {
    pub item: ItemId,
    pub kind: Supply,
    pub cost: f64,
}

/// The way of the signal through a result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chain {
    /// From a form of the stimulus to a form of the outcome.
    pub entities: Vec<ItemId>,
    /// The position among the run's steps of the one that leads to each later entity.
    pub steps: Vec<usize>,
    pub ending: Ending,
    /// The rest is empty in a run that was stored before chains had signs.
    #[serde(default)]
    pub effect: Sign,
    /// One for each of the steps.
    #[serde(default)]
    pub links: Vec<ChainLink>,
    /// Why the last step is read as it is.
    #[serde(default)]
    pub evidence: Option<String>,
    /// The weight of a chain of the opposite effect, if one is nearly as light.
    #[serde(default)]
    pub opposite_weight: Option<f64>,
}

/// How the signal gets through one step of its chain.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ChainLink {
    /// More of the one entity means less of what the next does.
    pub inverts: bool,
    /// How the step takes the next entity out of play, if it does.
    pub stop: Option<Ending>,
    /// For an abridged step, the genes of which the cascade that it stands for needs one.
    pub stands_for: Vec<String>,
}

/// How far a signal gets that does not reach its outcome.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Extent {
    /// How many entities it reaches, and the last few of them.
    pub count: usize,
    pub farthest: Vec<ItemId>,
    /// The most waypoints that any chain passes.
    pub waypoints: usize,
    /// Steps on the way to the outcome that it arrives at, each with an input that is missing.
    pub stalled: Vec<(Link, ItemId)>,
}

impl<T> Signal<T> {
    pub fn map<U>(&self, convert: impl Fn(&Named<T>) -> Named<U>) -> Signal<U> {
        let all = |list: &[Named<T>]| list.iter().map(&convert).collect();
        Signal { from: all(&self.from), via: all(&self.via), to: all(&self.to) }
    }

    pub fn all(&self) -> impl Iterator<Item = &Named<T>> {
        self.from.iter().chain(&self.via).chain(&self.to)
    }

    pub fn title(&self) -> String {
        let names =
            |list: &[Named<T>]| some_of(&list.iter().map(Named::to_string).collect::<Vec<_>>(), 3);
        let either = |list| names(list).replace(" and ", " or ");
        let via =
            if self.via.is_empty() { String::new() } else { format!(" via {}", names(&self.via)) };
        format!("From {} to {}{via}", either(&self.from), either(&self.to))
    }
}

impl Ending {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Activated => "activated",
            Self::Made => "made",
            Self::Inactivated => "inactivated",
            Self::Modified => "modified",
            Self::Expressed => "expressed",
            Self::Released => "released",
            Self::Unchanged => "only bound or moved",
            Self::Destroyed => "destroyed",
            Self::Trapped => "trapped",
            Self::Recruited => "recruited",
            Self::Needed => "needed",
        }
    }

    /// Whether the outcome then does more (true) or less, if that is known.
    pub(crate) fn direction(self) -> Option<bool> {
        match self {
            Self::Modified | Self::Unchanged | Self::Needed => None,
            Self::Inactivated | Self::Destroyed | Self::Trapped => Some(false),
            _ => Some(true),
        }
    }
}

impl Sign {
    pub(crate) fn of(is_lowered: bool) -> Self {
        if is_lowered { Self::Inhibits } else { Self::Activates }
    }

    pub(crate) fn name(self) -> &'static str {
        ["activates", "inhibits", "unknown"][self as usize]
    }

    pub(crate) fn opposite(self) -> Option<Self> {
        (self != Self::Unknown).then(|| Self::of(self == Self::Activates))
    }
}

impl ChainLink {
    pub fn sign(&self) -> i8 {
        if self.inverts { -1 } else { 1 }
    }
}

impl Supply {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::RestingForm => "a resting form, taken to be there",
            Self::ActiveForm => "already active or modified",
            Self::OtherStimulus => "another stimulus, or bound to one",
            Self::Process => "a process that nothing here starts",
            Self::Gap => "a gap: the release cannot make it from its sources",
            Self::OtherSource => "a source from outside the pathway",
            Self::Inhibited => "taken to be there, since the chain inhibits it",
        }
    }
}
