//! A page on this machine, for those who do not use a terminal.
//!
//! `guard` lets a request in, `routes` answers it, and `jobs` does the slow part while it tells of
//! its progress. A `view` is a question as the page's address holds it.

mod guard;
mod jobs;
mod page;
mod recipes;
mod routes;
mod session;
mod uploads;
mod view;
mod wording;

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use session::Session;

use crate::engine::{Cancel, Pipeline, Study};

const PATIENCE: Duration = Duration::from_millis(100);

pub struct Server {
    listener: TcpListener,
    session: Arc<Session>,
}

impl Server {
    /// Port 0 takes any that is free.
    pub fn bind(
        port: u16,
        pipeline: Pipeline,
        study: Study,
        release: Option<String>,
    ) -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
        let session = Session::new(listener.local_addr()?.port(), pipeline, study, release)?;
        Ok(Self { listener, session: Arc::new(session) })
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/?token={}", self.session.port, self.session.token)
    }

    /// A private file that leads to the address. On a browser's command line, other users of the
    /// machine could read the token.
    pub fn doorway(&self) -> io::Result<PathBuf> {
        let path = self.session.folder.path().join("open.html");
        std::fs::write(
            &path,
            format!(
                "<!DOCTYPE html><meta http-equiv=\"refresh\" content=\"0;url={}\">",
                self.address()
            ),
        )?;
        Ok(path)
    }

    pub fn run_until(self, stop: &Cancel) -> io::Result<()> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        self.listener.set_nonblocking(true)?;
        runtime.block_on(async {
            let listener = tokio::net::TcpListener::from_std(self.listener)?;
            let serving =
                tokio::spawn(axum::serve(listener, routes::router(self.session)).into_future());
            while !stop.is_cancelled() && !serving.is_finished() {
                tokio::time::sleep(PATIENCE).await;
            }
            Ok(())
        })
    }
}
