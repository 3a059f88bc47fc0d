//! Whatever the bytes, a parser gives something sound or an error.
//!
//! The tests make a fixed number of seeded mutations. `scripts/fuzz` goes on for as long as it is told.

mod targets;

use std::time::{Duration, Instant};

const SPLINTERS: &[&[u8]] = &[
    b"<",
    b">",
    b"&",
    b"\"",
    b"\t",
    b"\n",
    b";",
    b",",
    b"\0",
    b"\xff",
    b"\xce",
    b"&#0;",
    b"&a;",
    b"<![CDATA[",
    b"<!--",
    b"<!DOCTYPE r [<!ENTITY a '&a;'>]>",
    b" rdf:parseType=\"Literal\"",
    b" rdf:parseType=\"Resource\"",
    b" xmlns:bp=\"\"",
    b" xml:base=\"\xce\xb1:\"",
    b"-1e999",
    b"#",
];

const ROUNDS: usize = 500;

fn mutated(seed: &[u8], random: &mut fastrand::Rng) -> Vec<u8> {
    let mut bytes = seed.to_vec();
    for _ in 0..random.usize(1..4) {
        let start = random.usize(..=bytes.len());
        let end = (start + random.usize(..60)).min(bytes.len());
        let from = random.usize(..seed.len());
        match random.u8(..4) {
            0 => drop(bytes.drain(start..end)),
            1 => {
                drop(bytes.splice(start..start, random.choice(SPLINTERS).unwrap().iter().copied()))
            }
            2 => drop(bytes.splice(start..end, seed[from..].iter().take(end - start).copied())),
            _ => bytes[start..end].iter_mut().take(1).for_each(|byte| *byte = random.u8(..)),
        }
    }
    bytes
}

fn setting(name: &str) -> Option<u64> {
    std::env::var(name).ok().map(|value| value.parse().unwrap())
}

#[test]
fn mutated_input_is_read_soundly_or_refused() {
    let (folder, seed) = (tempfile::tempdir().unwrap(), setting("FUZZ_SEED").unwrap_or(7));
    let (targets, mut random) = (targets::all(), fastrand::Rng::with_seed(seed));
    let share = Duration::from_secs(setting("FUZZ_SECONDS").unwrap_or(0)) / targets.len() as u32;
    for target in targets {
        let path = folder.path().join(target.name);
        let accepts = |bytes: &[u8]| {
            std::fs::write(&path, (target.pack)(bytes)).unwrap();
            let outcome = std::panic::catch_unwind(|| (target.read)(&path));
            outcome.unwrap_or_else(|_| {
                panic!("{}, seed {seed}: b\"{}\"", target.name, bytes.escape_ascii())
            })
        };
        assert!(accepts(&target.seed), "{}", target.name);
        // What is accepted is mutated further, which leads ever further from the seed.
        let (mut pool, mut tried, mut accepted, started) =
            (vec![target.seed.clone(); 32], 0, 0, Instant::now());
        while tried < ROUNDS || started.elapsed() < share {
            let bytes = mutated(random.choice(&pool).unwrap(), &mut random);
            tried += 1;
            if accepts(&bytes) && !bytes.is_empty() {
                accepted += 1;
                pool[random.usize(8..32)] = bytes;
            }
        }
        assert!(accepted < tried, "{} accepts anything", target.name);
        #[allow(clippy::print_stdout, reason = "the script's report")]
        {
            println!("{:<16} {tried:>9} inputs, {accepted:>8} accepted", target.name);
        }
    }
}
