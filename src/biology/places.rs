//! The parts of a cell between which only a transport takes a molecule.

use crate::model::{ItemId, Release};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Space {
    Outside,
    /// With the membranes and structures that it touches, which databases name loosely.
    Cytoplasm,
    Nucleus,
    Mitochondrion,
    /// The inside of the endoplasmic reticulum, and of the vesicles that come from it.
    Lumen,
    /// Somewhere in the cell.
    Unknown,
}

impl Space {
    pub fn meets(self, other: Self) -> bool {
        match (self, other) {
            (Self::Unknown, place) | (place, Self::Unknown) => place != Self::Outside,
            _ => self == other,
        }
    }

    pub fn of(release: &Release, item: ItemId) -> Self {
        release.compartment(item).map_or(Self::Unknown, |place| space(&place.name))
    }
}

pub fn space(compartment: &str) -> Space {
    let name = compartment.to_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
    if has(&["extracellular", "basement membrane"]) {
        Space::Outside
    } else if has(&["perinuclear"]) {
        Space::Cytoplasm
    } else if has(&["nucle", "chromat", "chromosom", "kinetochore", "double-strand break"]) {
        Space::Nucleus
    } else if has(&["mitochondri"]) {
        Space::Mitochondrion
    } else if has(&["lumen", "granule"]) || name == "endoplasmic reticulum" {
        Space::Lumen
    } else if name == "intracellular" {
        Space::Unknown
    } else {
        Space::Cytoplasm
    }
}
