//! Reads a release back, without its annotations.

use rusqlite::{Connection, Row};
use rustc_hash::FxHashMap;

use super::connection::Store;
use super::error::{Result, damaged};
use super::query::{each, text};
use super::releases::{self, Stored};
use crate::model::{
    Amount, Body, Class, Compartment, Direction, Hyperedge, Item, Modification, Release, Role,
};

impl Store {
    pub fn load(&self, stored: &Stored) -> Result<Release> {
        // One snapshot, whatever a writer does meanwhile.
        let snapshot = self.connection.unchecked_transaction()?;
        releases::ensure_present(&snapshot, stored)?;
        let mut items = Vec::new();
        each(
            &snapshot,
            "SELECT type, uri, name FROM items WHERE id BETWEEN ? AND ? ORDER BY id",
            stored.items,
            |row| {
                let class = Class::parse(text(row, 0)?)
                    .ok_or_else(|| damaged("an item has an unknown type"))?;
                items.push(Item::new(row.get(1)?, text(row, 2)?.into(), class));
                Ok(())
            },
        )?;
        if items.len() as u64 != stored.items.1.abs_diff(stored.items.0) + 1 {
            return Err(damaged("items are missing"));
        }
        let (mut compartments, mut places) = (Vec::new(), FxHashMap::<i64, u32>::default());
        each(
            &snapshot,
            "SELECT id, name, accession FROM compartments WHERE release_id = ? ORDER BY id",
            [stored.id],
            |row| {
                places.insert(row.get(0)?, compartments.len() as u32);
                compartments.push(Compartment { name: row.get(1)?, accession: row.get(2)? });
                Ok(())
            },
        )?;
        fill_bodies(&snapshot, self.format, stored, &places, &mut items)?;

        let mut release = Release::new(items, compartments);
        release.name.clone_from(&stored.name);
        release.fingerprint.clone_from(&stored.fingerprint);
        release.hyperedges = hyperedges(&snapshot, stored)?;
        Ok(release)
    }
}

