//! `pipeline run`

use super::{ask, ingest};
use crate::cli::context::Context;
use crate::cli::failure::{Exit, Result};
use crate::cli::terminal::say;
use crate::engine::Call;

pub fn run(context: &Context) -> Result<Exit> {
    // The whole file is checked before any of it is carried out.
    let plan = context.study.plan(context.release())?;
    context.pipeline.check_plan(&plan, &Call::default().in_folder(plan.folder()))?;
    for release in &plan.releases {
        ingest::carry_out(context, release, plan.folder())?;
    }
    for (index, task) in plan.questions.iter().enumerate() {
        if !context.json {
            say("")?;
        }
        let exit = ask::carry_out(context, task, plan.folder());
        // As in any batch, "unreachable" is an answer.
        if exit.map_err(|failure| failure.within(plan.place("question", index)))?
            == Exit::Interrupted
        {
            return Ok(Exit::Interrupted);
        }
    }
    Ok(Exit::Done)
}
