//! Runs the binary, and writes small BioPAX files.

use std::io::Write;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

pub const SHARED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared");
pub const EXAMPLE: &str = include_str!("../../data/example.owl");
pub const GLYCOLYSIS: &str = include_str!("../../data/glycolysis.json");
pub const DRAFT: &str = include_str!("../../data/draft.json");
pub const LEVEL_TWO: &str = include_str!("fixtures/level2.owl");
pub const BIOPAX: &str = "http://www.biopax.org/release/biopax-level3.owl#";
pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

pub struct Project(tempfile::TempDir);

pub struct Output {
    pub code: i32,
    pub out: String,
    pub err: String,
}

/// Splits a command line at spaces, except inside single or double quotes.
pub fn words(line: &str) -> Vec<String> {
    let (mut words, mut quote) = (vec![String::new()], None);
    for c in line.chars() {
        match c {
            '\'' | '"' if quote.is_none() => quote = Some(c),
            _ if quote == Some(c) => quote = None,
            ' ' if quote.is_none() => words.push(String::new()),
            _ => words.last_mut().unwrap().push(c),
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

impl Project {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A project whose only release, `input`, was read from `content`.
    pub fn of(content: impl AsRef<[u8]>) -> Self {
        let project = Self::new();
        project.write("input.owl", content);
        project.ok("ingest input.owl");
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = std::fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// The user's cache and proxies are kept out of it.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pipeline"));
        command
            .args(words(line))
            .current_dir(self.0.path())
            .env("XDG_CACHE_HOME", self.path("cache"));
        for variable in ["http_proxy", "https_proxy", "all_proxy", "no_proxy"] {
            command.env_remove(variable).env_remove(variable.to_uppercase());
        }
        command
    }

    pub fn run(&self, line: &str) -> Output {
        finish(&mut self.command(line))
    }

    #[track_caller]
    pub fn ok(&self, line: &str) -> String {
        let output = self.run(line);
        assert_eq!(output.code, 0, "{line}\n{}{}", output.out, output.err);
        output.out
    }

    /// Asserts exit status 2 and a message that holds `cause`.
    #[track_caller]
    pub fn refuses(&self, line: &str, cause: &str) {
        let output = self.run(line);
        assert!(
            output.code == 2 && output.err.contains(cause),
            "{line}: {} {}",
            output.code,
            output.err
        );
    }

    #[track_caller]
    pub fn lines(&self, line: &str) -> Vec<Value> {
        let output = self.run(&format!("{line} --json"));
        assert!(output.code < 2, "{line}\n{}", output.err);
        output.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        let mut lines = self.lines(line);
        assert_eq!(lines.len(), 1, "{line}");
        lines.remove(0)
    }

    /// The weight that `infer` proves, which `verify` has to prove too; none if unreachable.
    #[track_caller]
    pub fn weight(&self, flags: &str) -> Option<f64> {
        let result = self.json(&format!("infer {flags}"));
        assert!(result["status"] == "optimal" || result["status"] == "unreachable");
        self.ok("verify last --strict");
        result["weight"].as_f64()
    }

    /// Each row of a query, its columns joined by `|`.
    pub fn sql(&self, query: &str) -> Vec<String> {
        use rusqlite::types::Value;
        let connection = rusqlite::Connection::open(self.path("pipeline.db")).unwrap();
        let mut statement = connection.prepare(query).unwrap();
        let count = statement.column_count();
        let cell = |value| match value {
            Value::Text(text) => text,
            Value::Integer(number) => number.to_string(),
            Value::Real(number) => number.to_string(),
            _ => String::new(),
        };
        let row = |row: &rusqlite::Row| {
            Ok((0..count).map(|at| cell(row.get(at).unwrap())).collect::<Vec<_>>().join("|"))
        };
        statement.query_map([], row).unwrap().map(Result::unwrap).collect()
    }

    /// The hyperedges of the latest release as sorted `a+b>c`, by the last segment of each id.
    pub fn network(&self) -> Vec<String> {
        self.ok("export release --output network.tsv");
        let side = |cells: &[&str]| {
            let mut ids: Vec<_> = cells
                .iter()
                .flat_map(|cell| cell.split(';'))
                .filter(|&id| id != "None")
                .map(segment)
                .collect();
            ids.sort_unstable();
            ids.dedup();
            ids.join("+")
        };
        let edge = |line: &str| {
            let cells: Vec<_> = line.split('\t').collect();
            format!("{}>{}", side(&[cells[0], cells[2]]), side(&[cells[1]]))
        };
        let mut edges: Vec<_> = self.read("network.tsv").lines().skip(1).map(edge).collect();
        edges.sort();
        edges
    }
}

pub fn finish(command: &mut Command) -> Output {
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(!err.contains("panicked"), "{err}");
    Output { code: output.status.code().unwrap_or(-1), out, err }
}

pub fn segment(id: &str) -> &str {
    id.rsplit(['/', '#']).next().unwrap()
}

/// The last segments of an array of ids.
pub fn ids(array: &Value) -> Vec<&str> {
    array.as_array().unwrap().iter().map(|id| segment(id.as_str().unwrap())).collect()
}

pub fn reactions(result: &Value) -> Vec<&str> {
    result["steps"]
        .as_array()
        .unwrap()
        .iter()
        .map(|step| segment(step["reaction"].as_str().unwrap()))
        .collect()
}

/// BioPAX from lines of `Class id property=value ...`, where a value that starts with `#` is a
/// reference. A last line of `proteins a b c` defines those.
pub fn biopax(lines: &str) -> String {
    let mut text = format!(
        "<rdf:RDF xmlns:rdf=\"{RDF}\" xmlns:bp=\"{BIOPAX}\" xml:base=\"http://example.org/test#\">\n"
    );
    for words in lines.lines().map(words).filter(|words| !words.is_empty()) {
        if words[0] == "proteins" {
            text.extend(words[1..].iter().map(|id| format!("<bp:Protein rdf:ID=\"{id}\"><bp:displayName>{id}</bp:displayName></bp:Protein>\n")));
            continue;
        }
        text += &format!("<bp:{} rdf:ID=\"{}\">", words[0], words[1]);
        for (property, value) in words[2..].iter().map(|word| word.split_once('=').unwrap()) {
            text += &match value.strip_prefix('#') {
                Some(ids) => ids
                    .split(',')
                    .map(|id| format!("<bp:{property} rdf:resource=\"#{id}\"/>"))
                    .collect(),
                None => format!("<bp:{property}>{value}</bp:{property}>"),
            };
        }
        text += &format!("</bp:{}>\n", words[0]);
    }
    text + "</rdf:RDF>\n"
}

/// A hyperedge table from `a+b>c` equations, which get the ids r1, r2 and so on.
pub fn table(equations: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let row = |(number, equation): (usize, &str)| {
        format!("{}\tNone\tNone\tr{number}\n", equation.replace('+', ";").replace('>', "\t"))
    };
    let rows: String =
        (1..).zip(equations).map(|(number, equation)| row((number, equation.as_ref()))).collect();
    format!("#Tail\tHead\tPosReg\tNegReg\tID\n{rows}")
}

pub fn gzipped(content: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(content.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn utf16(text: &str, is_big_endian: bool) -> Vec<u8> {
    text.encode_utf16()
        .flat_map(|unit| if is_big_endian { unit.to_be_bytes() } else { unit.to_le_bytes() })
        .collect()
}

/// RDF/XML in another syntax, by way of a conforming parser.
pub fn converted(xml: &[u8], format: oxrdfio::RdfFormat) -> Vec<u8> {
    let mut writer = oxrdfio::RdfSerializer::from_format(format).for_writer(Vec::new());
    for quad in oxrdfio::RdfParser::from_format(oxrdfio::RdfFormat::RdfXml).lenient().for_slice(xml)
    {
        writer.serialize_quad(&quad.unwrap()).unwrap();
    }
    writer.finish().unwrap()
}

/// A model in COBRA's JSON from lines of `id: 2 a + b > c | gene rule`. `<>` is reversible, and the
/// reaction `growth` is the objective.
pub fn model(lines: &str) -> String {
    let mut metabolites = std::collections::BTreeSet::new();
    let mut reaction = |line: &str| {
        let (line, rule) = line.split_once('|').unwrap_or((line, ""));
        let (id, equation) = line.trim().split_once(':').unwrap();
        let mut amounts = serde_json::Map::new();
        for (side, sign) in equation.replace('<', "").split('>').zip([-1.0, 1.0]) {
            for term in side.split('+').map(words).filter(|term| !term.is_empty()) {
                let name = term.last().unwrap().clone();
                amounts.insert(name.clone(), (sign * term[0].parse().unwrap_or(1.0)).into());
                metabolites.insert(name);
            }
        }
        serde_json::json!({
            "id": id,
            "metabolites": amounts,
            "lower_bound": if equation.contains('<') { -10 } else { 0 },
            "upper_bound": 10,
            "gene_reaction_rule": rule.trim(),
            "objective_coefficient": u8::from(id == "growth"),
        })
    };
    let reactions: Vec<_> = lines.lines().map(&mut reaction).collect();
    let metabolite = |id: &String| serde_json::json!({"id": id, "compartment": if id.ends_with("_e") { "e" } else { "c" }});
    serde_json::json!({"metabolites": Vec::from_iter(metabolites.iter().map(metabolite)), "reactions": reactions}).to_string()
}
