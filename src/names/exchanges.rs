//! Modellers name a nutrient or a product by its exchange reaction, or with no compartment.

use super::error::Result;
use super::found::{Found, Way};
use super::lookup::{Names, Wanted};
use super::meaning::Meaning;
use crate::model::{ItemId, Named, State};

impl Names {
    /// The metabolite of the exchange reaction `name`.
    pub fn by_exchange(&self, name: &str) -> Result<Option<Meaning>> {
        if !self.base.is_metabolic || self.has(name, Wanted::Vertex) {
            return Ok(None);
        }
        let items = self.all(name, Wanted::Anything)?;
        let exchange = self.base.release.exchanges().find(|exchange| items == [exchange.reaction]);
        Ok(exchange
            .map(|exchange| self.taken_as(exchange.entity, "the metabolite of that reaction")))
    }

    /// Of a metabolite in several compartments, the one form that can enter the model. Any other
    /// would skip its transport.
    pub fn exchanged_form(&self, name: &str) -> Result<Option<Meaning>> {
        if !self.base.is_metabolic {
            return Ok(None);
        }
        let (release, mut forms) = (&self.base.release, self.all(name, Wanted::Vertex)?);
        if forms.is_empty()
            && let Ok(meaning) = self.meaning(name, false)?
        {
            forms = meaning.named.forms_in_state(release);
        }
        let mut exchanges: Vec<_> =
            release.exchanges().filter(|exchange| forms.contains(&exchange.entity)).collect();
        exchanges.retain(|exchange| release.is_at_the_surface(exchange.reaction));
        Ok(match &exchanges[..] {
            [only] if forms.len() > 1 => {
                Some(self.taken_as(only.entity, "the form that the model exchanges"))
            }
            _ => None,
        })
    }

    fn taken_as(&self, entity: ItemId, reason: &str) -> Meaning {
        let item = &self.base.release.items[entity];
        Meaning {
            found: Found::items(vec![entity], Way::Id)
                .noted(format!("was taken as {}, {reason}", item.bare_id())),
            named: Named {
                name: item.name_or_id().into(),
                forms: vec![entity],
                state: State::default(),
            },
        }
    }
}
