//! Targets are the solver's own goal, in the release's own hypergraph.

use crate::base::Base;
use crate::hypergraph::Goal;
use crate::infer::{Pose, Read, Verify};

pub struct Posed(pub Goal);

impl Pose for Posed {
    fn goal(&self, _: &Base) -> Goal {
        self.0.clone()
    }
}

impl Read for Posed {}

impl Verify for Posed {}
