//! Knock-outs, screens and `why` against brute force, on seeded random tables.

use crate::random_networks::*;

#[test]
fn knockouts_and_screens_agree_with_brute_force() {
    let mut random = fastrand::Rng::with_seed(11);
    let mut changed = 0;
    for _ in 0..40 {
        let case = Case::random(&mut random);
        let project = case.project();
        let targets: Vec<_> = members(case.vertices() & !1).collect();
        let question = format!(
            "--source v0 --only-sources --each {}",
            targets.iter().map(|t| format!("v{t}")).collect::<Vec<_>>().join(" ")
        );
        let (edge, vertex) = (random.u32(..11), *random.choice(&targets).unwrap());
        for (result, &target) in project
            .lines(&format!("infer {question} --knockout r{} v{vertex}", edge + 1))
            .iter()
            .zip(&targets)
        {
            assert_eq!(result["weight"].as_f64(), case.shortest(target, 1 << edge, 1 << vertex));
            assert_eq!(result["unperturbed"]["weight"].as_f64(), case.shortest(target, 0, 0));
            changed += usize::from(result["weight"] != result["unperturbed"]["weight"]);
        }
        project.ok("verify last");
        for (result, &target) in project.lines(&format!("screen {question}")).iter().zip(&targets) {
            for loss in result["screen"].as_array().into_iter().flatten() {
                let after = case.shortest(target, 1 << (number(&loss["id"]) - 1), 0);
                assert_eq!(
                    loss["extra_weight"].as_f64(),
                    after.map(|after| after - result["weight"].as_f64().unwrap())
                );
            }
        }
    }
    assert!(changed > 20);
}

#[test]
fn why_finds_the_fewest_sources_and_a_true_cause() {
    let mut random = fastrand::Rng::with_seed(12);
    let mut cycles = 0;
    for _ in 0..60 {
        let case = Case::random(&mut random);
        let project = case.project();
        let reached = case.reached(u32::MAX, 1, 0);
        for target in members(case.vertices() & !reached) {
            let answer =
                project.json(&format!("why --target v{target} --source v0 --only-sources"));
            let works = |extra: u32| {
                extra >> target & 1 == 0 && case.reached(u32::MAX, 1 | extra, 0) >> target & 1 == 1
            };
            let extra = answer["added_sources"]
                .as_array()
                .map(|ids| ids.iter().fold(0, |mask, id| mask | 1 << number(id)));
            assert!(extra.is_none_or(works));
            assert_eq!(
                extra.map(u32::count_ones),
                (0..1 << VERTICES).filter(|&extra| works(extra)).map(u32::count_ones).min()
            );

            assert!(!answer["blockers"][0].is_null());
            for blocker in answer["blockers"].as_array().unwrap() {
                let entities: Vec<_> =
                    blocker["entities"].as_array().unwrap().iter().map(number).collect();
                assert!(entities.iter().all(|entity| reached >> entity & 1 == 0));
                for (at, reaction) in blocker["reactions"].as_array().unwrap().iter().enumerate() {
                    let (tail, head) = case.0[number(reaction) as usize - 1];
                    assert!(
                        head >> entities[at] & 1 == 1
                            && tail >> entities[(at + 1) % entities.len()] & 1 == 1
                    );
                    cycles += 1;
                }
                assert!(
                    blocker["kind"] == "cycle"
                        || case.0.iter().all(|(_, head)| head >> entities[0] & 1 == 0)
                );
            }
        }
    }
    assert!(cycles > 20);
}
