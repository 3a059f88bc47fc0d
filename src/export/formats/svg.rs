//! The picture as SVG, with a title, a legend and a key to the numbered reactions.

use super::xml::Xml;
use crate::export::drawing::layout::geometry::Point;
use crate::export::drawing::picture::elements::{Arc, LINE_HEIGHT, Look, Shown};
use crate::export::drawing::picture::{Picture, text_width, wrap};
use crate::export::scene::{Network, Scene};
use crate::export::style::{FONT_SIZE, Glyph, INK, Interaction, Mark, Shape};

const MARGIN: f64 = 24.0;
const HEADER: f64 = 26.0;
const LEGEND_ROW: f64 = 28.0;
const NARROWEST: f64 = 620.0;
const KEY_COLUMN: f64 = 560.0;
const FONTS: &str = "Arial, Helvetica, sans-serif";

pub fn render(scene: &Scene) -> String {
    let network = scene.network(true);
    let picture = Picture::of(&network);
    let width = picture.width.max(NARROWEST);
    let mut body = Xml::default();
    let mut y = 0.0;
    // The title is set a third larger than the rest.
    for line in wrap(&scene.title(), width * 0.68, 3) {
        y += 20.0;
        body.text(
            "text",
            &[("y", &short(y - 6.0)), ("font-size", "16"), ("font-weight", "bold")],
            &line,
        );
    }
    for line in wrap(&scene.caption(), width, 4) {
        y += LINE_HEIGHT + 2.0;
        body.text("text", &[("y", &short(y)), ("fill", "#555555")], &line);
    }
    y += HEADER;
    moved(&mut body, (width - picture.width) / 2.0, y, |xml| drawing(xml, &network, &picture));
    y += picture.height + HEADER;
    y += moved(&mut body, 0.0, y, |xml| legend(xml, &picture, width));
    y += moved(&mut body, 0.0, y, |xml| key(xml, &network, width));

    let (width, height) = (short(width + 2.0 * MARGIN), short(y + 2.0 * MARGIN));
    let (view, size) = (format!("0 0 {width} {height}"), FONT_SIZE.to_string());
    let root = [
        ("xmlns", "http://www.w3.org/2000/svg"),
        ("width", &width),
        ("height", &height),
        ("viewBox", &view),
        ("font-family", FONTS),
        ("font-size", &size),
        ("fill", INK),
    ];
    let mut xml = Xml::document();
    xml.element("svg", &root, |xml| {
        xml.text("title", &[], &scene.title());
        xml.empty("rect", &[("width", &width), ("height", &height), ("fill", "#FFFFFF")]);
        moved(xml, MARGIN, MARGIN, |xml| xml.raw(&body.finish()));
    });
    xml.finish()
}

pub fn short(value: f64) -> String {
    ((value * 10.0).round() / 10.0 + 0.0).to_string()
}

fn moved<T: Default>(xml: &mut Xml, x: f64, y: f64, content: impl FnOnce(&mut Xml) -> T) -> T {
    let mut result = T::default();
    xml.element("g", &[("transform", &format!("translate({} {})", short(x), short(y)))], |xml| {
        result = content(xml)
    });
    result
}

/// The arcs and nodes. Each node's `data-node` is its position in the picture.
pub fn drawing(xml: &mut Xml, network: &Network, picture: &Picture) {
    let (ghosts, arcs): (Vec<&Arc>, Vec<&Arc>) =
        picture.arcs.iter().partition(|arc| arc.mark.is_ghost());
    for arc in ghosts.into_iter().chain(arcs) {
        let (from, to) = (arc.from.to_string(), arc.to.to_string());
        xml.element("g", &[("class", "arc"), ("data-from", &from), ("data-to", &to)], |xml| {
            arrow(xml, &arc.curve.0, arc.interaction, arc.mark);
        });
    }
    for (id, node) in picture.nodes.iter().enumerate() {
        let title = match node.shown {
            Shown::Entity(entity) => crate::model::Labels::full(network.scene.release, entity),
            Shown::Process(at) => network.title_of(&network.processes[at]),
        };
        xml.element("g", &[("class", "node"), ("data-node", &id.to_string())], |xml| {
            xml.text("title", &[], &title);
            glyph(xml, node.centre, &node.look, node.is_copy);
        });
    }
}

fn points(points: &[(f64, f64)]) -> String {
    points.iter().map(|&(x, y)| format!("{},{}", short(x), short(y))).collect::<Vec<_>>().join(" ")
}

