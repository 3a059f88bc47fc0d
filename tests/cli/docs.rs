//! The docs and `--help` say only what works.

use crate::support::*;

/// The lines of all fenced blocks of one language.
fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// Runs and counts each `$ pipeline` line. What follows it has to be in its output. What
/// follows `$ cat` is written to that file.
fn run_as_written(page: &str) -> usize {
    let (project, mut commands) = (Project::new(), 0);
    for block in blocks(page, "console") {
        let (mut output, mut file) = (String::new(), None);
        for line in block.lines() {
            file = file.filter(|_| !line.starts_with('$'));
            if let Some(name) = line.strip_prefix("$ cat ") {
                project.write(name, "");
                file = Some(name);
            } else if let Some(name) = file {
                project.write(name, format!("{}{line}\n", project.read(name)));
            } else if let Some(command) = line.strip_prefix("$ pipeline ") {
                let result = project.run(command);
                assert!(result.code < 2, "{command}: {}", result.err);
                output = result.out + &result.err;
                commands += 1;
            } else {
                assert!(
                    line == "..." || output.contains(line.trim()),
                    "'{line}' is not in:\n{output}"
                );
            }
        }
    }
    commands
}

#[test]
fn the_readme_and_the_guide_run_as_written() {
    assert!(run_as_written(include_str!("../../README.md")) > 2);
    let guide = [
        include_str!("../../docs/guide.md"),
        "```console\n$ pipeline ingest data/example.owl\n```",
        include_str!("../../docs/prizes.md"),
    ];
    assert!(run_as_written(&guide.concat()) > 18);
    assert!(run_as_written(include_str!("../../docs/predictions.md")) > 4);
    assert!(
        run_as_written(
            &["```console\n$ pipeline init\n```", include_str!("../../docs/growth.md")].concat()
        ) > 4
    );
}

#[test]
fn every_sql_recipe_finds_something() {
    let project = Project::of(EXAMPLE);
    project.ok("infer --all-pathways");
    let recipes: Vec<_> = blocks(include_str!("../../docs/sql.md"), "sql").collect();
    assert!(recipes.len() > 5);
    recipes.iter().for_each(|recipe| assert!(!project.sql(recipe).is_empty(), "{recipe}"));
}

#[test]
fn every_command_has_an_example_and_completions() {
    let project = Project::new();
    let help = project.ok("--help");
    let commands =
        help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let commands: Vec<_> = commands
        .filter_map(|line| line[2..].split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect();
    assert!(commands.len() > 12);
    for command in commands {
        assert!(project.ok(&format!("{command} --help")).contains(&format!("pipeline {command}")));
        assert!(project.ok(&format!("{command} --help")).contains("Example:"));
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(project.ok(&format!("completions {shell}")).contains("avoid-inhibition"));
    }
}
