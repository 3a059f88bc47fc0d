//! A report in one file that works offline.

mod plot;

use std::io::Write;

use base64::Engine;
use serde_json::json;

use super::figure::{Figure, VIEWER_SCRIPT, VIEWER_STYLE, VIEWER_TOOLS};
use super::xml::Xml;
use crate::export::scene::{Diagram, Process, Scene};
use crate::kinds::teller;
use crate::model::{Labels, RecoveryClass, Run, number};

/// A merged picture of more reactions than this helps nobody.
const MOST_MERGED: usize = 300;
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data: blob:";

pub fn render(scene: &Scene) -> String {
    let network = scene.network(true);
    let is_drawn = !network.entities.is_empty()
        && (scene.runs.len() == 1 || network.processes.len() <= MOST_MERGED);
    let reactions = is_drawn.then(|| Figure::of_reactions(scene));
    let summary = scene.summary(true).map(|map| map.figure());
    let has_ghosts = is_drawn && network.processes.iter().any(|process| process.mark.is_ghost());
    let mut html = Xml::default();
    html.raw("<!DOCTYPE html>\n");
    html.element("html", &[("lang", "en")], |html| {
        head(html, &scene.title());
        html.element("body", &[], |html| {
            html.text("h1", &[], &scene.title());
            facts(html, scene);
            if !network.entities.is_empty() {
                viewer(html, scene, [summary.as_ref(), reactions.as_ref()], has_ghosts);
            }
            if scene.only_run().is_none() {
                plot::draw(html, scene.runs);
                results(html, scene);
            }
            if let Some(reactions) = &reactions {
                steps(html, &network, reactions);
            }
            for run in scene.only_run().into_iter() {
                screen(html, run);
            }
            html.element("script", &[], |html| {
                html.raw(&[VIEWER_SCRIPT, include_str!("html/report.js")].concat())
            });
        });
    });
    html.finish()
}

pub fn head(html: &mut Xml, title: &str) {
    html.element("head", &[], |html| {
        html.empty("meta", &[("charset", "utf-8")]);
        html.empty("meta", &[("http-equiv", "Content-Security-Policy"), ("content", POLICY)]);
        html.empty(
            "meta",
            &[("name", "viewport"), ("content", "width=device-width, initial-scale=1")],
        );
        html.empty("link", &[("rel", "icon"), ("href", "data:,")]);
        html.text("title", &[], title);
        html.element("style", &[], |html| {
            html.raw(&[VIEWER_STYLE, include_str!("html/report.css")].concat())
        });
    });
}

fn facts(html: &mut Xml, scene: &Scene) {
    let release = scene.release;
    let mut facts = Vec::new();
    if let Some(run) = scene.only_run() {
        let (teller, task) = (teller(run), teller(run).words().task);
        facts.push((
            "Question",
            format!("{task}{} ({})", run.subject.title(release), release.uri(run.subject.query())),
        ));
        facts.extend(teller.conclusion(release, run).map(|conclusion| ("Answer", conclusion)));
        facts.push(("Result", format!("{}: {}", run.status.name(), teller.verdict(run))));
        facts.extend(run.status.has_path().then(|| ("Proof", proof(run))));
        facts.extend(teller.facts(release, run, &scene.network(false).labels));
        facts.extend(run.recovery.map(|scores| ("Recovery", scores.to_string())));
        let added: Vec<_> = run.added_sources.iter().map(|&id| Labels::full(release, id)).collect();
        facts.push(("Added sources", added.join(", ")));
    } else {
        let proved = scene.runs.iter().filter(|run| run.status.is_proved()).count();
        let found = scene.runs.iter().filter(|run| run.status.has_path()).count();
        facts.push((
            "Results",
            format!("{} in all; {found} with a hyperpath; {proved} proved", scene.runs.len()),
        ));
    }
    facts.extend(
        scene.runs.first().map(|run| ("Options", run.settings.in_words(release).join(", "))),
    );
    facts.push(("Release", release.name.clone()));
    html.element("dl", &[("id", "facts")], |html| {
        for (name, value) in facts.iter().filter(|(_, value)| !value.is_empty()) {
            html.text("dt", &[], name);
            html.text("dd", &[], value);
        }
    });
}