fn glyph(xml: &mut Xml, Point { x, y }: Point, look: &Look, is_copy: bool) {
    let (style, (w, h)) = (look.mark.look(), (look.size.0 / 2.0, look.size.1 / 2.0));
    let width = style.width.to_string();
    let paint = [
        ("fill", style.fill),
        ("stroke", style.stroke),
        ("stroke-width", &width),
        ("stroke-dasharray", style.line.names()[2]),
    ];
    let mut shape = |name: &str, geometry: &[(&str, f64)], outline: &[(f64, f64)]| {
        let mut values: Vec<_> = geometry.iter().map(|&(key, value)| (key, short(value))).collect();
        if !outline.is_empty() {
            values.push((
                "points",
                points(&outline.iter().map(|(dx, dy)| (x + dx, y + dy)).collect::<Vec<_>>()),
            ));
        }
        xml.empty(
            name,
            &values
                .iter()
                .map(|(key, value)| (*key, value.as_str()))
                .chain(paint)
                .collect::<Vec<_>>(),
        );
    };
    let (cut, slant) = (h.min(14.0) * 0.55, (h * 0.6).min(13.0));
    match look.glyph.shape() {
        Shape::Ellipse => shape("ellipse", &[("cx", x), ("cy", y), ("rx", w), ("ry", h)], &[]),
        kind @ (Shape::Rectangle | Shape::RoundRectangle) => {
            let radius = if kind == Shape::Rectangle { 0.0 } else { (h * 0.7).min(9.0) };
            shape(
                "rect",
                &[
                    ("x", x - w),
                    ("y", y - h),
                    ("width", 2.0 * w),
                    ("height", 2.0 * h),
                    ("rx", radius),
                ],
                &[],
            );
        }
        Shape::Octagon => {
            let (a, b) = (w - cut, h - cut);
            shape(
                "polygon",
                &[],
                &[(-a, -h), (a, -h), (w, -b), (w, b), (a, h), (-a, h), (-w, b), (-w, -b)],
            );
        }
        Shape::Hexagon => shape(
            "polygon",
            &[],
            &[
                (slant - w, -h),
                (w - slant, -h),
                (w, 0.0),
                (w - slant, h),
                (slant - w, h),
                (-w, 0.0),
            ],
        ),
        Shape::Parallelogram => {
            shape("polygon", &[], &[(slant - w, -h), (w, -h), (w - slant, h), (-w, h)])
        }
        Shape::Diamond => shape("polygon", &[], &[(0.0, -h), (w, 0.0), (0.0, h), (-w, 0.0)]),
    }
    if is_copy {
        // SBGN's clone marker: a band across the bottom.
        let (chord, level) = (w * 0.76, y + h * 0.65);
        let band = format!(
            "M{} A{} {} 0 0 0 {}Z",
            points(&[(x - chord, level)]),
            short(w),
            short(h),
            points(&[(x + chord, level)])
        );
        xml.empty("path", &[("d", &band), ("fill", style.stroke), ("fill-opacity", "0.55")]);
    }
    let first = y - (look.lines.len() as f64 - 1.0) * LINE_HEIGHT / 2.0 + FONT_SIZE * 0.35;
    for (number, line) in (0..).zip(&look.lines).filter(|(_, line)| !line.is_empty()) {
        let y = short(first + f64::from(number) * LINE_HEIGHT);
        xml.text(
            "text",
            &[("x", &short(x)), ("y", &y), ("text-anchor", "middle"), ("fill", style.text)],
            line,
        );
    }
}

/// A curve with its arrowhead, drawn as a shape: markers would not take the line's colour everywhere.
fn arrow(xml: &mut Xml, curve: &[Point], interaction: Interaction, mark: Mark) {
    let style = mark.look();
    let Some((&tip, earlier)) = curve.split_last() else { return };
    let before = earlier.iter().rfind(|&&point| point != tip).unwrap_or(&tip);
    let length = (tip.x - before.x).hypot(tip.y - before.y).max(1e-9);
    let (dx, dy) = ((tip.x - before.x) / length, (tip.y - before.y) / length);
    let at =
        |back: f64, aside: f64| (tip.x - dx * back - dy * aside, tip.y - dy * back + dx * aside);
    let end = at([0.0, 8.0, 9.0, 11.0, 4.0][interaction as usize], 0.0);
    let course: Vec<_> =
        curve.iter().map(|&point| if point == tip { end } else { (point.x, point.y) }).collect();
    let (path, width) =
        (format!("M{} C{}", points(&course[..1]), points(&course[1..])), style.width.to_string());
    let stroke = [("stroke", style.stroke), ("stroke-width", &*width)];
    xml.empty(
        "path",
        &[
            &[("d", &*path), ("fill", "none"), ("stroke-dasharray", style.line.names()[2])],
            &stroke[..],
        ]
        .concat(),
    );
    let mut polygon = |outline: &[(f64, f64)], fill| {
        xml.empty(
            "polygon",
            &[&[("points", &*points(outline)), ("fill", fill)], &stroke[..]].concat(),
        )
    };
    match interaction {
        Interaction::Consumption => {}
        Interaction::Production => {
            polygon(&[at(2.0, 0.0), at(9.5, 3.4), at(9.5, -3.4)], style.stroke)
        }
        Interaction::Activation => {
            polygon(&[at(1.0, 0.0), at(6.0, 3.8), at(11.0, 0.0), at(6.0, -3.8)], "#FFFFFF")
        }
        Interaction::Inhibition => {
            polygon(&[at(3.0, 6.0), at(4.0, 6.0), at(4.0, -6.0), at(3.0, -6.0)], style.stroke)
        }
        Interaction::Catalysis => {
            let (x, y) = at(5.0, 0.0);
            xml.empty(
                "circle",
                &[
                    &[("cx", &*short(x)), ("cy", &*short(y)), ("r", "4"), ("fill", "#FFFFFF")],
                    &stroke[..],
                ]
                .concat(),
            );
        }
    }
}

