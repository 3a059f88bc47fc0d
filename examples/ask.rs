//! Asks one question of a store through the library, and prints the answer as JSON.
//!
//! `cargo run --release --example ask -- pipeline.db '{"target": ["AP-1"], "slack": 1}'`

use pipeline::{Call, Pipeline, Question};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [store, question] = &arguments[..] else {
        return Err("give a store, and a question as JSON".into());
    };
    let question: Question = serde_json::from_str(question)?;
    let answer = Pipeline::at(store).engine(None)?.ask(&question, &Call::default())?;
    Ok(serde_json::to_writer(std::io::stdout(), &answer)?)
}
