//! Carries decoded text from the thread that unpacks to the thread that parses.

use std::io::{self, BufRead, Read};
use std::sync::mpsc::{Receiver, SyncSender};

use super::container::{self, Member};
use super::source::Source;
use crate::ingest::error::{Fault, IngestError};
use crate::ingest::progress::Progress;
use crate::ingest::text::decode::TextChunks;

pub enum Message {
    Begin(Member),
    Text(String),
    End { stray_bytes: usize },
    Failed(IngestError),
}

/// Sends the documents of all sources. It stops early when nobody listens.
pub fn produce(
    sources: &[Source],
    species: Option<&str>,
    progress: &dyn Progress,
    out: &SyncSender<Message>,
) {
    let send =
        |message| out.send(message).map_err(|_| Fault::Other("reading was abandoned".into()));
    let mut visit = |member: Member, bytes: &mut dyn Read| {
        let mut chunks = TextChunks::new(bytes)?;
        send(Message::Begin(member))?;
        while let Some(text) = chunks.next_chunk()? {
            if progress.is_cancelled() {
                return Err(Fault::Cancelled);
            }
            send(Message::Text(text))?;
        }
        send(Message::End { stray_bytes: chunks.stray_bytes })
    };
    let unpack = |source| container::unpack(source, species, progress, &mut visit);
    if let Err(error) = sources.iter().try_for_each(unpack) {
        let _ = send(Message::Failed(error));
    }
}

/// The text of one document, as it arrives.
pub struct Document<'a> {
    messages: &'a Receiver<Message>,
    chunk: String,
    position: usize,
    is_finished: bool,
    pub stray_bytes: usize,
}

impl<'a> Document<'a> {
    pub fn new(messages: &'a Receiver<Message>) -> Self {
        Self { messages, chunk: String::new(), position: 0, is_finished: false, stray_bytes: 0 }
    }

    /// The first chunk with anything in it, which stays to be read.
    pub fn start(&mut self) -> io::Result<&str> {
        while self.chunk.trim_start().is_empty() && !self.is_finished {
            self.receive()?;
        }
        Ok(&self.chunk)
    }

    #[cold]
    fn receive(&mut self) -> io::Result<()> {
        (self.chunk, self.position) = (String::new(), 0);
        match self.messages.recv() {
            Ok(Message::Text(text)) => self.chunk = text,
            Ok(Message::End { stray_bytes }) => {
                (self.is_finished, self.stray_bytes) = (true, stray_bytes)
            }
            Ok(Message::Failed(error)) => return Err(error.problem.into()),
            Ok(Message::Begin(_)) | Err(_) => return Err(io::Error::other("unpacking stopped")),
        }
        Ok(())
    }
}

impl BufRead for Document<'_> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.position == self.chunk.len() && !self.is_finished {
            self.receive()?;
        }
        Ok(&self.chunk.as_bytes()[self.position..])
    }

    #[inline]
    fn consume(&mut self, count: usize) {
        self.position += count;
    }
}

impl Read for Document<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