/// Explains what occurs in the picture, and returns its own height.
pub fn legend(xml: &mut Xml, picture: &Picture, width: f64) -> f64 {
    const SAMPLE: f64 = 30.0;
    let (glyphs, marks, interactions) = picture.vocabulary();
    let mut corner = Point { x: 0.0, y: LEGEND_ROW / 2.0 };
    let mut entry =
        |xml: &mut Xml, name: &str, starts_group: bool, sample: &dyn Fn(&mut Xml, Point)| {
            let needed = SAMPLE + 6.0 + text_width(name);
            corner.x += if starts_group && corner.x > 0.0 { 18.0 } else { 0.0 };
            if corner.x > 0.0 && corner.x + needed > width {
                corner = Point { x: 0.0, y: corner.y + LEGEND_ROW };
            }
            sample(xml, Point { x: corner.x + SAMPLE / 2.0, y: corner.y });
            xml.text(
                "text",
                &[("x", &short(corner.x + SAMPLE + 6.0)), ("y", &short(corner.y + 4.0))],
                name,
            );
            corner.x += needed + 16.0;
        };
    let swatch = |glyph, mark, size| Look { glyph, mark, lines: Vec::new(), size };
    xml.element("g", &[("class", "legend")], |xml| {
        for (nth, &mark) in marks.iter().enumerate() {
            let look = match mark < Mark::Step {
                true => swatch(Glyph::Protein, mark, (SAMPLE - 2.0, 16.0)),
                false => swatch(mark.reaction_glyph(), mark, (15.0, 15.0)),
            };
            entry(xml, mark.look().name, nth == 0, &|xml, at| glyph(xml, at, &look, false));
        }
        let plain = |kind| swatch(kind, Mark::Intermediate, (SAMPLE - 2.0, 16.0));
        for (nth, &kind) in glyphs.iter().enumerate() {
            entry(xml, kind.name(), nth == 0, &|xml, at| glyph(xml, at, &plain(kind), false));
        }
        if picture.nodes.iter().any(|node| node.is_copy) {
            entry(xml, "repeated where used", false, &|xml, at| {
                glyph(xml, at, &plain(Glyph::SmallMolecule), true)
            });
        }
        for (nth, &interaction) in interactions.iter().enumerate() {
            entry(xml, interaction.name(), nth == 0, &|xml, at| {
                let [from, to] = [-0.5, 0.5].map(|side| Point { x: at.x + side * SAMPLE, y: at.y });
                arrow(xml, &[from, from, to, to], interaction, Mark::Step);
            });
        }
    });
    corner.y + LEGEND_ROW / 2.0
}

/// The names of the numbered reactions, where the release names them. Returns its height.
fn key(xml: &mut Xml, network: &Network, width: f64) -> f64 {
    let release = network.scene.release;
    let named = network.processes.iter().filter_map(|process| {
        let name = &release.items[process.link.origin(release)?].name;
        (!name.is_empty()).then_some((process.step?, name))
    });
    let named: Vec<_> = named.collect();
    let columns = (width / KEY_COLUMN).floor().max(1.0);
    let mut height: f64 = 0.0;
    for (column, entries) in (0..).zip(named.chunks(named.len().div_ceil(columns as usize).max(1)))
    {
        let (x, mut y) = (f64::from(column) * width / columns + 20.0, 8.0);
        for (step, name) in entries {
            let number = [
                ("x", &*short(x)),
                ("y", &*short(y + LINE_HEIGHT)),
                ("text-anchor", "end"),
                ("font-weight", "bold"),
            ];
            xml.text("text", &number, &step.to_string());
            for line in wrap(name, width / columns - 40.0, 3) {
                y += LINE_HEIGHT;
                xml.text("text", &[("x", &short(x + 8.0)), ("y", &short(y))], &line);
            }
            y += 2.0;
        }
        height = height.max(y);
    }
    height
}
