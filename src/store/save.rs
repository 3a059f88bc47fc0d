//! Writes a release, in one transaction.

use rusqlite::{Connection, params};

use super::batch::{insert, row};
use super::connection::{Keys, Store};
use super::error::{Result, damaged};
use super::query::next_id;
use super::releases::{self, Stored};
use super::snapshots::{self, Prepared};
use crate::hypergraph::Reach;
use crate::model::{Amount, Dataset, Direction, Effect, ItemId, Release};

impl Store {
    /// Stores `dataset` in place of any release of that name, whose runs stay as they are.
    /// `prepared` is asked for last, so that it can be made meanwhile.
    pub fn save<'r>(
        &self,
        name: &str,
        dataset: &Dataset,
        prepared: impl FnOnce() -> Prepared<'r>,
    ) -> Result<Stored> {
        let transaction = self.write(Keys::Unchecked)?;
        let stored = save_rows(&transaction, name, dataset, true)?;
        snapshots::save(&transaction, &stored, &prepared())?;
        transaction.commit()?;
        Ok(stored)
    }

    /// Stores it only for runs to refer to, like a release that has been removed.
    pub fn save_hidden(&self, name: &str, dataset: &Dataset) -> Result<Stored> {
        let transaction = self.write(Keys::Unchecked)?;
        let stored = save_rows(&transaction, name, dataset, false)?;
        transaction.commit()?;
        Ok(stored)
    }
}

fn save_rows(
    transaction: &Connection,
    name: &str,
    dataset: &Dataset,
    is_current: bool,
) -> Result<Stored> {
    let release = &dataset.release;
    // Ids are taken before the old release goes, so that its readers never see them reused.
    let (first_item, first_edge) =
        (next_id(transaction, "items")?, next_id(transaction, "hyperedges")?);
    for old in releases::list(transaction)?
        .iter()
        .filter(|old| is_current && old.is_current && old.name == name)
    {
        releases::retire(transaction, old)?;
    }
    transaction.execute(
        "INSERT INTO releases (name, fingerprint, report, first_item_id, last_item_id,
                                   first_hyperedge_id, last_hyperedge_id, has_notes, is_current)
             VALUES (?, ?, ?, ?, ?, ?, ?, 1, ?)",
        params![
            name,
            release.fingerprint,
            serde_json::to_string(&dataset.report)?,
            first_item,
            first_item + release.items.len() as i64 - 1,
            first_edge,
            first_edge + release.hyperedges.len() as i64 - 1,
            is_current,
        ],
    )?;
    let stored = releases::list(transaction)?.pop().ok_or_else(|| damaged("a release vanished"))?;
    let inputs = (1..).zip(&dataset.inputs).map(|(position, input): (i64, _)| {
        row![stored.id, position, &*input.location, &*input.sha256, input.bytes as i64]
    });
    insert(transaction, "release_inputs", inputs)?;

    let writer = Writer { connection: transaction, stored: &stored, release };
    writer.items()?;
    writer.entities()?;
    writer.processes()?;
    writer.hypergraph()?;
    super::annotations::save(transaction, &stored, &dataset.annotations)?;
    super::reading::save_notes(transaction, &stored, &dataset.annotations)?;
    if let Some(sbml) = &dataset.document {
        super::documents::save(transaction, &stored, sbml)?;
    }
    Ok(stored)
}

/// Rows go in in the order of their primary keys, so that SQLite only ever appends.
struct Writer<'a> {
    connection: &'a Connection,
    stored: &'a Stored,
    release: &'a Release,
}

fn present(text: &str) -> Option<&str> {
    Some(text).filter(|text| !text.is_empty())
}

