//! What a signal may lean on, whatever its stimulus: inputs that are free or can be assumed, and
//! entities that stand in for others.

mod ligands;
mod stand_ins;
mod usual;

use rustc_hash::FxHashMap;

pub use stand_ins::StandIn;
pub use usual::UsualDrivers;

use super::base::Base;
use super::problem::Problem;
use crate::model::{Class, Costs, HyperedgeId, ItemId, Settings, Supply, ascending};

/// A pathway of pathways with more hyperedges than this, such as "Signal Transduction", says
/// nothing about what belongs with a stimulus.
const MOST_IN_A_CONTEXT: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Availability {
    Free,
    Assumable(Supply, f64),
    /// Reactions have to make it.
    Made,
}

pub struct Supports {
    pub costs: Costs,
    /// Per item.
    pub availability: Vec<Availability>,
    pub is_currency: Vec<bool>,
    pub ligands: Vec<ItemId>,
    /// By the entity that stands in.
    pub stand_ins: FxHashMap<ItemId, Vec<StandIn>>,
    /// Those of them for which others stand in, ascending.
    pub go_betweens: Vec<ItemId>,
    /// The hyperedges of each curated pathway that is a context for a stimulus.
    pub pathways: Vec<Vec<HyperedgeId>>,
    pub usual: UsualDrivers,
}

impl Supports {
    /// `problem` is the whole release, before any knock-out.
    pub fn new(base: &Base, settings: &Settings, problem: &Problem, given: &[ItemId]) -> Self {
        let (release, costs) = (&base.release, settings.costs.unwrap_or_default());
        let ligands = ligands::ligands(base);
        let mut ligand_molecules: Vec<_> =
            ligands.iter().flat_map(|&ligand| &base.makeup(ligand).molecules).copied().collect();
        ligand_molecules.sort_unstable();
        let (reach, network) = (problem.reach(), problem.network());
        let availability = |item: ItemId| {
            let makeup = base.makeup(item);
            let extra_subunits = makeup.size().saturating_sub(1) as f64 * costs.subunit;
            // A receptor stays a receptor where it is also shed.
            let is_in_the_cell = makeup.size() == 1
                && release.compartment(item).is_some()
                && !ligands::is_outside(release, item);
            let holds_ligand = ligands.binary_search(&item).is_ok()
                || (!release.items[item].is_set()
                    && !is_in_the_cell
                    && makeup
                        .molecules
                        .iter()
                        .any(|own| ligand_molecules.binary_search(own).is_ok()));
            let is_resting = (makeup.is_resting() || makeup.is_inactive) && !holds_ligand;
            let is_process = release.items[item].class == Class::Pathway;
            let (kind, cost) = match network.is_source(item) {
                _ if !base.graph.touches(item) => return Availability::Made,
                true if is_process => (Supply::Process, costs.active_source),
                true if holds_ligand => {
                    (Supply::OtherStimulus, costs.active_source + extra_subunits)
                }
                // A source that is cleaved is a mature protein, as the insulin receptor is.
                true if is_resting || !(makeup.is_active || makeup.is_modified) => {
                    return Availability::Free;
                }
                true => (Supply::ActiveForm, costs.active_source + extra_subunits),
                false if release.is_currency(item) => return Availability::Free,
                false if is_resting && is_one_protein(base, item) => {
                    (Supply::RestingForm, costs.resting_form)
                }
                false if holds_ligand && makeup.is_resting() && is_one_protein(base, item) => {
                    (Supply::OtherStimulus, costs.active_source)
                }
                false if reach.has(item) => return Availability::Made,
                false if is_resting && makeup.size() > 1 => {
                    (Supply::RestingForm, costs.resting_form + extra_subunits)
                }
                false => (Supply::Gap, costs.gap + extra_subunits),
            };
            if settings.no_assumptions {
                Availability::Made
            } else {
                Availability::Assumable(kind, cost)
            }
        };
        let mut availability: Vec<_> = release.ids().map(availability).collect();
        for &source in given {
            availability[source] = Availability::Free;
        }
        let context = |pathway: ItemId| {
            let edges = release.pathway_edges(pathway);
            let holds_reactions = release.items[pathway]
                .components()
                .iter()
                .any(|&part| release.edges_of(part).next().is_some());
            (holds_reactions || edges.len() <= MOST_IN_A_CONTEXT).then_some(edges)
        };
        let stand_ins = stand_ins::all(base, &costs);
        let roles = stand_ins.values().flatten().map(|stand_in| stand_in.role);
        Self {
            costs,
            availability,
            is_currency: release.ids().map(|id| release.is_currency(id)).collect(),
            go_betweens: ascending(roles.filter(|role| stand_ins.contains_key(role))),
            stand_ins,
            pathways: release
                .ids()
                .filter(|&id| !release.items[id].components().is_empty())
                .filter_map(context)
                .collect(),
            usual: UsualDrivers::of(base),
            ligands,
        }
    }
}

/// A protein, a family or a homo-oligomer. A table's vertices could be anything, so they are not.
fn is_one_protein(base: &Base, item: ItemId) -> bool {
    let item_has_parts = base.release.items[item].parts().next().is_some();
    base.makeup(item).size() == 1 && (item_has_parts || base.release.items[item].is_gene_product())
}
