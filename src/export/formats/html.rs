//! A report in one file that works offline.

mod plot;

use serde_json::{Value, json};

use super::svg::{self, short};
use super::xml::Xml;
use crate::export::drawing::picture::Picture;
use crate::export::drawing::picture::elements::Shown;
use crate::export::scene::{Network, Process, Scene};
use crate::model::{ItemId, Labels, RecoveryClass, Relation, Run, number};

/// A merged picture of more reactions than this helps nobody.
const MOST_MERGED: usize = 300;
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

pub fn render(scene: &Scene) -> String {
    let network = scene.network(true);
    let is_drawn = !network.entities.is_empty()
        && (scene.runs.len() == 1 || network.processes.len() <= MOST_MERGED);
    let picture = is_drawn.then(|| Picture::of(&network));
    let mut html = Xml::default();
    html.raw("<!DOCTYPE html>\n");
    html.element("html", &[("lang", "en")], |html| {
        html.element("head", &[], |html| {
            html.empty("meta", &[("charset", "utf-8")]);
            html.empty("meta", &[("http-equiv", "Content-Security-Policy"), ("content", POLICY)]);
            html.empty(
                "meta",
                &[("name", "viewport"), ("content", "width=device-width, initial-scale=1")],
            );
            html.empty("link", &[("rel", "icon"), ("href", "data:,")]);
            html.text("title", &[], &scene.title());
            html.element("style", &[], |html| html.raw(include_str!("html/report.css")));
        });
        html.element("body", &[], |html| {
            html.text("h1", &[], &scene.title());
            facts(html, scene);
            if scene.only_run().is_none() {
                plot::draw(html, scene.runs);
                results(html, scene);
            }
            if let Some(picture) = &picture {
                figure(html, &network, picture);
                steps(html, &network, picture);
            }
            for run in scene.only_run().into_iter() {
                screen(html, run);
            }
            html.element("script", &[], |html| html.raw(include_str!("html/report.js")));
        });
    });
    html.finish()
}

