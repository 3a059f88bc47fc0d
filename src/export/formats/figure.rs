//! A picture with the details of its nodes, as the report and the page show it.

use serde::Serialize;
use serde_json::{Value, json};

use super::svg::{self, Sheet, legend};
use super::xml::Xml;
use crate::export::drawing::picture::Picture;
use crate::export::drawing::picture::elements::{Medium, Shown};
use crate::export::scene::{Diagram, Process, Scene};
use crate::model::{ItemId, Labels, Relation, number};

pub const VIEWER_SCRIPT: &str = include_str!("html/viewer.js");
pub const VIEWER_STYLE: &str = include_str!("html/viewer.css");
pub const VIEWER_TOOLS: &str = include_str!("html/tools.html");
pub const LEGEND_WIDTH: f64 = 1100.0;

/// `Figure` in `viewer.js` is its other half.
#[derive(Serialize)]
pub struct Figure {
    pub markup: String,
    pub view: [f64; 4],
    pub legend: String,
    pub legend_view: [f64; 4],
    pub nodes: Vec<Value>,
    /// The node of each process that has one.
    #[serde(skip)]
    pub node_of: Vec<Option<usize>>,
}

impl Figure {
    pub fn of(scene: &Scene) -> Self {
        scene.summary(true).map_or_else(|| scene.in_brief(Self::of_reactions), |map| map.figure())
    }

    pub fn of_reactions(scene: &Scene) -> Self {
        let network = &scene.network(true);
        let (picture, mut legend) = (Picture::of(network, Medium::Paper), Xml::default());
        let Sheet { markup, width, height } = svg::sheet(network, &picture, false);
        let legend_height = legend::draw(&mut legend, network, &picture, LEGEND_WIDTH);
        let (mut nodes, mut node_of) = (Vec::new(), vec![None; network.processes.len()]);
        for node in &picture.nodes {
            nodes.push(match node.shown {
                Shown::Entity(id) => entity_details(network, id, node.look.mark.look().name),
                Shown::Process(at) => {
                    node_of[at] = Some(nodes.len());
                    process_details(network, &network.processes[at])
                }
            });
        }
        Self {
            markup,
            view: [0.0, 0.0, width, height],
            legend: legend.finish(),
            legend_view: [-2.0, 0.0, LEGEND_WIDTH + 4.0, legend_height],
            nodes,
            node_of,
        }
    }
}

fn once_each(mut links: Vec<Value>) -> Vec<Value> {
    let mut seen = std::collections::HashSet::new();
    links.retain(|link| seen.insert(link[1].to_string()));
    links
}

fn entity_details(network: &Diagram, id: ItemId, role: &str) -> Value {
    let Scene { release, annotations, .. } = network.scene;
    let item = &release.items[id];
    let members: Vec<_> = item.parts().map(|part| Labels::full(release, part)).collect();
    let inside = crate::model::Release::closure([id], |part| release.items[part].parts());
    let mut links = links(network, id, |_| true);
    for part in inside.into_iter().filter(|&part| part != id) {
        links.extend(self::links(network, part, |relation| relation == Relation::Reference));
    }
    json!({
        "name": network.labels.of(id),
        "id": item.uri,
        "genes": release.symbols_in([id]),
        "facts": [
            ["Type", item.type_words()],
            ["Role", role],
            ["Value", network.values.get(&id).map_or(String::new(), |&value| number(value))],
            ["Compartment", release.compartment(id).map_or("", |place| &place.name)],
            ["Modifications", Labels::modifications(release, id).join(", ")],
            ["Members", members.join("; ")],
            ["Also called", annotations.of(id).synonyms.join("; ")],
            ["Id", item.uri],
        ],
        "links": once_each(links),
    })
}

fn process_details(network: &Diagram, process: &Process) -> Value {
    let Scene { release, annotations, .. } = network.scene;
    let origin = process.link.origin(release);
    let controls = origin.iter().flat_map(|&origin| release.controls_of(origin)).copied();
    let cited = once_each(
        origin
            .into_iter()
            .chain(controls)
            .flat_map(|item| links(network, item, |_| true))
            .collect(),
    );
    let evidence = origin
        .iter()
        .flat_map(|&origin| &annotations.of(origin).evidence)
        .map(|code| code.term.as_str());
    let (parts, list) = (&process.parts, |items: &[ItemId]| network.labels.list(items, "; "));
    let value = parts.enzyme.and_then(|enzyme| network.values.get(&enzyme).copied());
    json!({
        "name": network.title_of(process),
        "reaction": origin.map(|origin| release.uri(origin)),
        "facts": [
            ["Role", process.mark.look().name],
            ["Flux", process.flux.map_or(String::new(), number)],
            ["Gene rule", parts.enzyme.map_or("", |enzyme| &release.items[enzyme].name)],
            ["Value", value.map_or(String::new(), number)],
            ["Inputs", list(&parts.inputs)],
            ["Catalysts", list(&parts.catalysts)],
            ["Activators", list(&parts.other_activators())],
            ["Inhibitors", list(&parts.inhibitors)],
            ["Outputs", list(&parts.outputs)],
            ["Evidence", evidence.collect::<Vec<_>>().join("; ")],
            ["Id", process.link.reaction_id(release)],
        ],
        "links": cited,
    })
}

/// Each link as its text and its address.
fn links(network: &Diagram, id: ItemId, wanted: fn(Relation) -> bool) -> Vec<Value> {
    let xrefs = network.scene.annotations.of(id).related(wanted);
    let link = |xref: &crate::model::Xref| {
        let title = xref.title.as_ref().map(|title| format!(" {title}")).unwrap_or_default();
        Some(json!([format!("{xref}{title}"), xref.url()?]))
    };
    xrefs.filter_map(link).collect()
}
