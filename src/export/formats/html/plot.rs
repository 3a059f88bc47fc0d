//! A histogram of a batch: overlap for pathways, else the weights of the hyperpaths.

use crate::export::formats::svg::shapes::short;
use crate::export::formats::xml::Xml;
use crate::model::{Run, number};

const WIDTH: f64 = 720.0;
const HEIGHT: f64 = 170.0;
const MOST_BARS: f64 = 40.0;

pub fn draw(html: &mut Xml, runs: &[Run]) {
    let overlaps: Vec<f64> = runs.iter().filter_map(|run| Some(run.recovery?.overlap)).collect();
    let weights: Vec<f64> = runs.iter().filter_map(|run| run.weight).collect();
    let Some(heaviest) = weights.iter().copied().reduce(f64::max) else { return };
    let (values, step, title) = if overlaps.is_empty() {
        let is_whole = weights.iter().all(|weight| weight.fract() == 0.0);
        let finest =
            if is_whole { 1.0 } else { 10f64.powf((heaviest / MOST_BARS).log10().floor()) };
        let steps = (0..)
            .flat_map(|power| [1.0, 2.0, 5.0].map(|factor| factor * finest * 10f64.powi(power)));
        let step = steps.take(900).find(|step| heaviest / step < MOST_BARS).unwrap_or(heaviest);
        (weights, step, "Results by weight of the hyperpath")
    } else {
        (overlaps, 0.05, "Pathways by overlap with the curated one")
    };
    let bar_of = |value: f64| (value / step + 1e-9) as usize;
    let mut counts = vec![0usize; values.iter().map(|&value| bar_of(value)).max().unwrap_or(0) + 1];
    for &value in values.iter() {
        counts[bar_of(value)] += 1;
    }
    let (tallest, pitch) = (
        counts.iter().max().map_or(1.0, |&most| most as f64),
        (WIDTH / counts.len() as f64).min(60.0),
    );

    html.text("h2", &[], title);
    let view = format!("0 -16 {WIDTH} {}", HEIGHT + 38.0);
    html.element(
        "svg",
        &[
            ("id", "plot"),
            ("viewBox", &view),
            ("role", "img"),
            ("aria-label", title),
            ("text-anchor", "middle"),
        ],
        |html| {
            for (bar, &count) in counts.iter().enumerate() {
                let (x, height) = (bar as f64 * pitch, HEIGHT * count as f64 / tallest);
                let (left, top, middle) =
                    (short(x + 1.0), short(HEIGHT - height), short(x + pitch / 2.0));
                html.empty(
                    "rect",
                    &[
                        ("x", &left),
                        ("y", &top),
                        ("width", &short(pitch - 2.0)),
                        ("height", &short(height)),
                        ("fill", "#0072B2"),
                    ],
                );
                if count > 0 {
                    html.text(
                        "text",
                        &[
                            ("x", &middle),
                            ("y", &short(HEIGHT - height - 4.0)),
                            ("font-size", "10"),
                        ],
                        &count.to_string(),
                    );
                }
                if counts.len() <= 21 || bar % 2 == 0 {
                    html.text(
                        "text",
                        &[("x", &middle), ("y", &short(HEIGHT + 15.0))],
                        &number(bar as f64 * step),
                    );
                }
            }
        },
    );
}
