//! Reads sources into one release.

use std::io::{self, Read};
use std::sync::mpsc::{self, Receiver};

use super::assemble::assemble;
use super::error::{Fault, IngestError};
use super::formats::models::{self, Outline, cobra, sbml};
use super::formats::rdf::{self, Graph};
use super::formats::syntax::Format;
use super::formats::{biopax, sniff, table};
use super::input::digest::digest;
use super::input::feed::{self, Document, Message};
use super::input::source::Source;
use super::limits;
use super::progress::Progress;
use crate::model::{Dataset, Report, counted};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub species: Option<String>,
    pub merge_equivalent: bool,
}

/// All that the documents hold.
#[derive(Default)]
struct Content {
    graph: Graph,
    models: Vec<Outline>,
    /// The text of the last SBML.
    sbml: Option<String>,
}

/// Changes whenever reading `sources` might give another release.
pub fn fingerprint(sources: &[Source], options: &Options) -> String {
    let sums: Vec<_> = sources.iter().map(|source| source.file.sha256.as_str()).collect();
    let species = options.species.as_deref().unwrap_or_default();
    digest(&format!("{}\n{species}\n{}", sums.join(" "), options.merge_equivalent))
}

pub fn read(
    sources: &[Source],
    options: &Options,
    progress: &dyn Progress,
) -> Result<Dataset, IngestError> {
    progress.start("reading", Some(sources.iter().map(|source| source.file.bytes).sum()));
    let place = match sources {
        [first, _, ..] => format!("{} and {} more", first.file.location, sources.len() - 1),
        _ => sources.iter().map(|source| source.file.location.as_str()).collect(),
    };
    let parsed = std::thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(16);
        scope.spawn(move || feed::produce(sources, options.species.as_deref(), progress, &sender));
        parse_all(receiver)
    });
    let dataset = parsed
        .and_then(|(content, report)| finish(content, report, options).map_err(|p| p.at(place)));
    let mut dataset = dataset.inspect_err(|error| forget_bad_download(sources, error))?;
    dataset.release.fingerprint = fingerprint(sources, options);
    dataset.inputs = sources.iter().map(|source| source.file.clone()).collect();
    Ok(dataset)
}

/// A cut-off file or an error page must not be served from the cache again.
fn forget_bad_download(sources: &[Source], error: &IngestError) {
    let is_at_fault = |source: &&Source| {
        source.is_cached_download && error.place.starts_with(&source.file.location)
    };
    if !matches!(error.problem, Fault::Species { .. } | Fault::Cancelled) {
        for source in sources.iter().filter(is_at_fault) {
            drop(std::fs::remove_file(&source.path));
        }
    }
}

fn parse_all(messages: Receiver<Message>) -> Result<(Content, Report), IngestError> {
    let (mut all, mut report) = (Content::default(), Report::default());
    while let Ok(message) = messages.recv() {
        let member = match message {
            Message::Begin(member) => member,
            Message::Failed(error) => return Err(error),
            Message::Text(_) | Message::End { .. } => continue,
        };
        let mut document = Document::new(&messages);
        let located = |problem: Fault| problem.at(&member.place);
        let start = document.start().map_err(|error| located(error.into()))?;
        match sniff::format(&member.place, start) {
            Ok(format) => {
                let content = parse(format, &mut document, &mut all, &mut report);
                // A checksum that fails at the very end must not be missed.
                let rest = |content| Ok(io::copy(&mut document, &mut io::sink()).map(|_| content)?);
                match content.and_then(rest) {
                    Ok(content) => report.documents.push(format!("{} ({content})", member.place)),
                    Err(Fault::NotBiopax(_)) if member.is_optional => {
                        report.notes.push(skipped(&member.place))
                    }
                    Err(problem) => return Err(located(problem)),
                }
                report.repaired(
                    "bytes that are not UTF-8, read as Windows-1252",
                    document.stray_bytes,
                );
            }
            Err(_) if member.is_optional => report.notes.push(skipped(&member.place)),
            Err(problem) => return Err(located(problem)),
        }
    }
    Ok((all, report))
}

fn skipped(place: &str) -> String {
    format!("skipped {place}, which is not BioPAX, a model or a hyperedge table")
}

fn whole_text(document: &mut Document) -> Result<String, Fault> {
    let mut text = String::new();
    if document.take(limits::SHEET_BYTES).read_to_string(&mut text)? as u64 == limits::SHEET_BYTES {
        return Err(Fault::Limit("the file is larger than 1 GB".into()));
    }
    Ok(text)
}

/// Adds one document, and says what it was.
fn parse(
    format: Format,
    document: &mut Document,
    Content { graph, models, sbml }: &mut Content,
    report: &mut Report,
) -> Result<String, Fault> {
    graph.begin_document();
    let before = models.len();
    match format {
        Format::Hyperedges => table::read_hyperedges(&whole_text(document)?, graph, report)?,
        Format::Hypernodes => table::read_hypernodes(&whole_text(document)?, graph)?,
        Format::Sbml => {
            models.extend(sbml::read(sbml.insert(whole_text(document)?).as_bytes(), report)?)
        }
        Format::CobraJson => models.push(cobra::read(&whole_text(document)?, report)?),
        Format::RdfXml | Format::Turtle | Format::JsonLd => {
            return parse_rdf(format, document, graph, report);
        }
    }
    Ok(models.get(before).map_or(format.name().into(), |model| model.format.clone()))
}

fn parse_rdf(
    format: Format,
    document: &mut Document,
    graph: &mut Graph,
    report: &mut Report,
) -> Result<String, Fault> {
    let levels = match format {
        Format::RdfXml => rdf::read_xml(document, graph, report)?,
        _ => rdf::read_other(format, document, graph)?,
    };
    match levels.highest() {
        Some(1) => Err(Fault::LevelOne),
        Some(level) => Ok(format!("BioPAX Level {level}, {}", format.name())),
        None => Err(Fault::NotBiopax("it is RDF or OWL, but uses no BioPAX class".into())),
    }
}

fn finish(
    Content { mut graph, mut models, sbml }: Content,
    mut report: Report,
    options: &Options,
) -> Result<Dataset, Fault> {
    if report.documents.is_empty() {
        return Err(Fault::NothingInside);
    }
    graph.finish(&mut report);
    let mut draft = biopax::draft(&graph, &mut report);
    drop(graph);
    let lists = models.extract_if(.., |model| model.reactions.is_empty()).count();
    if lists > 0 && models.is_empty() && draft.items.is_empty() {
        return Err(Fault::OnlyAList);
    } else if lists > 0 {
        report.notes.push(format!("left out {} with no reaction", counted(lists, "model")));
    }
    let is_alone = report.documents.len() == 1 && models.len() == 1;
    let document = sbml.filter(|text| is_alone && text.contains("/fbc/version2"));
    for model in models {
        models::add_to_draft(model, &mut draft, &mut report);
    }
    Ok(Dataset { document, ..assemble(draft, options.merge_equivalent, report)? })
}
