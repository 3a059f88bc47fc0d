//! The picture as SVG, with a title, a legend and a key to the numbered reactions.

pub mod legend;
pub mod shapes;

use shapes::{arrow, glyph, rect, short, small_text};

use super::xml::Xml;
use crate::export::drawing::layout::geometry::Point;
use crate::export::drawing::picture::elements::{Arc, LINE_HEIGHT, Medium, Shown};
use crate::export::drawing::picture::{Picture, text_width, wrap};
use crate::export::scene::{Diagram, Scene};
use crate::export::style::{FONT_SIZE, INK, Interaction};
use crate::model::Labels;

const MARGIN: f64 = 16.0;
pub const SECTION_GAP: f64 = 16.0;
pub const NARROWEST: f64 = 560.0;
const NARROWEST_KEY_COLUMN: f64 = 280.0;
const FONTS: &str = "Arial, Helvetica, sans-serif";

/// All that is inside the `svg` element.
pub struct Sheet {
    pub markup: String,
    pub width: f64,
    pub height: f64,
}

pub fn render(scene: &Scene) -> String {
    let network = scene.network(true);
    document(sheet(&network, &Picture::of(&network, Medium::Paper), true), &scene.title())
}

pub fn document(Sheet { markup, width, height }: Sheet, title: &str) -> String {
    let (width, height) = (short(width), short(height));
    let view = format!("0 0 {width} {height}");
    let root = [
        ("xmlns", "http://www.w3.org/2000/svg"),
        ("width", &width),
        ("height", &height),
        ("viewBox", &view),
    ];
    let mut xml = Xml::document();
    xml.element("svg", &root, |xml| {
        xml.text("title", &[], title);
        xml.raw(&markup);
    });
    xml.finish()
}

pub fn sheet(network: &Diagram, picture: &Picture, has_legend: bool) -> Sheet {
    let (drawn_width, drawn_height) = picture.bounds.size();
    let (width, mut body) = (drawn_width.max(NARROWEST), Xml::default());
    let net = network.net_equation().map(|net| format!("Net: {net}"));
    let captions = [network.scene.caption()].into_iter().chain(net);
    let mut y = heading(&mut body, &network.scene.title(), captions, width);
    moved(
        &mut body,
        (width - drawn_width) / 2.0 - picture.bounds.left,
        y - picture.bounds.top,
        |xml| drawing(xml, network, picture),
    );
    y += drawn_height + SECTION_GAP;
    if has_legend {
        y += moved(&mut body, 0.0, y, |xml| legend::draw(xml, network, picture, width));
    }
    y += moved(&mut body, 0.0, y, |xml| key(xml, network, picture, width));
    Sheet::around(body, width, y)
}

/// Returns where the picture may start.
pub fn heading(
    xml: &mut Xml,
    title: &str,
    captions: impl IntoIterator<Item = impl AsRef<str>>,
    width: f64,
) -> f64 {
    let mut y = 0.0;
    // The title is set a third larger than the rest.
    for line in wrap(title, width * 0.68, 3) {
        y += 20.0;
        let style = [("font-size", "16"), ("font-weight", "bold")];
        shapes::text(xml, Point { x: 0.0, y: y - 6.0 }, &style, &line);
    }
    for line in captions
        .into_iter()
        .flat_map(|own| wrap(own.as_ref(), width, 6))
        .filter(|own| !own.is_empty())
    {
        y += LINE_HEIGHT;
        shapes::text(xml, Point { x: 0.0, y }, &[("fill", "#555555")], &line);
    }
    y + SECTION_GAP
}

impl Sheet {
    /// White, with a margin.
    pub fn around(body: Xml, width: f64, height: f64) -> Self {
        let ([width, height], mut xml) =
            ([width, height].map(|side| (side + 2.0 * MARGIN).ceil()), Xml::default());
        xml.empty(
            "rect",
            &[("width", &short(width)), ("height", &short(height)), ("fill", "#FFFFFF")],
        );
        xml.element(
            "g",
            &[("font-family", FONTS), ("font-size", &short(FONT_SIZE)), ("fill", INK)],
            |xml| {
                moved(xml, MARGIN, MARGIN, |xml| xml.raw(&body.finish()));
            },
        );
        Self { markup: xml.finish(), width, height }
    }
}

pub fn moved<T: Default>(xml: &mut Xml, x: f64, y: f64, content: impl FnOnce(&mut Xml) -> T) -> T {
    let mut result = T::default();
    xml.element("g", &[("transform", &format!("translate({} {})", short(x), short(y)))], |xml| {
        result = content(xml)
    });
    result
}