fn facts(html: &mut Xml, scene: &Scene) {
    let release = scene.release;
    let mut facts = Vec::new();
    if let Some(run) = scene.only_run() {
        let kind = if run.subject.is_pathway() { "Recover the pathway" } else { "Make" };
        facts.push((
            "Question",
            format!("{kind} {} ({})", run.subject.title(release), release.uri(run.subject.query())),
        ));
        facts.push(("Result", format!("{}: {}", run.status.name(), run.verdict())));
        facts.extend(run.status.has_path().then(|| ("Proof", proof(run))));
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

fn figure(html: &mut Xml, network: &Network, picture: &Picture) {
    html.element("div", &[("id", "tools")], |html| {
        html.empty(
            "input",
            &[
                ("id", "search"),
                ("type", "search"),
                ("placeholder", "Find a name or id"),
                ("aria-label", "Find a name or id"),
            ],
        );
        for (id, label, meaning) in [
            ("zoom-in", "+", "Zoom in"),
            ("zoom-out", "−", "Zoom out"),
            ("fit", "Fit", "Show everything"),
        ] {
            html.text("button", &[("id", id), ("title", meaning)], label);
        }
        html.text("span", &[("id", "found"), ("aria-live", "polite")], "");
    });
    html.element("div", &[("id", "figure")], |html| {
        let view =
            format!("-20 -20 {} {}", short(picture.width + 40.0), short(picture.height + 40.0));
        html.element("svg", &[("id", "picture"), ("viewBox", &view)], |html| {
            svg::drawing(html, network, picture)
        });
        html.text(
            "aside",
            &[("id", "details")],
            "Click a node for its details. Drag to pan, scroll to zoom.",
        );
    });
    let mut legend = Xml::default();
    let height = svg::legend(&mut legend, picture, 1100.0);
    html.element(
        "svg",
        &[("id", "legend"), ("viewBox", &format!("-2 0 1104 {}", short(height)))],
        |html| html.raw(&legend.finish()),
    );

    let details = picture.nodes.iter().map(|node| match node.shown {
        Shown::Entity(id) => entity_details(network, id, node.look.mark.look().name),
        Shown::Process(at) => process_details(network, &network.processes[at]),
    });
    // With no "<" in it, no name can end the script element.
    let data = Value::Array(details.collect()).to_string().replace('<', "\\u003c");
    html.element("script", &[("id", "nodes"), ("type", "application/json")], |html| {
        html.raw(&data)
    });
}

fn entity_details(network: &Network, id: ItemId, role: &str) -> Value {
    let Scene { release, annotations, .. } = network.scene;
    let item = &release.items[id];
    let members: Vec<_> = item.parts().map(|part| Labels::full(release, part)).collect();
    let inside = crate::model::Release::closure([id], |part| release.items[part].parts());
    let mut links = links(network, id, |_| true);
    for part in inside.into_iter().filter(|&part| part != id) {
        links.extend(self::links(network, part, |relation| relation == Relation::Reference));
    }
    let mut seen = std::collections::HashSet::new();
    links.retain(|link| seen.insert(link[1].to_string()));
    json!({
        "name": network.labels.of(id),
        "facts": [
            ["Type", item.type_words()],
            ["Role", role],
            ["Compartment", release.compartment(id).map_or("", |place| &place.name)],
            ["Modifications", Labels::modifications(release, id).join(", ")],
            ["Members", members.join("; ")],
            ["Also called", annotations.of(id).synonyms.join("; ")],
            ["Id", item.uri],
        ],
        "links": links,
    })
}

fn process_details(network: &Network, process: &Process) -> Value {
    let Scene { release, annotations, .. } = network.scene;
    let origin = process.link.origin(release);
    let evidence = origin
        .iter()
        .flat_map(|&origin| &annotations.of(origin).evidence)
        .map(|code| code.term.as_str());
    json!({
            "name": network.title_of(process),
            "facts": [
                ["Role", process.mark.look().name],
                ["Inputs", network.labels.list(&process.parts.inputs, "; ")],
                ["Catalysts", network.labels.list(&process.parts.catalysts, "; ")],
    ["Activators", network.labels.list(&process.parts.other_activators(), "; ")],
                ["Inhibitors", network.labels.list(&process.parts.inhibitors, "; ")],
                ["Outputs", network.labels.list(&process.parts.outputs, "; ")],
                ["Evidence", evidence.collect::<Vec<_>>().join("; ")],
                ["Id", process.link.reaction_id(release)],
            ],
            "links": origin.map(|origin| links(network, origin, |_| true)).unwrap_or_default(),
        })
}

/// Each link as its text and its address.
fn links(network: &Network, id: ItemId, wanted: fn(Relation) -> bool) -> Vec<Value> {
    let xrefs = network.scene.annotations.of(id).related(wanted);
    let link = |xref: &crate::model::Xref| {
        let title = xref.title.as_ref().map(|title| format!(" {title}")).unwrap_or_default();
        Some(json!([format!("{xref}{title}"), xref.url()?]))
    };
    xrefs.filter_map(link).collect()
}

/// A sortable table without the columns that are empty throughout. A row may name its node.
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

fn steps(html: &mut Xml, network: &Network, picture: &Picture) {
    let is_weighted =
        network.processes.iter().any(|process| process.weight.is_some_and(|weight| weight != 1.0));
    let is_merged = network.scene.runs.len() > 1;
    let rows = picture.nodes.iter().enumerate().filter_map(|(id, node)| {
        let Shown::Process(at) = node.shown else { return None };
        let (process, names) = (&network.processes[at], |items| network.labels.list(items, "; "));
        let (title, equation) =
            (network.title_of(process), network.labels.equation(process.link, &process.parts));
        let role = Some(process.mark.look().name).filter(|&name| {
            name != "reaction" && Some(name) != process.standing.map(RecoveryClass::name)
        });
        let cells = vec![
            shown(process.step.map(|step| step as f64)),
            shown(is_merged.then_some(process.uses as f64)),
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
        Some((id.to_string(), cells))
    });
    let header = [
        "Step",
        "Used by",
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
    let row = |run: &Run| {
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
        (String::new(), cells)
    };
    let header =
        ["Run", "Question", "Id", "Status", "Weight", "Cycles", "Precision", "Recall", "Overlap"];
    table(html, "results", "Results", &header, &scene.runs.iter().map(row).collect::<Vec<_>>());
}
