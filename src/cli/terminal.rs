//! Results on standard output; progress and warnings on standard error.

use std::io::{self, BufWriter, Stdout, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, Mutex, PoisonError};

use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::failure::{Failure, Result};
use crate::ingest::Progress;
use crate::model::printable;

static OUTPUT: LazyLock<Mutex<BufWriter<Stdout>>> =
    LazyLock::new(|| Mutex::new(BufWriter::with_capacity(1 << 16, io::stdout())));

fn write(action: impl FnOnce(&mut BufWriter<Stdout>) -> io::Result<()>) -> Result<()> {
    action(&mut OUTPUT.lock().unwrap_or_else(PoisonError::into_inner)).map_err(|error| match error
        .kind()
    {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::Output(error),
    })
}

/// Prints lines of a result, without anything that a terminal would obey.
pub fn say(text: &str) -> Result<()> {
    write(|out| {
        text.split('\n').try_for_each(|line| writeln!(out, "{}", printable(line).trim_end()))
    })
}

pub fn say_json(value: &impl Serialize) -> Result<()> {
    write(|out| {
        serde_json::to_writer(&mut *out, value)
            .map_err(io::Error::from)
            .and_then(|()| writeln!(out))
    })
}

pub fn flush() -> Result<()> {
    write(Write::flush)
}

/// A remark on standard error, after all that has been printed so far.
pub fn tell(text: &str) {
    let _ = flush();
    let _ = text.split('\n').try_for_each(|line| writeln!(io::stderr(), "{}", printable(line)));
}

pub fn warn(text: &str) {
    tell(&format!("warning: {text}"));
}

/// Columns padded to line up; the last is left ragged.
pub fn table(indent: &str, rows: &[Vec<String>]) -> String {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let width = |column| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.width()).max()
    };
    let widths: Vec<usize> = (0..columns).map(|column| width(column).unwrap_or(0)).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).filter(|(_, width)| **width > 0);
        let cells =
            cells.map(|(cell, width)| format!("{cell}{}  ", " ".repeat(width - cell.width())));
        format!("{indent}{}", cells.collect::<String>())
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// `word` as a shell would take it.
pub fn quoted(word: &str) -> String {
    let is_plain = !word.is_empty()
        && word.chars().all(|c| c.is_ascii_alphanumeric() || "_-.:/@+,".contains(c));
    if is_plain { word.into() } else { format!("'{}'", word.replace('\'', "'\\''")) }
}

/// A progress bar. It shows only on a terminal, and goes when it is dropped.
pub struct Bar(pub ProgressBar);

impl Bar {
    pub fn counting(what: &str, total: usize) -> Self {
        let bar = if total > 1 { ProgressBar::new(total as u64) } else { ProgressBar::hidden() };
        Self(
            bar.with_style(style("{msg} {wide_bar} {pos}/{len} ({eta})"))
                .with_message(what.to_owned()),
        )
    }

    pub fn for_bytes() -> Self {
        Self(ProgressBar::no_length())
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar())
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

impl Progress for Bar {
    fn start(&self, what: &str, bytes: Option<u64>) {
        let template = if bytes.is_some() {
            "{msg} {wide_bar} {bytes}/{total_bytes} ({eta})"
        } else {
            "{msg}…"
        };
        self.0.set_style(style(template));
        self.0.reset();
        self.0.set_length(bytes.unwrap_or(0));
        self.0.set_message(what.to_owned());
    }

    fn advance(&self, bytes: u64) {
        self.0.inc(bytes);
    }

    fn warn(&self, message: &str) {
        self.0.suspend(|| warn(message));
    }
}

/// A flag that the first Ctrl-C raises. A second one ends the program at once.
pub fn interrupt() -> &'static AtomicBool {
    static IS_RAISED: AtomicBool = AtomicBool::new(false);
    // This fails only if a handler is there already, which is ours or the host program's.
    let _ = ctrlc::set_handler(|| {
        if IS_RAISED.swap(true, Ordering::Relaxed) {
            std::process::exit(130);
        }
    });
    &IS_RAISED
}
