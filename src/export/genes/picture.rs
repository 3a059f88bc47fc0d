//! The tree of genes from left to right, with a row for each leaf.

use serde_json::{Value, json};

use crate::export::drawing::layout::geometry::Point;
use crate::export::drawing::picture::text::text_width;
use crate::export::formats::figure::Figure;
use crate::export::formats::svg::{FONTS, Sheet};
use crate::export::formats::xml::Xml;
use crate::export::style::{FONT_SIZE, INK};
use crate::kinds::prediction::told::Shift;
use crate::kinds::prediction::told::tree::{GeneTree, Twig};
use crate::model::{number, some_of};

pub const HEIGHT: f64 = 22.0;
const ROW: f64 = 30.0;
/// Between the widest box of a column and the next column.
const GAP: f64 = 64.0;
const MARGIN: f64 = 16.0;
const TITLE: f64 = 34.0;
const LEGEND: [f64; 2] = [640.0, 26.0];
const MOST_LETTERS: usize = 48;

pub struct Placed {
    /// The middle of its left side.
    pub left: Point,
    pub width: f64,
}

/// Orange and sky blue of Okabe and Ito. The arrow in each label tells them apart in grey too.
pub fn fill(shift: Shift) -> &'static str {
    match shift {
        Shift::Up => "#E69F00",
        Shift::Down => "#56B4E9",
        Shift::Same => "#FFFFFF",
    }
}

pub fn label(twig: &Twig) -> String {
    let name = match twig.name.char_indices().nth(MOST_LETTERS) {
        Some((end, _)) => format!("{}…", &twig.name[..end]),
        None => twig.name.clone(),
    };
    format!("{name} {}", ["↑", "↓", "="][twig.shift as usize])
}

pub fn places(tree: &GeneTree) -> Vec<Placed> {
    let (twigs, mut depths, mut columns) = (&tree.twigs, Vec::<usize>::new(), Vec::<f64>::new());
    let width = |twig: &Twig| text_width(&label(twig)).ceil() + 20.0;
    for twig in twigs {
        let depth = twig.parent.map_or(0, |parent| depths[parent] + 1);
        depths.push(depth);
        columns.resize(columns.len().max(depth + 1), 0.0);
        columns[depth] = columns[depth].max(width(twig) + GAP);
    }
    // A gene stands beside its first child, so that a chain is a straight line.
    let children = |parent: Option<usize>| {
        (0..twigs.len()).rev().filter(move |&at| twigs[at].parent == parent)
    };
    let (mut rows, mut next_row, mut open) =
        (vec![0.0; twigs.len()], 0.0, Vec::from_iter(children(None)));
    while let Some(at) = open.pop() {
        rows[at] = next_row;
        let before = open.len();
        open.extend(children(Some(at)));
        next_row += f64::from(open.len() == before);
    }
    let place = |at: usize| Placed {
        left: Point {
            x: MARGIN + columns[..depths[at]].iter().sum::<f64>(),
            y: MARGIN + TITLE + ROW * (rows[at] + 0.5),
        },
        width: width(&twigs[at]),
    };
    (0..twigs.len()).map(place).collect()
}

pub fn sheet(tree: &GeneTree, has_legend: bool) -> Sheet {
    let places = places(tree);
    let widest = LEGEND[0].max(1.4 * text_width(&tree.title)) + MARGIN;
    let width = places.iter().map(|own| own.left.x + own.width).fold(widest, f64::max) + MARGIN;
    let bottom = places.iter().map(|own| own.left.y).fold(0.0, f64::max) + ROW;
    let (height, mut xml) =
        (bottom + MARGIN + if has_legend { LEGEND[1] } else { 0.0 }, Xml::default());
    xml.empty(
        "rect",
        &[("width", &number(width)), ("height", &number(height)), ("fill", "#FFFFFF")],
    );
    xml.element(
        "g",
        &[("font-family", FONTS), ("font-size", &number(FONT_SIZE)), ("fill", INK)],
        |xml| {
            let heading = [("x", "16"), ("y", "32"), ("font-size", "16"), ("font-weight", "bold")];
            xml.text("text", &heading, &tree.title);
            // A click chooses an arrow as it does a gene.
            for (parent, child, activates) in tree.arrows() {
                let from = places[parent].left.moved(places[parent].width, 0.0);
                xml.element("g", &[("class", "node arrow")], |xml| {
                    arrow(xml, from, places[child].left, activates)
                });
            }
            for (twig, place) in tree.twigs.iter().zip(&places) {
                xml.element("g", &[("class", "node")], |xml| {
                    boxed(xml, place, &label(twig), twig.shift, twig.confidence.is_none());
                });
            }
            if has_legend {
                let below = format!("translate({MARGIN} {})", number(bottom));
                xml.element("g", &[("transform", &below)], legend);
            }
        },
    );
    Sheet { markup: xml.finish(), width, height }
}