fn proof(run: &Run) -> String {
    let cuts = crate::model::counted(run.details.cuts.len(), "cut");
    match (run.details.is_certified, run.status.is_proved()) {
        (true, _) => {
            format!("a complete certificate of {cuts}; check it with: pipeline verify {}", run.id)
        }
        (false, true) => format!(
            "by exhaustive search; pipeline verify {} says which bound its cuts certify",
            run.id
        ),
        (false, false) => "none; the search ended early or was heuristic".into(),
    }
}

fn viewer(
    html: &mut Xml,
    scene: &Scene,
    [summary, reactions]: [Option<&Figure>; 2],
    has_ghosts: bool,
) {
    let (first, behind) = (summary.or(reactions), summary.and(reactions));
    let view = |view: Option<[f64; 4]>| {
        view.unwrap_or([0.0, 0.0, 1.0, 1.0]).map(|number| number.to_string()).join(" ")
    };
    html.element("div", &[("id", "tools")], |html| {
        html.raw(VIEWER_TOOLS);
        if behind.is_some() {
            html.raw("<label><input id=\"by-reactions\" type=\"checkbox\"> Show reactions</label>\n");
        }
        if has_ghosts {
            html.raw("<label><input id=\"hide-missed\" type=\"checkbox\"> Hide missed reactions</label>\n");
        } else if scene.only_run().is_none() && first.is_some() {
            html.text("button", &[("id", "merged")], "All merged");
        }
    });
    html.element(
        "svg",
        &[("id", "legend"), ("viewBox", &view(first.map(|first| first.legend_view)))],
        |html| {
            html.raw(first.map_or("", |first| &first.legend));
        },
    );
    html.element("div", &[("id", "figure")], |html| {
        html.element(
            "svg",
            &[
                ("id", "picture"),
                ("tabindex", "0"),
                ("viewBox", &view(first.map(|first| first.view))),
            ],
            |html| {
                html.raw(first.map_or("", |first| &first.markup));
            },
        );
        html.text(
            "aside",
            &[("id", "details")],
            "Click a node for its details. Drag to pan, scroll to zoom.",
        );
    });
    // The first is in the page already. The others are packed, since a batch may have thousands.
    let others: Vec<_> = match scene.only_run() {
        Some(_) => has_ghosts
            .then(|| packed(&Figure::of_reactions(&Scene { show_missed: false, ..*scene })))
            .into_iter()
            .collect(),
        None => scene
            .runs
            .chunks(1)
            .map(|runs| {
                if runs[0].status.has_path() {
                    packed(&Figure::of(&Scene { runs, ..*scene }))
                } else {
                    String::new()
                }
            })
            .collect(),
    };
    // With no "<" in it, no name can end the script element.
    let data = json!({"nodes": first.map(|first| &first.nodes), "others": others, "reactions": behind.map(packed)})
        .to_string()
        .replace('<', "\\u003c");
    html.element("script", &[("id", "figures"), ("type", "application/json")], |html| {
        html.raw(&data)
    });
}

/// As JSON, deflated, in base 64.
fn packed(figure: &Figure) -> String {
    let mut packer = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::new(3));
    // Writing to memory cannot fail.
    let _ = packer.write_all(&serde_json::to_vec(figure).unwrap_or_default());
    base64::engine::general_purpose::STANDARD.encode(packer.finish().unwrap_or_default())
}

