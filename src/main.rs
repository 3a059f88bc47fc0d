#![allow(dead_code, unused_imports)]
mod hypergraph;
mod solve;
fn main() {}