fn fill_bodies(
    connection: &Connection,
    format: i64,
    stored: &Stored,
    places: &FxHashMap<i64, u32>,
    items: &mut [Item],
) -> Result<()> {
    let mut fill = |columns: &str,
                    table: &str,
                    order: &str,
                    update: &dyn Fn(&mut Body, &Row) -> Result<()>| {
        let key = order.split(',').next().unwrap_or(order);
        let sql = format!(
            "SELECT {key}, {columns} FROM {table} WHERE {key} BETWEEN ? AND ? ORDER BY {order}"
        );
        each(connection, &sql, stored.items, |row| {
            update(&mut items[stored.item(row.get(0)?)?].body, row)
        })
    };
    let amount = |row: &Row| -> Result<Amount> {
        Ok(Amount { item: stored.item(row.get(2)?)?, stoichiometry: row.get(3)? })
    };
    let misplaced = || Err(damaged("a row belongs to an item of another kind"));
    // A store that may not be written stays in its old format.
    let [weight, direction] = if format < 2 { ["NULL"; 2] } else { ["weight", "direction"] };
    let [of_species, of_models] = if format < 3 {
        ["NULL, 0", "NULL, NULL, NULL, NULL"]
    } else {
        ["formula, is_boundary", "lower_bound, upper_bound, role, enzyme_id"]
    };
    let [charge, is_objective] =
        if format < 4 { ["NULL", "0"] } else { ["charge", "is_objective"] };
    fill(
        &format!("compartment_id, reference, {of_species}, {charge}"),
        "entities",
        "id",
        &|body, row| {
            let Body::Entity(entity) = body else { return misplaced() };
            entity.compartment =
                row.get::<_, Option<i64>>(1)?.and_then(|id| places.get(&id).copied());
            (entity.reference, entity.formula, entity.is_boundary) =
                (row.get(2)?, row.get(3)?, row.get(4)?);
            entity.charge = row.get(5)?;
            Ok(())
        },
    )?;
    fill("term, position, accession", "modifications", "entity_id, number", &|body, row| {
        let Body::Entity(entity) = body else { return misplaced() };
        entity.modifications.push(Modification {
            term: row.get(1)?,
            position: text(row, 2)?.into(),
            accession: row.get(3)?,
        });
        Ok(())
    })?;
    fill(
        "role, member_id, stoichiometry",
        "members",
        "entity_id, role, member_id",
        &|body, row| {
            match (body, text(row, 1)?) {
                (Body::Entity(entity), "component") => entity.components.push(amount(row)?),
                (Body::Entity(entity), "member") => entity.members.push(amount(row)?.item),
                _ => return misplaced(),
            }
            Ok(())
        },
    )?;
    fill(
        &format!("direction, {weight}, {of_models}, {is_objective}"),
        "reactions",
        "id",
        &|body, row| {
            let (Body::Reaction(reaction), Some(direction)) =
                (body, Direction::parse(text(row, 1)?))
            else {
                return misplaced();
            };
            (reaction.direction, reaction.weight) = (direction, row.get(2)?);
            reaction.bounds = row.get::<_, Option<f64>>(3)?.zip(row.get(4)?).map(Into::into);
            (reaction.role, reaction.is_objective) = (Role::parse(text(row, 5)?), row.get(7)?);
            reaction.enzyme =
                row.get::<_, Option<i64>>(6)?.map(|key| stored.item(key)).transpose()?;
            Ok(())
        },
    )?;
    fill(
        "side, item_id, stoichiometry",
        "participants",
        "reaction_id, side, item_id",
        &|body, row| {
            match (body, text(row, 1)?) {
                (Body::Reaction(reaction), "left") => reaction.left.push(amount(row)?),
                (Body::Reaction(reaction), "right") => reaction.right.push(amount(row)?),
                _ => return misplaced(),
            }
            Ok(())
        },
    )?;
    fill(&format!("control_type, {direction}"), "controls", "id", &|body, row| {
        let Body::Control(control) = body else { return misplaced() };
        control.control_type = row.get(1)?;
        control.direction = Direction::parse(text(row, 2)?);
        Ok(())
    })?;
    fill("role, item_id", "control_parts", "control_id, role, item_id", &|body, row| {
        let list = match (body, text(row, 1)?) {
            (Body::Control(control), "controlled") => &mut control.controlled,
            (Body::Control(control), "controller") => &mut control.controllers,
            (Body::Control(control), "cofactor") => &mut control.cofactors,
            _ => return misplaced(),
        };
        list.push(stored.item(row.get(2)?)?);
        Ok(())
    })?;
    fill("item_id", "pathway_components", "pathway_id, item_id", &|body, row| {
        let Body::Pathway(pathway) = body else { return misplaced() };
        pathway.components.push(stored.item(row.get(1)?)?);
        Ok(())
    })
}

fn hyperedges(connection: &Connection, stored: &Stored) -> Result<Vec<Hyperedge>> {
    let mut edges = Vec::new();
    let sql = "SELECT origin_id, is_reversed FROM hyperedges WHERE id BETWEEN ? AND ? ORDER BY id";
    each(connection, sql, stored.hyperedges, |row| {
        let origin = stored.item(row.get(0)?)?;
        edges.push(Hyperedge { origin, reversed: row.get(1)?, tail: Vec::new(), head: Vec::new() });
        Ok(())
    })?;
    if edges.len() as u64 != stored.hyperedges.1.abs_diff(stored.hyperedges.0) + 1 {
        return Err(damaged("hyperedges are missing"));
    }
    let sql = "SELECT hyperedge_id, side = 'tail', item_id FROM hyperedge_vertices
               WHERE hyperedge_id BETWEEN ? AND ? ORDER BY hyperedge_id, side, item_id";
    each(connection, sql, stored.hyperedges, |row| {
        let edge = &mut edges[stored.edge(row.get(0)?)?];
        if row.get(1)? { &mut edge.tail } else { &mut edge.head }.push(stored.item(row.get(2)?)?);
        Ok(())
    })?;
    Ok(edges)
}
