//! What a user says of a release, in place of its reading.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ruling {
    /// The URI of an entity or a reaction.
    pub id: String,
    pub fact: Fact,
    pub holds: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Fact {
    Active,
    Resting,
    Normal,
    Pool,
    Abridged,
}

impl Fact {
    /// The words of a user's table, for each fact and its opposite.
    pub const WORDS: [(Self, [&str; 2]); 5] = [
        (Self::Active, ["active", "inactive"]),
        (Self::Resting, ["resting", "not resting"]),
        (Self::Normal, ["normal", "not normal"]),
        (Self::Pool, ["pool", "not pool"]),
        (Self::Abridged, ["abridged", "not abridged"]),
    ];
}
