//! Results on standard output; progress and warnings on standard error.

use std::io::{self, BufWriter, Stdout, Write};
use std::sync::{LazyLock, Mutex, PoisonError};

use serde::Serialize;

use super::failure::{Exit, Failure, Result};
use crate::engine::Cancel;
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

/// One object on each line.
pub fn say_json_lines(values: impl IntoIterator<Item = impl Serialize>) -> Result<()> {
    for value in values {
        say_json(&value)?;
    }
    Ok(())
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

/// A token that the first Ctrl-C cancels. A second one ends the program at once.
pub fn interrupt() -> &'static Cancel {
    static TOKEN: LazyLock<Cancel> = LazyLock::new(Cancel::default);
    // This fails only if a handler is there already, which is ours or the host program's.
    let _ = ctrlc::set_handler(|| {
        if TOKEN.is_cancelled() {
            std::process::exit(Exit::Interrupted as i32);
        }
        TOKEN.cancel();
    });
    &TOKEN
}
