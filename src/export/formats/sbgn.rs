//! SBGN-ML process description with our layout. It is version 0.2, which CellDesigner reads too.

use std::collections::BTreeMap;

use super::svg::shapes::short;
use super::xml::Xml;
use crate::export::drawing::layout::geometry::{Point, Rect};
use crate::export::drawing::picture::Picture;
use crate::export::drawing::picture::elements::{Arc, Medium, Node, Shown};
use crate::export::drawing::picture::wording::Badge;
use crate::export::scene::{Diagram, Scene};
use crate::export::style::Interaction;
use crate::model::{Class, ItemId, Release};

/// How far a process's ports, and its empty set, lie from its square.
const PORT: f64 = 6.0;
const EMPTY_SET: f64 = 12.0;
/// Readers do not like coordinates below zero.
const MARGIN: f64 = 40.0;

pub fn render(scene: &Scene) -> String {
    let network = scene.network(false);
    let picture = Picture::of(&network, Medium::Paper);
    let mut xml = Xml::document();
    xml.element("sbgn", &[("xmlns", "http://sbgn.org/libsbgn/0.2")], |xml| {
        xml.element("map", &[("language", "process description")], |xml| {
            compartments(xml, scene.release, &picture);
            let mut empty_sides = Vec::new();
            for (at, node) in picture.nodes.iter().enumerate() {
                match node.shown {
                    Shown::Entity(id) => entity(xml, scene.release, &picture, at, id),
                    Shown::Process(process) => {
                        self::process(xml, at, node);
                        let parts = &network.processes[process].parts;
                        empty_sides.extend(parts.inputs.is_empty().then_some((at, node, false)));
                        empty_sides.extend(parts.outputs.is_empty().then_some((at, node, true)));
                    }
                }
            }
            empty_sets(xml, &empty_sides);
            for (number, one) in picture.arcs.iter().enumerate() {
                arc(xml, &network, &picture, number, one);
            }
        });
    });
    xml.finish()
}

fn bbox(xml: &mut Xml, rect: Rect) {
    let [x, y, w, h] =
        [rect.left + MARGIN, rect.top + MARGIN, rect.size().0, rect.size().1].map(short);
    xml.empty("bbox", &[("x", &x), ("y", &y), ("w", &w), ("h", &h)]);
}

fn point(xml: &mut Xml, name: &str, id: Option<&str>, at: Point) {
    let [x, y] = [at.x + MARGIN, at.y + MARGIN].map(short);
    xml.empty(
        name,
        &id.map(|id| ("id", id)).into_iter().chain([("x", &*x), ("y", &*y)]).collect::<Vec<_>>(),
    );
}

fn place(release: &Release, entity: ItemId) -> Option<u32> {
    release.items[entity].entity()?.compartment
}

/// One glyph for each, around all its entities. They may overlap, so each entity names its own.
fn compartments(xml: &mut Xml, release: &Release, picture: &Picture) {
    let mut rects: BTreeMap<u32, Rect> = BTreeMap::new();
    for node in &picture.nodes {
        if let Shown::Entity(id) = node.shown
            && let Some(place) = place(release, id)
        {
            let rect = node.rect().padded(10.0);
            rects.entry(place).and_modify(|known| *known = known.joined(rect)).or_insert(rect);
        }
    }
    let mut rects: Vec<_> = rects.into_iter().collect();
    rects.sort_by(|a, b| b.1.area().total_cmp(&a.1.area()));
    for (order, (place, rect)) in rects.into_iter().enumerate() {
        let attributes = [
            ("id", &*format!("place{place}")),
            ("class", "compartment"),
            ("compartmentOrder", &*order.to_string()),
        ];
        xml.element("glyph", &attributes, |xml| {
            xml.empty("label", &[("text", &release.compartments[place as usize].name)]);
            bbox(xml, rect);
        });
    }
}

fn entity(xml: &mut Xml, release: &Release, picture: &Picture, at: usize, id: ItemId) {
    let (node, name) = (&picture.nodes[at], format!("node{at}"));
    let (class, has_states) = match release.items[id].class {
        Class::Protein => ("macromolecule", true),
        Class::Complex => ("complex", true),
        Class::SmallMolecule => ("simple chemical", false),
        class if class.is_nucleic_acid() => ("nucleic acid feature", true),
        _ => ("unspecified entity", false),
    };
    let place = place(release, id).map(|place| format!("place{place}"));
    let attributes = [("id", &*name), ("class", class)]
        .into_iter()
        .chain(place.as_deref().map(|place| ("compartmentRef", place)));
    xml.element("glyph", &attributes.collect::<Vec<_>>(), |xml| {
        xml.empty("label", &[("text", picture.wording.name(id))]);
        if node.is_copy {
            xml.empty("clone", &[]);
        }
        bbox(xml, node.rect());
        let badges = picture.wording.badges(id);
        let mut left = -Badge::width_of(badges) / 2.0;
        for (number, badge) in badges.iter().enumerate().filter(|_| has_states) {
            let state = match badge
                .text()
                .strip_prefix('p')
                .filter(|site| site.starts_with(['S', 'T', 'Y']))
            {
                Some(site) => vec![("value", "P"), ("variable", site)],
                None => vec![("value", badge.text())],
            };
            xml.element(
                "glyph",
                &[("id", &format!("{name}.state{number}")), ("class", "state variable")],
                |xml| {
                    xml.empty("state", &state);
                    bbox(
                        xml,
                        Rect::around(
                            node.centre.moved(left + badge.width() / 2.0, node.look.size.1 / 2.0),
                            (badge.width(), 12.0),
                        ),
                    );
                },
            );
            left += badge.width() + Badge::GAP;
        }
    });
}

