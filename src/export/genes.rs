//! A prediction as a picture and as a network, with a node for each gene.

mod networks;
mod picture;

use super::error::ExportError;
use super::files::Format;
use super::formats::figure::{VIEWER_SCRIPT, VIEWER_TOOLS};
use super::formats::tsv::Table;
use super::formats::xml::Xml;
use super::formats::{graphml, html, print, svg};
use crate::kinds::prediction::told::Prediction;
use crate::kinds::prediction::told::tree::GeneTree;

pub use picture::gene_figure;

pub fn render_genes(
    format: Format,
    tree: &GeneTree,
    rows: &[Prediction],
    text: &str,
) -> Result<Vec<u8>, ExportError> {
    let drawn = || svg::document(picture::sheet(tree, true), &tree.title);
    let text = match format {
        Format::Png => return print::png(&drawn()),
        Format::Pdf => return print::pdf(&drawn()),
        Format::Svg => drawn(),
        Format::Html => report(tree, text),
        Format::Cx2 => networks::cx2(tree),
        Format::Graphml => graphml::of_graph(networks::graph(tree), &tree.title),
        Format::Sbgn => networks::sbgn(tree),
        Format::Sif => networks::sif(tree),
        Format::Tsv => table(rows).delimited(b'\t'),
        Format::Json => serde_json::to_string_pretty(rows).unwrap_or_default() + "\n",
        Format::Sbml | Format::Biopax | Format::Style | Format::Spras => {
            return Err(ExportError::NoGenes);
        }
    };
    Ok(text.into_bytes())
}

fn table(rows: &[Prediction]) -> Table {
    let columns =
        ["name", "change", "measure", "confidence", "through", "reactions", "pubmed", "note"];
    let cells = |row: &Prediction| {
        let reactions = || row.steps.iter().filter(|step| step.reaction.is_some());
        vec![
            row.name.clone(),
            row.change.name().into(),
            row.measure.clone().unwrap_or_default(),
            row.confidence.to_string(),
            row.through.join(" | "),
            reactions().map(|step| &*step.name).collect::<Vec<_>>().join(" | "),
            reactions().flat_map(|step| step.references.clone()).collect::<Vec<_>>().join(" | "),
            row.note.clone().unwrap_or_default(),
        ]
    };
    Table { columns: columns.map(String::from).into(), rows: rows.iter().map(cells).collect() }
}

fn report(tree: &GeneTree, text: &str) -> String {
    // Inside a script element, no name may open a tag.
    let figure = serde_json::json!(gene_figure(tree)).to_string().replace('<', "\\u003c");
    let mut page = Xml::default();
    page.raw("<!DOCTYPE html>\n");
    page.element("html", &[("lang", "en")], |page| {
        html::head(page, &tree.title);
        page.element("body", &[], |page| {
            page.text("h1", &[], &tree.title);
            page.element("div", &[("id", "tools")], |page| page.raw(VIEWER_TOOLS));
            page.text("svg", &[("id", "legend")], "");
            page.element("div", &[("id", "figure")], |page| {
                page.text("svg", &[("id", "picture"), ("tabindex", "0")], "");
                page.text("aside", &[("id", "details")], "");
            });
            for line in text.lines() {
                page.text("pre", &[("style", "margin: 0; min-height: 1em")], line);
            }
            page.element("script", &[], |page| {
                page.raw(&format!("{VIEWER_SCRIPT}\nnew Viewer().show({figure});"));
            });
        });
    });
    page.finish()
}