impl Writer<'_> {
    fn items(&self) -> Result<()> {
        let Self { connection, stored, release } = *self;
        let items = (stored.items.0..).zip(&release.items);
        let rows = items.map(|(id, item)| {
            row![id, stored.id, item.kind(), item.class.name(), &*item.uri, present(&item.name)]
        });
        insert(connection, "items", rows)
    }

    fn entities(&self) -> Result<()> {
        let Self { connection, stored, release } = *self;
        let first = next_id(connection, "compartments")?;
        let places = (first..).zip(&release.compartments);
        let rows =
            places.map(|(id, place)| row![id, stored.id, &*place.name, place.accession.as_deref()]);
        insert(connection, "compartments", rows)?;

        let entities = || {
            (stored.items.0..)
                .zip(&release.items)
                .filter_map(|(id, item)| Some((id, item.entity()?)))
        };
        let rows = entities().map(|(id, entity)| {
            row![
                id,
                entity.compartment.map(|index| first + i64::from(index)),
                entity.reference.as_deref(),
                entity.formula.as_deref(),
                entity.is_boundary,
                entity.charge
            ]
        });
        insert(connection, "entities", rows)?;
        let rows = entities().flat_map(|(id, entity)| {
            (1..).zip(&entity.modifications).map(move |(number, m): (i64, _)| {
                row![id, number, &*m.term, present(&m.position), m.accession.as_deref()]
            })
        });
        insert(connection, "modifications", rows)?;
        let rows = entities().flat_map(|(id, entity)| {
            let components =
                entity.components.iter().map(|part| ("component", part.item, part.stoichiometry));
            let parts =
                components.chain(entity.members.iter().map(|&member| ("member", member, None)));
            parts.map(move |(role, part, stoichiometry)| {
                row![id, role, stored.item_key(part), stoichiometry]
            })
        });
        insert(connection, "members", rows)
    }

    fn processes(&self) -> Result<()> {
        let Self { connection, stored, release } = *self;
        let items = || release.ids().map(|id| (id, stored.item_key(id), &release.items[id]));
        let reactions = || items().filter_map(|(id, key, item)| Some((id, key, item.reaction()?)));
        let rows = reactions().map(|(id, key, reaction)| {
            let [lower, upper] = [0, 1].map(|end| reaction.bounds.map(|bounds| bounds[end]));
            let enzyme = reaction.enzyme.map(|enzyme| stored.item_key(enzyme));
            row![
                key,
                reaction.direction.name(),
                release.skip_reason(id),
                reaction.weight,
                lower,
                upper,
                reaction.role.name(),
                enzyme,
                reaction.is_objective
            ]
        });
        insert(connection, "reactions", rows)?;
        let rows = reactions().flat_map(|(_, key, reaction)| {
            [("left", &reaction.left), ("right", &reaction.right)].into_iter().flat_map(
                move |(side, amounts)| {
                    amounts.iter().map(move |&Amount { item, stoichiometry }| {
                        row![key, side, stored.item_key(item), stoichiometry]
                    })
                },
            )
        });
        insert(connection, "participants", rows)?;

        let controls =
            || items().filter_map(|(_, key, item)| Some((key, item.effect(), item.control()?)));
        let rows = controls().map(|(key, effect, control)| {
            let sign =
                i64::from(effect == Effect::Activation) - i64::from(effect == Effect::Inhibition);
            row![key, control.control_type.as_deref(), sign, control.direction.map(Direction::name)]
        });
        insert(connection, "controls", rows)?;
        let rows = controls().flat_map(|(key, _, control)| {
            let roles = [
                ("cofactor", &control.cofactors),
                ("controlled", &control.controlled),
                ("controller", &control.controllers),
            ];
            roles.into_iter().flat_map(move |(role, parts)| {
                parts.iter().map(move |&part| row![key, role, stored.item_key(part)])
            })
        });
        insert(connection, "control_parts", rows)?;

        let rows = items().flat_map(|(_, key, item)| {
            item.components().iter().map(move |&part| row![key, stored.item_key(part)])
        });
        insert(connection, "pathway_components", rows)
    }

    fn hypergraph(&self) -> Result<()> {
        let Self { connection, stored, release } = *self;
        let graph = release.graph();
        let rows = release.hyperedge_ids().zip(graph.edges()).map(|(id, in_graph)| {
            let edge = &release.hyperedges[id];
            row![
                stored.edge_key(id),
                stored.item_key(edge.origin),
                edge.reversed,
                graph.is_self_loop(in_graph)
            ]
        });
        insert(connection, "hyperedges", rows)?;

        let roles = release.roles(&graph);
        let reach = Reach::through(&graph, &roles.all_sources(), graph.edges());
        let rows = graph.vertices().filter(|&vertex| graph.touches(vertex)).map(|vertex| {
            let is_in = |list: &[ItemId]| list.binary_search(&vertex).is_ok();
            row![
                stored.item_key(vertex),
                is_in(&roles.sources),
                is_in(&roles.self_loop_sources),
                is_in(&roles.targets),
                reach.has(vertex)
            ]
        });
        insert(connection, "vertices", rows)?;

        let rows = (stored.hyperedges.0..).zip(&release.hyperedges).flat_map(|(key, edge)| {
            [("head", &edge.head), ("tail", &edge.tail)].into_iter().flat_map(
                move |(side, vertices)| {
                    vertices.iter().map(move |&vertex| row![key, side, stored.item_key(vertex)])
                },
            )
        });
        insert(connection, "hyperedge_vertices", rows)
    }
}
