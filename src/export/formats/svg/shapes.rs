//! Nodes, badges and arrows as SVG.

use crate::export::drawing::layout::geometry::{Point, Rect};
use crate::export::drawing::picture::elements::{LINE_HEIGHT, Look};
use crate::export::drawing::picture::wording::Badge;
use crate::export::formats::xml::{Attributes, Xml};
use crate::export::style::{FONT_SIZE, INK, Interaction, Mark, SMALL_FONT_SIZE, Shape};

pub fn short(value: f64) -> String {
    ((value * 10.0).round() / 10.0 + 0.0).to_string()
}

fn points(points: &[(f64, f64)]) -> String {
    points.iter().map(|&(x, y)| format!("{},{}", short(x), short(y))).collect::<Vec<_>>().join(" ")
}

fn shape(xml: &mut Xml, name: &str, geometry: &[(&str, f64)], paint: Attributes) {
    let values: Vec<_> = geometry.iter().map(|&(_, value)| short(value)).collect();
    let attributes = geometry.iter().zip(&values).map(|(&(key, _), value)| (key, value.as_str()));
    xml.empty(name, &attributes.chain(paint.iter().copied()).collect::<Vec<_>>());
}

pub fn rect(xml: &mut Xml, rect: Rect, radius: f64, paint: Attributes) {
    let (width, height) = rect.size();
    shape(
        xml,
        "rect",
        &[("x", rect.left), ("y", rect.top), ("width", width), ("height", height), ("rx", radius)],
        paint,
    );
}

/// `at` is on the baseline.
pub fn text(xml: &mut Xml, at: Point, style: Attributes, text: &str) {
    xml.text("text", &[&[("x", &*short(at.x)), ("y", &*short(at.y))], style].concat(), text);
}

pub fn small_text(xml: &mut Xml, centre: Point, fill: &str, words: &str) {
    let style =
        [("text-anchor", "middle"), ("font-size", &*short(SMALL_FONT_SIZE)), ("fill", fill)];
    text(xml, centre.moved(0.0, SMALL_FONT_SIZE * 0.35), &style, words);
}

pub fn glyph(xml: &mut Xml, centre: Point, look: &Look, fill: &str, is_copy: bool) {
    let (style, (w, h)) = (look.mark.look(), (look.size.0 / 2.0, look.size.1 / 2.0));
    let width = style.width.to_string();
    let paint = [
        ("fill", fill),
        ("stroke", style.stroke),
        ("stroke-width", &width),
        ("stroke-dasharray", style.line.names()[2]),
    ];
    let polygon = |xml: &mut Xml, outline: &[(f64, f64)]| {
        let corners: Vec<_> = outline.iter().map(|(x, y)| (centre.x + x, centre.y + y)).collect();
        xml.empty("polygon", &[&[("points", &*points(&corners))], &paint[..]].concat());
    };
    let (cut, slant) = (h.min(14.0) * 0.55, (h * 0.6).min(11.0));
    let (a, b) = (w - cut, h - cut);
    match look.glyph.shape() {
        Shape::Ellipse => shape(
            xml,
            "ellipse",
            &[("cx", centre.x), ("cy", centre.y), ("rx", w), ("ry", h)],
            &paint,
        ),
        Shape::Rectangle => rect(xml, Rect::around(centre, look.size), 0.0, &paint),
        Shape::RoundRectangle => {
            rect(xml, Rect::around(centre, look.size), (h * 0.7).min(9.0), &paint)
        }
        Shape::Octagon => {
            polygon(xml, &[(-a, -h), (a, -h), (w, -b), (w, b), (a, h), (-a, h), (-w, b), (-w, -b)])
        }
        Shape::Hexagon => polygon(
            xml,
            &[
                (slant - w, -h),
                (w - slant, -h),
                (w, 0.0),
                (w - slant, h),
                (slant - w, h),
                (-w, 0.0),
            ],
        ),
        Shape::Parallelogram => polygon(xml, &[(slant - w, -h), (w, -h), (w - slant, h), (-w, h)]),
    }
    if is_copy {
        clone_marker(xml, centre, look);
    }
    let count = look.lines.len() + usize::from(!look.badges.is_empty());
    let mut line_centre = centre.moved(0.0, -(count as f64 - 1.0) * LINE_HEIGHT / 2.0);
    let ink = if look.value.is_some() { INK } else { style.text };
    for line in look.lines.iter().filter(|line| !line.is_empty()) {
        text(
            xml,
            line_centre.moved(0.0, FONT_SIZE * 0.35),
            &[("text-anchor", "middle"), ("fill", ink)],
            line,
        );
        line_centre.y += LINE_HEIGHT;
    }
    let mut left = -Badge::width_of(&look.badges) / 2.0;
    for one in &look.badges {
        badge(xml, line_centre.moved(left + one.width() / 2.0, 1.0), one, look.mark.is_ghost());
        left += one.width() + Badge::GAP;
    }
}

/// SBGN's: a band across the bottom.
fn clone_marker(xml: &mut Xml, Point { x, y }: Point, look: &Look) {
    let (w, h) = (look.size.0 / 2.0, look.size.1 / 2.0);
    let band = match look.glyph.shape() {
        Shape::Ellipse => {
            let (chord, level) = (w * 0.76, y + h * 0.65);
            format!(
                "M{} A{} {} 0 0 0 {}Z",
                points(&[(x - chord, level)]),
                short(w),
                short(h),
                points(&[(x + chord, level)])
            )
        }
        _ => format!(
            "M{}Z",
            points(&[
                (x - w + 4.0, y + h - 4.0),
                (x + w - 4.0, y + h - 4.0),
                (x + w - 8.0, y + h),
                (x - w + 8.0, y + h)
            ])
        ),
    };
    xml.empty("path", &[("d", &band), ("fill", look.mark.look().stroke), ("fill-opacity", "0.4")]);
}

pub fn badge(xml: &mut Xml, centre: Point, badge: &Badge, is_faint: bool) {
    let (fill, ink) = match badge {
        _ if is_faint => ("#EEEEEE", "#777777"),
        Badge::Site(_) => ("#F0E442", "#222222"),
        Badge::Active => ("#007A59", "#FFFFFF"),
        Badge::Inactive => ("#DDDDDD", "#444444"),
        Badge::Assumed => ("#9B4878", "#FFFFFF"),
    };
    rect(xml, Rect::around(centre, (badge.width(), SMALL_FONT_SIZE + 2.0)), 6.0, &[("fill", fill)]);
    small_text(xml, centre, ink, badge.text());
}

/// A curve with its arrowhead, drawn as a shape: markers would not take the line's colour everywhere.
pub fn arrow(xml: &mut Xml, curve: &[Point], interaction: Interaction, mark: Mark, thickness: f64) {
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
    let (path, width) = (
        format!("M{} C{}", points(&course[..1]), points(&course[1..])),
        short(style.width * thickness),
    );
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
