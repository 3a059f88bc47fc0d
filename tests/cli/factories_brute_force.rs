//! Factories against brute force, under every balance.

use crate::random_models::*;
use crate::random_networks::{members, number};
use crate::support::*;

/// Calls `check` with random models, each balance, and a target that the model has.
fn for_random_questions(seed: u64, mut check: impl FnMut(&Model, &Project, Balance, usize)) {
    let mut random = fastrand::Rng::with_seed(seed);
    for _ in 0..100 {
        let model = Model::random(&mut random);
        let is_made = |metabolite| model.touches(u32::MAX, metabolite, 1);
        if (1..METABOLITES).all(is_made) {
            let project = model.project();
            for balance in BALANCES {
                check(&model, &project, balance, random.usize(1..METABOLITES));
            }
        }
    }
}

fn lightest(model: &Model, sets: impl IntoIterator<Item = u32>) -> Option<f64> {
    sets.into_iter().map(|set| model.weight(set)).min().map(f64::from)
}

#[test]
fn the_lightest_factory_for_one_target_for_two_and_for_either() {
    let mut found = [0; 2];
    for_random_questions(41, |model, project, balance, target| {
        let other = target % (METABOLITES - 1) + 1;
        let ask = |goal: String| {
            project.weight(&format!("{} --weights w --target {goal}", balance.flags))
        };
        let expected = lightest(model, model.factories(balance, &[target]));
        assert_eq!(ask(format!("m{target}")), expected);
        assert_eq!(
            ask(format!("m{target} m{other}")),
            lightest(model, model.factories(balance, &[target, other]))
        );
        let loose = Balance { open: balance.open | 1 << target | 1 << other, ..balance };
        let either = [target, other].map(|one| model.factories(loose, &[one])).concat();
        assert_eq!(ask(format!("m{target} m{other} --any")), lightest(model, either));
        found[usize::from(expected.is_some())] += 1;
    });
    assert!(found.iter().all(|&count| count > 5), "{found:?}");
}

#[test]
fn alternatives_are_all_minimal_factories_and_their_fluxes_balance() {
    let mut listed = 0;
    for_random_questions(42, |model, project, balance, target| {
        let mut sets = Vec::new();
        let results = project.lines(&format!(
            "infer {} --weights w --target m{target} --alternatives all",
            balance.flags
        ));
        project.ok("verify last --strict");
        for result in results.iter().filter(|result| result["status"] == "optimal") {
            let (mut set, mut net) = (0, [0; METABOLITES]);
            for step in result["steps"].as_array().unwrap() {
                let (id, is_reversed) = (number(&step["reaction"]), step["reversed"] == true);
                let flux = step["flux"].as_f64().unwrap() as i64 * if is_reversed { -1 } else { 1 };
                set |= 1 << (2 * id + u32::from(is_reversed));
                for (sum, amount) in net.iter_mut().zip(model.0[id as usize].amounts) {
                    *sum += flux * amount;
                }
            }
            let may_pile_up = |at: usize| at == target || balance.open >> at & 1 == 1;
            assert!(
                net[target] > 0
                    && (1..METABOLITES).all(|at| net[at] == 0 || (net[at] > 0 && may_pile_up(at)))
            );
            sets.push(set);
        }
        assert!(sets.is_sorted_by_key(|&set| model.weight(set)));
        listed += sets.len();
        sets.sort_unstable();
        assert_eq!(sets, model.factories(balance, &[target]));
    });
    assert!(listed > 200, "{listed}");
}

#[test]
fn knockouts_and_screens_follow_the_gene_rules() {
    let mut pairs = 0;
    for_random_questions(43, |model, project, balance, target| {
        let all = model.factories(balance, &[target]);
        if all.is_empty() || !(0..4).all(|gene| model.has_gene(gene)) {
            return;
        }
        let without = |lost: u32| {
            lightest(model, all.iter().copied().filter(|&set| model.survives(set, lost)))
        };
        let flags = format!("{} --weights w --target m{target}", balance.flags);
        assert_eq!(project.weight(&format!("{flags} --knockout g0 g1")), without(3));

        let result = project.json(&format!("screen {flags}"));
        project.ok("verify last --strict");
        for loss in result["screen"].as_array().unwrap() {
            let id = number(&loss["id"]);
            let after = match loss["kind"] == "protein" {
                true => without(1 << id),
                false => {
                    lightest(model, all.iter().copied().filter(|set| set >> (2 * id) & 3 == 0))
                }
            };
            assert_eq!(
                loss["extra_weight"].as_f64(),
                after.map(|after| after - without(0).unwrap())
            );
        }
        let result = project.json(&format!("screen {flags} --size 2"));
        project.ok("verify last --strict");
        let mask = |set: &serde_json::Value| {
            set.as_array().unwrap().iter().map(|gene| 1 << number(gene)).sum()
        };
        let mut sets: Vec<u32> = result["cut_sets"].as_array().unwrap().iter().map(mask).collect();
        sets.sort_unstable();
        pairs += sets.iter().filter(|&&set| members(set).count() == 2).count();
        assert_eq!(
            sets,
            minimal((0..16u32).filter(|&lost| lost.count_ones() <= 2 && without(lost).is_none()))
        );
    });
    assert!(pairs > 30, "{pairs}");
}

#[test]
fn both_orders_of_inhibition() {
    let mut changed = [0; 2];
    for_random_questions(44, |model, project, balance, target| {
        let all = model.factories(balance, &[target]);
        let first =
            |&set: &u32| !model.inhibitors(set).any(|inhibitor| model.touches(set, inhibitor, 1));
        let can_be_made = |set: u32, inhibitor: usize| {
            model.touches(set, 0, -1) && !model.factories(balance, &[inhibitor]).is_empty()
        };
        let second = |&set: &u32| {
            first(&set) && !model.inhibitors(set).any(|inhibitor| can_be_made(set, inhibitor))
        };
        let flags = format!("{} --weights w --target m{target} --avoid-inhibition", balance.flags);
        let weights = [
            lightest(model, all.iter().copied()),
            lightest(model, all.iter().copied().filter(first)),
            lightest(model, all.iter().copied().filter(second)),
        ];
        assert_eq!(project.weight(&format!("{flags} first")), weights[1]);
        // Here no factory runs without the medium, so that is always the source that it uses.
        if (1..METABOLITES).all(|any| {
            model.factories(BALANCES[0], &[any]).iter().all(|&set| model.touches(set, 0, -1))
        }) {
            assert_eq!(project.weight(&format!("{flags} second")), weights[2]);
            changed[1] += usize::from(weights[1] != weights[2]);
        }
        changed[0] += usize::from(weights[0] != weights[1]);
    });
    assert!(changed.iter().all(|&count| count > 1), "{changed:?}");
}