/// The compartments, arcs and nodes. Each node's `data-node` is its position in the picture.
fn drawing(xml: &mut Xml, network: &Diagram, picture: &Picture) {
    for (place, name, [fill, stroke]) in legend::compartments(network, picture) {
        xml.element("g", &[("class", "compartment")], |xml| {
            for region in picture.regions.iter().filter(|region| region.compartment == place) {
                let width = if name.contains("membrane") { "2" } else { "0.7" };
                rect(
                    xml,
                    region.rect,
                    8.0,
                    &[
                        ("fill", fill),
                        ("stroke", stroke),
                        ("stroke-width", width),
                        ("stroke-opacity", "0.55"),
                    ],
                );
                if let Some(label) = region.label {
                    small_text(
                        xml,
                        Point {
                            x: (label.left + label.right) / 2.0,
                            y: (label.top + label.bottom) / 2.0,
                        },
                        "#555555",
                        name,
                    );
                }
            }
        });
    }
    let (ghosts, arcs): (Vec<&Arc>, Vec<&Arc>) =
        picture.arcs.iter().partition(|arc| arc.mark.is_ghost());
    for arc in ghosts.into_iter().chain(arcs) {
        let (from, to) = (arc.from.to_string(), arc.to.to_string());
        xml.element("g", &[("class", "arc"), ("data-from", &from), ("data-to", &to)], |xml| {
            arrow(xml, &arc.curve.0, arc.interaction, arc.mark, thickness(network, arc));
        });
    }
    for (id, node) in picture.nodes.iter().enumerate() {
        let title = match node.shown {
            Shown::Entity(entity) => Labels::full(network.scene.release, entity),
            Shown::Process(at) => {
                picture.wording.title(network.scene.release, &network.processes[at])
            }
        };
        xml.element("g", &[("class", "node"), ("data-node", &id.to_string())], |xml| {
            xml.text("title", &[], &title);
            glyph(xml, node.centre, &node.look, &legend::fill(network, &node.look), node.is_copy);
        });
    }
}

/// In a factory, it grows with the flux, and currency stays thin.
fn thickness(network: &Diagram, arc: &Arc) -> f64 {
    let Some(flux) = network.processes[arc.process].flux else { return 1.0 };
    let most = network.processes.iter().filter_map(|process| process.flux).fold(flux, f64::max);
    let is_main = arc.interaction <= Interaction::Production
        && !network.scene.release.is_currency(arc.entity);
    if is_main { 0.7 + 1.6 * flux / most } else { 0.5 }
}

/// What each numbered reaction does, in as many columns as make it lowest. Returns its height.
fn key(xml: &mut Xml, network: &Diagram, picture: &Picture, width: f64) -> f64 {
    let numbered = network.processes.iter().filter_map(|process| {
        Some((process.number?, picture.wording.title(network.scene.release, process)))
    });
    let mut numbered: Vec<_> = numbered.collect();
    numbered.sort();
    let indent = text_width(&numbered.last().map_or(0, |last| last.0).to_string()) + 6.0;
    let in_columns = |count: usize| -> Vec<Vec<(usize, Vec<String>)>> {
        let lines = |(number, title): &(usize, String)| {
            (*number, wrap(title, width / count as f64 - indent - 10.0, 8))
        };
        numbered
            .chunks(numbered.len().div_ceil(count).max(1))
            .map(|column| column.iter().map(lines).collect())
            .collect()
    };
    let height = |count: usize| {
        in_columns(count)
            .iter()
            .map(|column| column.iter().map(|(_, lines)| lines.len()).sum::<usize>())
            .max()
            .unwrap_or(0)
    };
    let count = (1..=((width / NARROWEST_KEY_COLUMN) as usize).clamp(1, 8))
        .min_by_key(|&count| height(count))
        .unwrap_or(1);
    xml.element("g", &[("class", "key")], |xml| {
        for (column, entries) in (0..).zip(in_columns(count)) {
            let mut at = Point {
                x: f64::from(column) * width / count as f64 + indent,
                y: LINE_HEIGHT + 4.0,
            };
            for (number, lines) in entries {
                shapes::text(
                    xml,
                    at.moved(-5.0, 0.0),
                    &[("text-anchor", "end"), ("font-weight", "bold")],
                    &number.to_string(),
                );
                for line in lines {
                    shapes::text(xml, at, &[], &line);
                    at.y += LINE_HEIGHT;
                }
            }
        }
    });
    height(count) as f64 * LINE_HEIGHT + 4.0
}
