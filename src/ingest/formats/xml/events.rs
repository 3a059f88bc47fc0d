//! The events of a document, with its faults and limits as our problems.

use std::io::{self, BufRead, Read};

use quick_xml::events::attributes::AttrError;
use quick_xml::events::{BytesStart, Event};

use super::entities::{self, Entities};
use crate::ingest::error::{Fault, excerpt};
use crate::ingest::limits;

pub trait Listener {
    fn take(&mut self, event: Event) -> Result<(), Fault>;
    fn entities(&self) -> &Entities;
    /// Whether spaces count at this point. Indentation would make half of all events.
    fn wants_text(&self) -> bool;
}

pub fn read(input: impl BufRead, listener: &mut impl Listener) -> Result<(), Fault> {
    let mut reader = quick_xml::Reader::from_reader(Metered { input, taken: 0 });
    reader.config_mut().allow_dangling_amp = true;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        reader.get_mut().taken = 0;
        reader.config_mut().trim_text_start = !listener.wants_text();
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Eof) => return Ok(()),
            Ok(event) => listener.take(event)?,
            Err(error) => return Err(explain(error, reader.error_position())),
        }
        if listener.entities().expanded > limits::EXPANSION_BYTES + 10 * reader.buffer_position() {
            return Err(entities::too_large());
        }
    }
}

pub fn bad_attribute(error: AttrError, element: &BytesStart) -> Fault {
    Fault::Syntax { format: "XML", detail: format!("{error} in <{}>", excerpt(element.name().0)) }
}

pub fn too_deep() -> Fault {
    Fault::Limit(format!("elements nest more than {} deep", limits::XML_DEPTH))
}

pub fn too_long() -> Fault {
    Fault::Limit(format!("a single text or tag is longer than {} MB", limits::TEXT_BYTES >> 20))
}

fn explain(error: quick_xml::Error, position: u64) -> Fault {
    match error {
        quick_xml::Error::Io(shared) => std::sync::Arc::try_unwrap(shared)
            .map_or_else(|shared| Fault::Other(shared.to_string()), Fault::from),
        // Each of these means that the text ended inside some markup.
        quick_xml::Error::Syntax(error)
            if error != quick_xml::errors::SyntaxError::InvalidBangMarkup =>
        {
            Fault::CutOff(format!("or lacks a quote: the tag at byte {position} never ends"))
        }
        error => Fault::Syntax { format: "XML", detail: format!("{error} near byte {position}") },
    }
}

/// Fails once a single event has taken too much, before all of it is in memory.
struct Metered<R> {
    input: R,
    taken: usize,
}

impl<R: BufRead> BufRead for Metered<R> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.taken > limits::TEXT_BYTES { Err(too_long().into()) } else { self.input.fill_buf() }
    }

    #[inline]
    fn consume(&mut self, count: usize) {
        self.taken += count;
        self.input.consume(count);
    }
}

impl<R: Read> Read for Metered<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.input.read(buffer)
    }
}
