//! Explains what occurs in a picture: its marks, shapes, arrowheads, compartments and colours.

use super::shapes::{self, arrow, glyph, rect, small_text};
use crate::export::colours::{Scale, tints};
use crate::export::drawing::layout::geometry::{Point, Rect};
use crate::export::drawing::picture::elements::Look;
use crate::export::drawing::picture::wording::Badge;
use crate::export::drawing::picture::{Picture, text_width, wrap};
use crate::export::formats::xml::Xml;
use crate::export::scene::{Diagram, INVERTS};
use crate::export::style::{Glyph, Interaction, Mark};
use crate::model::number;

const ROW: f64 = 22.0;
pub const SAMPLE: f64 = 26.0;
const BAR: f64 = 120.0;
const STEPS_OF_THE_BAR: u32 = 24;

pub struct Legend<'x> {
    pub xml: &'x mut Xml,
    width: f64,
    next: Point,
}

/// A compartment of a picture, with its name, fill and outline.
pub type Tinted<'r> = (u32, &'r str, [&'static str; 2]);

pub fn compartments<'r>(network: &Diagram<'r>, picture: &Picture) -> Vec<Tinted<'r>> {
    let mut places: Vec<_> = picture.regions.iter().map(|region| region.compartment).collect();
    places.sort_unstable();
    places.dedup();
    let names: Vec<_> = places
        .iter()
        .map(|&place| &*network.scene.release.compartments[place as usize].name)
        .collect();
    places
        .into_iter()
        .zip(&names)
        .zip(tints(&names))
        .map(|((place, &name), tint)| (place, name, tint))
        .collect()
}

/// With measurements, only they fill an entity.
pub fn fill(network: &Diagram, look: &Look) -> String {
    match (&network.scale, look.value) {
        (Some(scale), Some(value)) => scale.colour(value),
        (Some(_), None) if look.mark < Mark::Step => "#FFFFFF".into(),
        _ => look.mark.look().fill.into(),
    }
}

/// Returns its height.
pub fn draw(xml: &mut Xml, network: &Diagram, picture: &Picture, width: f64) -> f64 {
    Legend::draw(xml, width, |legend| {
        legend.nodes(network, picture);
        for interaction in picture.vocabulary().2 {
            let at = legend.entry(SAMPLE, interaction.name());
            let [from, to] = [-0.5, 0.5].map(|side| at.moved(side * SAMPLE, 0.0));
            arrow(legend.xml, &[from, from, to, to], interaction, Mark::Step, 1.0);
        }
        if network.processes.iter().any(|process| process.inverts) {
            let at = legend.entry(
                SAMPLE / 2.0,
                "after a step's number: it lowers the activity of what follows",
            );
            shapes::text(legend.xml, at.moved(-3.0, 4.0), &[], INVERTS);
        }
        if network.net_equation().is_some() {
            let at = legend.entry(SAMPLE, "thicker with more flux (×)");
            let [from, to] = [-0.5, 0.5].map(|side| at.moved(side * SAMPLE, 0.0));
            arrow(legend.xml, &[from, from, to, to], Interaction::Consumption, Mark::Step, 2.3);
        }
        for (place, name, [fill, stroke]) in compartments(network, picture) {
            if picture
                .regions
                .iter()
                .any(|region| region.compartment == place && region.label.is_none())
            {
                let at = legend.entry(SAMPLE, name);
                rect(
                    legend.xml,
                    Rect::around(at, (SAMPLE, 16.0)),
                    4.0,
                    &[("fill", fill), ("stroke", stroke), ("stroke-width", "0.7")],
                );
            }
        }
        if let Some(scale) = &network.scale {
            legend.colour_bar(scale);
        }
    })
}

impl Legend<'_> {
    /// Returns its height.
    pub fn draw(xml: &mut Xml, width: f64, entries: impl FnOnce(&mut Legend)) -> f64 {
        let mut height = 0.0;
        xml.element("g", &[("class", "legend")], |xml| {
            let mut legend = Legend { xml, width, next: Point { x: 0.0, y: ROW / 2.0 } };
            entries(&mut legend);
            height = legend.next.y + ROW / 2.0;
        });
        height
    }

    /// Writes a name, and returns the centre of the room for its sample.
    pub fn entry(&mut self, sample: f64, name: &str) -> Point {
        let needed = sample + 5.0 + text_width(name);
        if self.next.x > 0.0 && self.next.x + needed > self.width {
            self.next = Point { x: 0.0, y: self.next.y + ROW };
        }
        let start = self.next;
        shapes::text(self.xml, start.moved(sample + 5.0, 4.0), &[], name);
        self.next.x += needed + 12.0;
        start.moved(sample / 2.0, 0.0)
    }

    fn nodes(&mut self, network: &Diagram, picture: &Picture) {
        let (glyphs, marks, _) = picture.vocabulary();
        let mut node = |name: &str, look: Look, is_copy: bool| {
            let at = self.entry(look.size.0 + 2.0, name);
            glyph(self.xml, at, &look, &fill(network, &look), is_copy);
        };
        let entity = |glyph, mark| Look::plain(glyph, mark, (SAMPLE, 15.0));
        for mark in marks {
            let look = if mark < Mark::Step {
                entity(Glyph::Protein, mark)
            } else {
                Look::plain(mark.reaction_glyph(), mark, (14.0, 14.0))
            };
            node(mark.look().name, look, false);
        }
        for kind in glyphs {
            node(kind.name(), entity(kind, Mark::Intermediate), false);
        }
        if picture.nodes.iter().any(|node| node.is_copy) {
            node("repeated where used", entity(Glyph::SmallMolecule, Mark::Intermediate), true);
        }
        let mut badges = picture.nodes.iter().flat_map(|node| &node.look.badges);
        if let Some(site) = badges.find(|badge| matches!(badge, Badge::Site(_))) {
            let at = self.entry(site.width(), "modification");
            shapes::badge(self.xml, at, site, false);
        }
    }

    pub fn colour_bar(&mut self, scale: &Scale) {
        let most: f64 = format!("{:.2e}", scale.most).parse().unwrap_or(scale.most);
        let least = if scale.is_signed { -most } else { 0.0 };
        let ends = [number(least), number(most)];
        let margin = text_width(&ends[0]).max(text_width(&ends[1])) + 4.0;
        let title = wrap(&scale.title, self.width / 2.0, 2).swap_remove(0);
        let at = self.entry(BAR + 2.0 * margin, &format!("{title} (white: none)"));
        let step = BAR / f64::from(STEPS_OF_THE_BAR);
        self.xml.element("g", &[("class", "colour-bar")], |xml| {
            for share in (0..STEPS_OF_THE_BAR)
                .map(|place| (f64::from(place) + 0.5) / f64::from(STEPS_OF_THE_BAR))
            {
                let piece = Rect::around(at.moved((share - 0.5) * BAR, 0.0), (step + 0.5, 12.0));
                rect(xml, piece, 0.0, &[("fill", &scale.colour(least + share * (most - least)))]);
            }
            for (side, end) in [-0.5, 0.5].into_iter().zip(&ends) {
                small_text(xml, at.moved(side * (BAR + margin), 0.0), "#222222", end);
            }
        });
    }
}