/// A sortable table without the columns that are empty throughout. A row may name its node, or its figure.
fn table(html: &mut Xml, id: &str, title: &str, header: &[&str], rows: &[(String, Vec<String>)]) {
    let columns: Vec<usize> = (0..header.len())
        .filter(|&at| rows.iter().any(|(_, cells)| !cells[at].is_empty()))
        .collect();
    if columns.is_empty() {
        return;
    }
    html.text("h2", &[], title);
    html.element("table", &[("id", id)], |html| {
        let heading = |html: &mut Xml| {
            columns.iter().for_each(|&at| html.text("th", &[("tabindex", "0")], header[at]))
        };
        html.element("thead", &[], |html| html.element("tr", &[], heading));
        html.element("tbody", &[], |html| {
            for (node, cells) in rows {
                html.element("tr", &[("data-shows", node)], |html| {
                    columns.iter().for_each(|&at| html.text("td", &[], &cells[at]))
                });
            }
        });
    });
}

fn shown(value: Option<f64>) -> String {
    value.map(number).unwrap_or_default()
}

fn steps(html: &mut Xml, network: &Diagram, figure: &Figure) {
    let is_weighted =
        network.processes.iter().any(|process| process.weight.is_some_and(|weight| weight != 1.0));
    let is_merged = network.scene.runs.len() > 1;
    let mut processes: Vec<_> = network.processes.iter().zip(&figure.node_of).collect();
    processes.sort_by_key(|(process, _)| process.number.unwrap_or(usize::MAX));
    let rows = processes.into_iter().map(|(process, node): (&Process, _)| {
        let names = |items| network.labels.list(items, "; ");
        let (title, equation) = (network.title_of(process), network.equation_of(process));
        let role = Some(process.mark.look().name).filter(|&name| {
            name != "reaction" && Some(name) != process.standing.map(RecoveryClass::name)
        });
        let cells = vec![
            shown(process.number.map(|step| step as f64)),
            shown(is_merged.then_some(process.uses as f64)),
            shown(process.flux),
            title.clone(),
            if equation == title { String::new() } else { equation },
            names(&process.parts.catalysts),
            network.labels.list(&process.parts.other_activators(), "; "),
            names(&process.parts.inhibitors),
            shown(process.weight.filter(|_| is_weighted)),
            shown(process.through),
            process.standing.map_or("", RecoveryClass::name).into(),
            role.unwrap_or_default().into(),
        ];
        (node.map(|node| node.to_string()).unwrap_or_default(), cells)
    });
    let header = [
        "Step",
        "Used by",
        "Flux",
        "Reaction",
        "Equation",
        "Catalysts",
        "Activators",
        "Inhibitors",
        "Weight",
        "Best through it",
        "In the pathway",
        "Role",
    ];
    table(
        html,
        "steps",
        if is_merged { "Reactions" } else { "Steps" },
        &header,
        &rows.collect::<Vec<_>>(),
    );
}

fn screen(html: &mut Xml, run: &Run) {
    let losses = run.details.screen.iter().flatten();
    let rows = losses.map(|loss| {
        (
            String::new(),
            vec![loss.name.clone(), loss.effect().name().into(), shown(loss.extra_weight)],
        )
    });
    table(
        html,
        "screen",
        "Knock-out screen",
        &["Lost", "Effect", "Extra weight"],
        &rows.collect::<Vec<_>>(),
    );
}

fn results(html: &mut Xml, scene: &Scene) {
    let row = |(position, run): (usize, &Run)| {
        let score = |pick: fn(crate::model::Recovery) -> f64| {
            run.recovery.map(|scores| format!("{:.2}", pick(scores))).unwrap_or_default()
        };
        let cells = vec![
            run.id.to_string(),
            run.subject.title(scene.release),
            scene.release.items[run.subject.query()].short_id().into(),
            run.status.name().into(),
            shown(run.weight),
            if run.cyclic { "cyclic" } else { "" }.into(),
            score(|scores| scores.precision),
            score(|scores| scores.recall),
            score(|scores| scores.overlap),
        ];
        (if run.status.has_path() { position.to_string() } else { String::new() }, cells)
    };
    let header =
        ["Run", "Question", "Id", "Status", "Weight", "Cycles", "Precision", "Recall", "Overlap"];
    table(
        html,
        "results",
        "Results",
        &header,
        &scene.runs.iter().enumerate().map(row).collect::<Vec<_>>(),
    );
}