fn boxed(xml: &mut Xml, place: &Placed, label: &str, shift: Shift, is_changed: bool) {
    let Point { x, y } = place.left;
    let [left, top, width, height] = [x, y - HEIGHT / 2.0, place.width, HEIGHT].map(number);
    let outline = if is_changed { "3" } else { "1" };
    xml.empty(
        "rect",
        &[
            ("x", &left),
            ("y", &top),
            ("width", &width),
            ("height", &height),
            ("rx", "5"),
            ("fill", fill(shift)),
            ("stroke", INK),
            ("stroke-width", outline),
        ],
    );
    xml.text(
        "text",
        &[
            ("x", &number(x + place.width / 2.0)),
            ("y", &number(y + 4.0)),
            ("text-anchor", "middle"),
        ],
        label,
    );
}

fn arrow(xml: &mut Xml, from: Point, to: Point, activates: bool) {
    let (bend, tip, y) = (to.x - GAP * 0.7, to.x - 3.0, to.y);
    let line = format!(
        "M{} {}H{}V{y}H{}",
        from.x,
        from.y,
        bend.max(from.x),
        tip - if activates { 8.0 } else { 0.0 }
    );
    xml.empty(
        "path",
        &[
            ("d", &line),
            ("fill", "none"),
            ("stroke", INK),
            ("stroke-width", "1.4"),
            ("pointer-events", "none"),
        ],
    );
    let head = match activates {
        true => format!("M{tip} {y}l-9 -4.5v9z"),
        false => format!("M{tip} {}v14h-2.5v-14z", y - 7.0),
    };
    xml.empty("path", &[("d", &head)]);
    // Only its last stretch is its own, and a line alone is hard to hit.
    xml.empty(
        "path",
        &[
            ("d", &format!("M{bend} {}H{tip}v16H{bend}z", y - 8.0)),
            ("fill", "#FFFFFF"),
            ("fill-opacity", "0"),
        ],
    );
}

fn legend(xml: &mut Xml) {
    xml.element(
        "g",
        &[("class", "legend"), ("font-family", FONTS), ("font-size", &number(FONT_SIZE))],
        |xml| {
            let y = LEGEND[1] / 2.0;
            let boxes = [
                ("you change it", Shift::Same, true),
                ("goes up ↑", Shift::Up, false),
                ("goes down ↓", Shift::Down, false),
            ];
            for (at, (words, shift, is_changed)) in (0..).zip(boxes) {
                let place =
                    Placed { left: Point { x: 2.0 + 112.0 * f64::from(at), y }, width: 102.0 };
                boxed(xml, &place, words, shift, is_changed);
            }
            for (x, words, activates) in [(350.0, "activates", true), (490.0, "inhibits", false)] {
                arrow(xml, Point { x, y }, Point { x: x + 48.0, y }, activates);
                xml.text("text", &[("x", &number(x + 52.0)), ("y", &number(y + 4.0))], words);
            }
        },
    );
}

pub fn gene_figure(tree: &GeneTree) -> Figure {
    let (Sheet { markup, width, height }, mut key) = (sheet(tree, false), Xml::default());
    legend(&mut key);
    let arrows = tree.arrows().map(|(parent, child, activates)| {
        arrow_details(&tree.twigs[parent], &tree.twigs[child], activates)
    });
    let genes = tree.twigs.iter().map(|twig| {
        let confidence = twig.confidence.map_or("it is what you change".into(), |value| format!("{value:.2}"));
        json!({"name": twig.name, "facts": [["Change", twig.shift.name()], ["Confidence", confidence]], "links": []})
    });
    Figure {
        markup,
        view: [0.0, 0.0, width, height],
        legend: key.finish(),
        legend_view: [0.0, 0.0, 1104.0, LEGEND[1]],
        nodes: arrows.chain(genes).collect(),
        node_of: Vec::new(),
    }
}

fn arrow_details(parent: &Twig, child: &Twig, activates: bool) -> Value {
    let reactions = || child.steps.iter().filter(|step| step.reaction.is_some());
    let facts: Vec<_> = (1..)
        .zip(reactions())
        .map(|(number, step): (u32, _)| {
            let papers = some_of(&step.references, 3);
            json!([
                format!("{number}."),
                if papers.is_empty() {
                    step.name.clone()
                } else {
                    format!("{} (PubMed {papers})", step.name)
                }
            ])
        })
        .collect();
    let mut papers: Vec<_> = reactions().flat_map(|step| &step.references).collect();
    papers.sort_unstable();
    papers.dedup();
    let link = |id: &String| {
        Some(json!([format!("PubMed {id}"), crate::model::Xref::new("PubMed", id, None).url()?]))
    };
    json!({
        "name": format!("{} {} {}", parent.name, if activates { "activates" } else { "inhibits" }, child.name),
        "facts": facts,
        "links": papers.into_iter().filter_map(link).collect::<Vec<_>>(),
    })
}
