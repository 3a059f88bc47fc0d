//! What a reader of any format hands over.

use crate::model::{Annotation, Compartment, Item};

/// Items before those of different documents are joined. They refer to each other, and to
/// compartments, by position, and may come in any order.
pub struct Draft {
    pub items: Vec<DraftItem>,
    pub compartments: Vec<Compartment>,
}

pub struct DraftItem {
    pub item: Item,
    pub annotation: Annotation,
    pub document: u32,
    /// Tells the databases within one document apart.
    pub provider: Option<u32>,
}
