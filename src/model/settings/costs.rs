//! The costs of a signal, with their defaults.

use serde::{Deserialize, Serialize};

/// What a signal pays besides its reactions. `docs/signals.md` gives the reason for each.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Costs {
    pub other_pathway: f64,
    pub release: f64,
    pub expression: f64,
    pub shortcut: f64,
    pub member: f64,
    pub like_state: f64,
    pub resting_form: f64,
    pub active_source: f64,
    pub gap: f64,
    pub subunit: f64,
    pub modified_end: f64,
    pub expressed_end: f64,
    pub unchanged_end: f64,
    /// Nothing costs these three. Stored runs and users' scripts name them.
    pub complex_start: f64,
    pub relocation: f64,
    pub released_end: f64,
}

impl Costs {
    pub const IDLE: [&str; 3] = ["complex-start", "relocation", "released-end"];

    /// With prizes, a step or an assumption is paid once for all the genes behind it. So all that
    /// makes a chain doubtful has to cost more, or a quick response would run through newly made
    /// transcription factors.
    pub fn for_prizes() -> Self {
        Self {
            other_pathway: 8.0,
            release: 8.0,
            expression: 32.0,
            active_source: 4.0,
            gap: 16.0,
            subunit: 4.0,
            like_state: 4.0,
            ..Self::default()
        }
    }
}

impl Default for Costs {
    fn default() -> Self {
        Self {
            other_pathway: 2.0,
            release: 2.0,
            expression: 2.0,
            shortcut: 14.0,
            complex_start: 0.0,
            member: 0.25,
            like_state: 0.5,
            relocation: 0.0,
            resting_form: 0.25,
            active_source: 2.0,
            gap: 4.0,
            subunit: 1.0,
            modified_end: 2.0,
            expressed_end: 4.0,
            released_end: 0.0,
            unchanged_end: 13.0,
        }
    }
}
