//! A draft model joined with a reference, in which the draft's reactions are free.

use serde::{Deserialize, Serialize};

use crate::model::release::item::Item;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Filling {
    /// The name of the release that the reactions are taken from.
    pub reference: String,
    /// The targets that were left out, since nothing repairs them.
    pub unfillable: Vec<String>,
}

impl Filling {
    /// The ids of what is in neither model start so.
    const SCAFFOLD: &str = "pipeline:";

    /// What a biomass reaction makes, so that growth is a target.
    pub fn product_of(reaction: &str) -> String {
        format!("{}biomass:{reaction}", Self::SCAFFOLD)
    }

    /// The far side of an exchange of the reference, so that it is a step with a cost.
    pub fn beyond(metabolite: &str) -> String {
        format!("{}outside:{metabolite}", Self::SCAFFOLD)
    }

    /// The metabolite that `id` is [`Filling::beyond`].
    pub fn within(id: &str) -> Option<&str> {
        id.strip_prefix(Self::SCAFFOLD)?.strip_prefix("outside:")
    }

    /// For the empty side of any other reaction, which would give no hyperedge.
    pub fn nothing() -> String {
        format!("{}nothing", Self::SCAFFOLD)
    }

    pub fn drain_of(entity: &str) -> String {
        format!("{entity}:drain")
    }

    pub fn is_scaffold(item: &Item) -> bool {
        item.uri.starts_with(Self::SCAFFOLD)
    }

    /// Whether it is a reaction of the reference.
    pub fn offers(item: &Item) -> bool {
        item.reaction().is_some_and(|reaction| reaction.weight != Some(0.0))
    }
}
