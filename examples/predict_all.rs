//! Knocks out each gene of a list in turn, and prints as JSON how long the predictions took.
//!
//! `cargo run --release --example predict_all -- pipeline.db genes.txt`

use std::time::Instant;

use pipeline::{Answer, Call, Command, Pipeline, Question};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [store, list] = &arguments[..] else {
        return Err("give a store, and a file with a gene on each line".into());
    };
    let engine = Pipeline::at(store).engine(None)?;
    let (mut seconds, mut changes) = (Vec::new(), 0);
    for gene in std::fs::read_to_string(list)?.lines() {
        let mut question = Question::default();
        (question.command, question.down) = (Command::Predict, vec![gene.into()]);
        let started = Instant::now();
        if let Answer::Predictions(found, _) = engine.ask(&question, &Call::default())? {
            changes += found.changes().count();
        }
        seconds.push(started.elapsed().as_secs_f64());
    }
    let report = serde_json::json!({"seconds": seconds, "changes": changes});
    Ok(serde_json::to_writer(std::io::stdout(), &report)?)
}
