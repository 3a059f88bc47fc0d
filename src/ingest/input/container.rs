//! Unpacks gzip, bzip2, xz and zip, each recognised by its content.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};

use flate2::bufread::GzDecoder;
use zip::result::ZipError;

use super::source::Source;
use super::species;
use crate::ingest::error::{Fault, IngestError};
use crate::ingest::limits;
use crate::ingest::progress::Progress;

/// A document found inside a source.
pub struct Member {
    pub place: String,
    /// It may turn out to be a README or a picture, which is no error.
    pub is_optional: bool,
}

type Visit<'a> = dyn FnMut(Member, &mut dyn Read) -> Result<(), Fault> + 'a;

/// Calls `visit` with the plain bytes of each document in `source`.
pub fn unpack(
    source: &Source,
    wanted_species: Option<&str>,
    progress: &dyn Progress,
    visit: &mut Visit,
) -> Result<(), IngestError> {
    let place = &source.file.location;
    let file = File::open(&source.path).map_err(|error| Fault::from(error).at(place))?;
    let mut file = BufReader::with_capacity(1 << 16, Watched { file, progress });
    let allowance = Cell::new(limits::unpacked_bytes(source.file.bytes));
    let mut unpacker = Unpacker { wanted_species, progress, allowance: &allowance, visit };
    let is_zip = file.fill_buf().is_ok_and(|start| start.starts_with(b"PK"));
    if is_zip {
        return unpacker.archive(place, file, 0);
    }
    let is_optional = source.is_member && !species::has_data_name(place);
    unpacker.stream(Member { place: place.clone(), is_optional }, &mut file, 0)
}

struct Unpacker<'a, 'v> {
    wanted_species: Option<&'a str>,
    progress: &'a dyn Progress,
    allowance: &'a Cell<u64>,
    visit: &'a mut Visit<'v>,
}

impl Unpacker<'_, '_> {
    fn stream(
        &mut self,
        member: Member,
        input: &mut dyn Read,
        depth: usize,
    ) -> Result<(), IngestError> {
        let place = member.place.clone();
        let located = |error: io::Error| Fault::from(error).at(&place);
        if depth > limits::CONTAINER_DEPTH {
            let nesting = format!("archives nest more than {} deep", limits::CONTAINER_DEPTH);
            return Err(Fault::Limit(nesting).at(&place));
        }
        let mut start = Vec::new();
        input.take(512).read_to_end(&mut start).map_err(located)?;
        let mut whole = Cursor::new(&start).chain(input);
        let decoder: Box<dyn Read> = match start[..] {
            [0x1f, 0x8b, ..] => {
                Box::new(Members(Some(GzDecoder::new(BufReader::with_capacity(1 << 16, whole)))))
            }
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => {
                Box::new(bzip2::read::MultiBzDecoder::new(whole))
            }
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => {
                Box::new(lzma_rust2::XzReader::new_mem_limit(whole, true, limits::XZ_MEMORY_KB))
            }
            [b'P', b'K', 3, 4, ..] => {
                // A zip's index is at its end, so it has to be on disk.
                let mut spool = tempfile::tempfile().map_err(located)?;
                io::copy(&mut whole, &mut spool).map_err(located)?;
                return self.archive(&place, BufReader::new(spool), depth);
            }
            _ => {
                let read = match unsupported(&start).filter(|_| !member.is_optional) {
                    Some(kind) => Err(Fault::Unsupported(kind, "Unpack it and ingest the folder")),
                    None => (self.visit)(member, &mut whole),
                };
                return read.map_err(|problem| problem.at(&place));
            }
        };
        self.stream(member, &mut Unpacked { decoder, allowance: self.allowance }, depth + 1)
    }

    fn archive(
        &mut self,
        place: &str,
        file: impl Read + Seek,
        depth: usize,
    ) -> Result<(), IngestError> {
        let damaged = |error: ZipError| match error {
            ZipError::UnsupportedArchive(_)
            | ZipError::CompressionMethodNotSupported(_)
            | ZipError::InvalidPassword => Fault::Unsupported(
                "a zip with a password or a rare compression",
                "Unpack it and ingest the folder",
            )
            .at(place),
            error => Fault::Damaged(error.to_string()).at(place),
        };
        let mut archive = zip::ZipArchive::new(file)
            .map_err(|_| Fault::CutOff("the zip archive has no readable index".into()).at(place))?;
        let names = archive.file_names_raw().map(|name| String::from_utf8_lossy(name).into_owned());
        let names: Vec<String> = names.collect();
        if names.iter().any(|name| name == "[Content_Types].xml") {
            return Err(Fault::Unsupported("a workbook", "Save it as tab-separated text").at(place));
        }
        let mut chosen =
            species::choose(&names, self.wanted_species, self.progress).map_err(|p| p.at(place))?;
        chosen.sort_by_key(|&index| &names[index]);
        for index in chosen {
            let member = Member {
                place: format!("{place}: {}", crate::model::printable(&names[index])),
                is_optional: !species::has_data_name(&names[index]),
            };
            let decoder = Box::new(archive.by_index(index).map_err(damaged)?);
            self.stream(member, &mut Unpacked { decoder, allowance: self.allowance }, depth + 1)?;
        }
        Ok(())
    }
}

fn unsupported(start: &[u8]) -> Option<&'static str> {
    match start {
        [0x28, 0xb5, 0x2f, 0xfd, ..] => Some("a Zstandard file"),
        [b'7', b'z', 0xbc, 0xaf, ..] => Some("a 7-Zip archive"),
        [b'R', b'a', b'r', b'!', ..] => Some("a RAR archive"),
        _ => (start.get(257..262) == Some(b"ustar")).then_some("a tar archive"),
    }
}

/// All members of a gzip file. Like gzip itself, and unlike flate2, it allows zeros after them.
struct Members<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            if let count @ 1.. = member.read(buffer)? {
                return Ok(count);
            } else if buffer.is_empty() {
                break;
            }
            let rest = member.get_mut();
            while let zeros @ 1.. = rest.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
                rest.consume(zeros);
            }
            let has_more = !rest.fill_buf()?.is_empty();
            self.0 =
                self.0.take().filter(|_| has_more).map(|done| GzDecoder::new(done.into_inner()));
        }
        Ok(0)
    }
}

/// A decoder's output, held to the size limit and with its errors named.
struct Unpacked<'a> {
    decoder: Box<dyn Read + 'a>,
    allowance: &'a Cell<u64>,
}

impl Read for Unpacked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(buffer).map_err(|error| match Fault::from(error) {
            Fault::Io(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
                Fault::CutOff("the compressed data ends early".into())
            }
            Fault::Io(error) => Fault::Damaged(error.to_string()),
            other => other,
        })?;
        let left = self.allowance.get().checked_sub(count as u64);
        let too_large =
            || Fault::Limit("it unpacks to more than 250 times its size, or 64 GB".into());
        self.allowance.set(left.ok_or_else(too_large)?);
        Ok(count)
    }
}

struct Watched<'a> {
    file: File,
    progress: &'a dyn Progress,
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.file.read(buffer).inspect(|&count| self.progress.advance(count as u64))
    }
}

impl Seek for Watched<'_> {
    fn seek(&mut self, position: io::SeekFrom) -> io::Result<u64> {
        self.file.seek(position)
    }
}
