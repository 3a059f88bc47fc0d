//! The one place where bytes become text, whatever their encoding.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::sheet;
use crate::ingest::error::{Fault, IngestError};
use crate::ingest::limits;

const CHUNK_BYTES: u64 = 128 << 10;

/// Yields a byte stream as chunks of UTF-8.
pub struct TextChunks<R> {
    input: R,
    /// None for UTF-8, which is checked and mended rather than converted.
    decoder: Option<Decoder>,
    /// Read but not decoded yet.
    pending: Vec<u8>,
    is_finished: bool,
    /// Bytes that were not UTF-8 and were read as Windows-1252.
    pub stray_bytes: usize,
}

impl<R: Read> TextChunks<R> {
    pub fn new(mut input: R) -> io::Result<Self> {
        let mut pending = Vec::new();
        input.by_ref().take(1024).read_to_end(&mut pending)?;
        let (encoding, mark_length) =
            Encoding::for_bom(&pending).unwrap_or_else(|| (guess(&pending), 0));
        pending.drain(..mark_length);
        let decoder = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
        Ok(Self { input, decoder, pending, is_finished: false, stray_bytes: 0 })
    }

    pub fn next_chunk(&mut self) -> io::Result<Option<String>> {
        if self.is_finished {
            return Ok(None);
        }
        let mut bytes = std::mem::take(&mut self.pending);
        bytes.reserve_exact(CHUNK_BYTES as usize);
        self.is_finished =
            self.input.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes)? < CHUNK_BYTES as usize;
        let Some(decoder) = &mut self.decoder else {
            return Ok(Some(
                String::from_utf8(bytes).unwrap_or_else(|error| self.mend(error.as_bytes())),
            ));
        };
        let mut text =
            String::with_capacity(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
        // The capacity holds any outcome, so all of the input is taken.
        let _ = decoder.decode_to_string(&bytes, &mut text, self.is_finished);
        Ok(Some(text))
    }

    fn mend(&mut self, bytes: &[u8]) -> String {
        let mut text = String::with_capacity(bytes.len());
        let mut pieces = bytes.utf8_chunks().peekable();
        while let Some(piece) = pieces.next() {
            text.push_str(piece.valid());
            if pieces.peek().is_none() && !self.is_finished {
                // Perhaps the start of a character that the next chunk ends.
                self.pending = piece.invalid().to_vec();
            } else {
                self.stray_bytes += piece.invalid().len();
                text.push_str(&WINDOWS_1252.decode_without_bom_handling(piece.invalid()).0);
            }
        }
        text
    }
}

/// The encoding of a text with no byte-order mark: UTF-16 by its zeros, else what XML declares.
fn guess(start: &[u8]) -> &'static Encoding {
    let declared = || {
        let declaration =
            start.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&b| b == b'>').next()?;
        let rest = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
        let label = rest.split(|&byte| byte == b'"' || byte == b'\'').nth(1)?;
        // Files that say ASCII often hold UTF-8; one that says UTF-16 in single bytes is not.
        let is_ascii = label.to_ascii_lowercase().ends_with(b"ascii");
        Encoding::for_label(label).filter(|encoding| encoding.is_ascii_compatible() && !is_ascii)
    };
    match start {
        [1..=255, 0, 1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, 0, 1..=255, ..] => UTF_16BE,
        _ => declared().unwrap_or(UTF_8),
    }
}

/// A file as text, however it was saved, and gzipped or not.
pub fn read_text(path: &Path) -> Result<String, IngestError> {
    read_up_to(path, limits::SHEET_BYTES).map_err(|problem| problem.at(path.display()))
}

/// The same for a user's table or list.
pub fn read_table_text(path: &Path) -> Result<String, Fault> {
    let text = read_up_to(path, limits::TABLE_BYTES)?;
    let (mut lines, mut start) = (0, 0);
    for end in memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]) {
        if end - start > limits::LINE_BYTES && !text.trim_start().starts_with('<') {
            return Err(Fault::TooLarge(format!("{} MB on a line", limits::LINE_BYTES >> 20)));
        }
        sheet::check_size(lines, 0)?;
        (lines, start) = (lines + usize::from(end > start), end + 1);
    }
    Ok(text)
}

fn read_up_to(path: &Path, most: u64) -> Result<String, Fault> {
    let too_large = || Fault::TooLarge(format!("{} MB", most >> 20));
    let mut file = BufReader::new(File::open(path)?);
    if file.get_ref().metadata()?.len() > most {
        return Err(too_large());
    }
    let bytes: Box<dyn Read> = if file.fill_buf()?.starts_with(&[0x1f, 0x8b]) {
        Box::new(flate2::bufread::MultiGzDecoder::new(file))
    } else {
        Box::new(file)
    };
    let (mut chunks, mut text) = (TextChunks::new(bytes)?, String::new());
    while let Some(chunk) = chunks.next_chunk()? {
        text.push_str(&chunk);
        if text.len() as u64 > most {
            return Err(too_large());
        }
    }
    let is_tar = text.as_bytes().get(256..262) == Some(b"\0ustar");
    if is_tar || text.starts_with("PK\u{3}\u{4}") || text.starts_with("ÐÏ\u{11}à") {
        return Err(Fault::Unsupported("a workbook or an archive", "Save it as CSV or text"));
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8]) -> String {
        let mut chunks = TextChunks::new(bytes).unwrap();
        std::iter::from_fn(|| chunks.next_chunk().unwrap()).collect()
    }

    #[test]
    fn a_character_may_straddle_two_chunks() {
        let text = "α€".repeat(100_000);
        assert_eq!(decoded(text.as_bytes()), text);
    }

    #[test]
    fn stray_bytes_are_read_as_windows_1252() {
        assert_eq!(decoded(b"caf\xe9 \xce\xb1 \x96"), "café α –");
    }
}
