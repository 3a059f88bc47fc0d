//! End-to-end tests of the `pipeline` command, each in a temporary folder.
#![allow(clippy::unwrap_used, clippy::panic, reason = "that is how a test fails")]

mod bad_input;
mod brute_force;
mod config;
mod containers;
mod docs;
mod downloads;
mod exports;
mod hyperedges;
mod lists;
mod merging;
mod questions;
mod real_data;
mod released;
mod server;
mod store;
mod support;
mod untidy;
mod verify;
