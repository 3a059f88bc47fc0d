//! Help that starts from what people want to know. The kinds of question supply its words.

use clap::{Arg, Command};

use super::failure::Result;
use super::terminal::say;
use crate::engine::{self, TOPICS, Topic, usage};

const WIDTH: usize = 100;

/// The flags that `-h` shows of a command that asks.
const FIRST_FLAGS: [&str; 17] = [
    "from",
    "to",
    "prizes",
    "pathway",
    "target",
    "factory",
    "via",
    "routes",
    "effect",
    "all_routes",
    "size",
    "knockout",
    "output",
    "store",
    "release",
    "json",
    "help",
];
/// The flags that every kind's page shows beside its own.
const USUAL_FLAGS: [&str; 5] = ["knockout", "output", "cytoscape", "release", "json"];

/// The grammar with all its help, which only a call for help has to wait for.
pub fn with_help(grammar: Command) -> Command {
    let questions =
        TOPICS.map(|topic| format!("  {}\n      {}", topic.question, topic.examples[0]));
    let mut grammar = grammar.before_help(questions.join("\n")).help_template(format!(
        "{{about}}\n\n\
         What do you want to know?\n{{before-help}}\
         `pipeline init && pipeline run` sets up a small example to try them on. For real data, \
         start with\n`pipeline ingest reactome` or `pipeline ingest FILE`.\n\
         More on one kind: pipeline help {}\n\n\
         {{usage-heading}} {{usage}}\n\n{{all-args}}{{after-help}}",
        TOPICS
            .iter()
            .filter(|topic| is_of_infer(topic))
            .map(|topic| topic.name)
            .collect::<Vec<_>>()
            .join("|")
    ));
    grammar.build();
    for command in [engine::Command::Infer, engine::Command::Screen, engine::Command::Why] {
        grammar = grammar.mut_subcommand(command.name(), |own| shortened(own, command));
    }
    for topic in TOPICS.into_iter().filter(|topic| !is_of_infer(topic)) {
        let page = page(&grammar, topic);
        grammar = grammar.mut_subcommand(topic.name, |own| own.override_help(page));
    }
    grammar
}

/// `pipeline help`, of a kind of question or of a command.
pub fn run(grammar: Command, name: Option<&str>) -> Result<()> {
    let mut grammar = with_help(grammar);
    let Some(name) = name.map(str::to_lowercase) else {
        return say(grammar.render_long_help().to_string().trim_end());
    };
    let is_meant = |topic: &&Topic| topic.name == name.trim_end_matches('s');
    let text = match (TOPICS.into_iter().find(is_meant), grammar.find_subcommand(&name)) {
        (Some(topic), _) => page(&grammar, topic),
        (_, Some(command)) => command.clone().render_long_help().to_string(),
        _ => usage(format!(
            "there is no help on '{name}'. Name a command, or one of: {}",
            TOPICS.map(|topic| topic.name).join(", ")
        ))?,
    };
    say(text.trim_end())
}

fn is_of_infer(topic: &Topic) -> bool {
    topic.commands.contains(&engine::Command::Infer)
}

fn is_option(arg: &Arg) -> bool {
    arg.get_id() == "size"
        || TOPICS.iter().any(|topic| topic.takes(topic.commands[0], arg.get_id().as_str()))
}

/// Leaves out what no question of `command` takes, and from `-h` all but the first flags.
fn shortened(own: Command, command: engine::Command) -> Command {
    own.mut_args(|arg| {
        let id = arg.get_id().as_str();
        let is_taken = !is_option(&arg) || TOPICS.iter().any(|topic| topic.takes(command, id));
        let is_first = FIRST_FLAGS.contains(&id);
        arg.hide(!is_taken).hide_short_help(!is_first)
    })
}

/// One kind of question with its own flags.
fn page(grammar: &Command, topic: &Topic) -> String {
    let command = topic.commands[0];
    let all =
        || grammar.find_subcommand(command.name()).into_iter().flat_map(Command::get_arguments);
    let is_usual = |arg: &&Arg| USUAL_FLAGS.contains(&arg.get_id().as_str());
    let is_own = |arg: &&Arg| topic.is_own(arg.get_id().as_str()) && !is_usual(arg);
    let shown = |heading| move |arg: &Arg| arg.clone().hide_short_help(false).help_heading(heading);
    let others: Vec<_> = all()
        .filter(|arg| !is_own(arg) && !is_usual(arg) && topic.takes(command, arg.get_id().as_str()))
        .filter_map(|arg| Some(format!("--{}", arg.get_long()?)))
        .collect();
    let examples: String = topic.examples.iter().map(|example| format!("\n  {example}")).collect();
    Command::new(command.name())
        .max_term_width(WIDTH)
        .disable_help_flag(true)
        .about(format!("{}\n\n{}\n\nExample:{examples}", topic.question, topic.about))
        .args(all().filter(|arg| arg.is_positional()).cloned())
        .args(all().filter(is_own).map(shown("Its own flags")))
        .args(all().filter(is_usual).map(shown("As in every question")))
        .after_help(format!(
            "It also takes {}. `pipeline {} --help` explains all flags.",
            others.join(", "),
            command.name()
        ))
        .help_template("{about}\n\n{all-args}{after-help}")
        .render_help()
        .to_string()
}
