//! Pictures and networks with a node for each gene: of a prediction, of a large answer, and of
//! answers side by side.
//!
//! `predicted` and `summary` each make a `map`. `places` lays that out, and `picture` and
//! `networks` write it.

mod map;
mod networks;
mod picture;
mod places;
mod predicted;
mod summary;

use super::error::ExportError;
use super::files::Format;
use super::formats::figure::{VIEWER_SCRIPT, VIEWER_TOOLS};
use super::formats::xml::Xml;
use super::formats::{graphml, html, print, svg};

pub use map::GeneMap;
pub use predicted::prediction_table;
pub use summary::Summarised;

impl GeneMap {
    /// None for a format that has no nodes for genes. A report has `text` below the picture.
    pub fn render(&self, format: Format, text: &str) -> Result<Option<Vec<u8>>, ExportError> {
        let drawn = || svg::document(picture::sheet(self, true), &self.title);
        let text = match format {
            Format::Png => return print::png(&drawn()).map(Some),
            Format::Pdf => return print::pdf(&drawn()).map(Some),
            Format::Svg => drawn(),
            Format::Html => self.report(text),
            Format::Cx2 => networks::cx2(self),
            Format::Graphml => graphml::of_graph(networks::graph(self), &self.title),
            Format::Sbgn => networks::sbgn(self),
            Format::Sif => networks::sif(self),
            _ => return Ok(None),
        };
        Ok(Some(text.into_bytes()))
    }

    /// For an answer that is nothing but genes, with the `table` and the `json` that it has.
    pub fn render_with(
        &self,
        format: Format,
        text: &str,
        (table, json): (super::Table, &impl serde::Serialize),
    ) -> Result<Vec<u8>, ExportError> {
        match format {
            Format::Tsv => Ok(table.delimited(b'\t').into_bytes()),
            Format::Json => {
                Ok((serde_json::to_string_pretty(json).unwrap_or_default() + "\n").into())
            }
            _ => self.render(format, text)?.ok_or(ExportError::NoGenes),
        }
    }

    fn report(&self, text: &str) -> String {
        // Inside a script element, no name may open a tag.
        let figure = serde_json::json!(self.figure()).to_string().replace('<', "\\u003c");
        let mut page = Xml::default();
        page.raw("<!DOCTYPE html>\n");
        page.element("html", &[("lang", "en")], |page| {
            html::head(page, &self.title);
            page.element("body", &[], |page| {
                page.text("h1", &[], &self.title);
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
}
