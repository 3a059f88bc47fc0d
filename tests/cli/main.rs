//! End-to-end tests of the `pipeline` command, each in a temporary folder.
#![allow(clippy::unwrap_used, clippy::panic, reason = "that is how a test fails")]

mod bad_input;
mod brute_force;
mod config;
mod containers;
mod docs;
mod downloads;
mod exports;
mod factories;
mod factories_brute_force;
mod faults;
mod hyperedges;
mod lists;
mod merging;
mod names;
mod prizes;
mod questions;
mod random_models;
mod random_networks;
mod real_data;
mod real_genes;
mod real_models;
mod real_prizes;
mod released;
mod server;
mod shared_stores;
mod signals;
mod signals_brute_force;
mod store;
mod support;
mod tampering;
mod untidy;
mod verify;
mod weights;