fn ports(node: &Node) -> [Point; 2] {
    [-1.0, 1.0].map(|side| node.centre.moved(0.0, side * (node.look.size.1 / 2.0 + PORT)))
}

fn process(xml: &mut Xml, at: usize, node: &Node) {
    xml.element(
        "glyph",
        &[("id", &format!("node{at}")), ("class", "process"), ("orientation", "vertical")],
        |xml| {
            bbox(xml, node.rect());
            for (name, port) in ["in", "out"].into_iter().zip(ports(node)) {
                point(xml, "port", Some(&format!("node{at}.{name}")), port);
            }
        },
    );
}

fn arc(xml: &mut Xml, network: &Diagram, picture: &Picture, number: usize, arc: &Arc) {
    let (mut corners, ports) = (arc.curve.corners(), ports(&picture.nodes[arc.ends().1]));
    let (mut source, mut target, last) =
        (format!("node{}", arc.from), format!("node{}", arc.to), corners.len() - 1);
    match arc.interaction {
        Interaction::Consumption => {
            target += ".in";
            corners.splice(last - 1.., [ports[0]]);
        }
        Interaction::Production => {
            source += ".out";
            corners.splice(..if corners.len() > 3 { 2 } else { 1 }, [ports[1]]);
        }
        _ => {}
    }
    let class = if arc.interaction == Interaction::Activation {
        "stimulation"
    } else {
        arc.interaction.name()
    };
    let count = network.processes[arc.process].stoichiometry(
        network.scene.release,
        arc.entity,
        arc.interaction,
    );
    line(
        xml,
        [&format!("arc{number}"), class, &source, &target],
        &corners,
        count.filter(|&count| count != 1.0),
    );
}

fn line(
    xml: &mut Xml,
    [id, class, source, target]: [&str; 4],
    corners: &[Point],
    count: Option<f64>,
) {
    xml.element(
        "arc",
        &[("id", id), ("class", class), ("source", source), ("target", target)],
        |xml| {
            if let Some(count) = count {
                xml.element(
                    "glyph",
                    &[("id", &format!("{id}.count")), ("class", "cardinality")],
                    |xml| {
                        xml.empty("label", &[("text", &count.to_string())]);
                        bbox(xml, Rect::around(corners[corners.len() / 2], (12.0, 12.0)));
                    },
                );
            }
            for (at, &corner) in corners.iter().enumerate() {
                point(
                    xml,
                    if at == 0 {
                        "start"
                    } else if at + 1 == corners.len() {
                        "end"
                    } else {
                        "next"
                    },
                    None,
                    corner,
                );
            }
        },
    );
}

/// A process has to consume and to make something, if only the empty set. Each of `sides` is a
/// process with whether it is its output that is lacking.
fn empty_sets(xml: &mut Xml, sides: &[(usize, &Node, bool)]) {
    let place = |node: &Node, is_sink: bool| match is_sink {
        true => Point { x: node.rect().right + EMPTY_SET, y: node.rect().bottom + EMPTY_SET },
        false => Point { x: node.rect().left - EMPTY_SET, y: node.rect().top - EMPTY_SET },
    };
    let id = |at: usize, is_sink: bool| format!("{}{at}", if is_sink { "sink" } else { "empty" });
    for &(at, node, is_sink) in sides {
        xml.element("glyph", &[("id", &id(at, is_sink)), ("class", "source and sink")], |xml| {
            bbox(xml, Rect::around(place(node, is_sink), (EMPTY_SET, EMPTY_SET)));
        });
    }
    for &(at, node, is_sink) in sides {
        let (set, point) = (id(at, is_sink), place(node, is_sink));
        if is_sink {
            line(
                xml,
                [&format!("drain{at}"), "production", &format!("node{at}.out"), &set],
                &[ports(node)[1], point],
                None,
            );
        } else {
            line(
                xml,
                [&format!("feed{at}"), "consumption", &set, &format!("node{at}.in")],
                &[point, ports(node)[0]],
                None,
            );
        }
    }
}
