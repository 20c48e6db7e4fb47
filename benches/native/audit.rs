//! The audit of generated organizations, and how its cost grows with the staff.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::time::{Duration, Instant};

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::{Value, json};
use wsp_analysis::{Audit, Depth, OwnedScenario, audit};
use wsp_import::{ReadOptions, read};
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Policy, WhatIf};
use wsp_solver::solve::{Decision, Verdicts};

const STEPS: usize = 30;
const PEOPLE: usize = 200;
/// The first roles are this small, and the other nine share the rest of the staff.
const SMALL_ROLES: [usize; 6] = [1, 2, 2, 3, 3, 4];
const ROLES: usize = 15;
const POLICIES: usize = 5;
const LIMIT: Duration = Duration::from_secs(20);

#[derive(Clone, Copy)]
struct Family {
    name: &'static str,
    second_roles: bool,
    /// Departments, ranks, and nine more rules of six other kinds.
    all_kinds: bool,
}

const FAMILIES: [Family; 4] = [
    Family {
        name: "one-role",
        second_roles: false,
        all_kinds: false,
    },
    Family {
        name: "two-roles",
        second_roles: true,
        all_kinds: false,
    },
    Family {
        name: "one-role-all-kinds",
        second_roles: false,
        all_kinds: true,
    },
    Family {
        name: "two-roles-all-kinds",
        second_roles: true,
        all_kinds: true,
    },
];

fn step(index: usize) -> String {
    format!("Step {index}")
}

/// With `copies` of each person.
fn organization(family: Family, seed: u64, copies: usize) -> Value {
    let random = &mut Pcg32::seed_from_u64(seed);
    let steps: Vec<String> = (0..STEPS).map(step).collect();
    let mut role_steps = Vec::new();
    for role in 0..ROLES {
        let count = random.random_range(2..=5);
        let mut own: BTreeSet<String> = steps.sample(random, count).cloned().collect();
        own.extend([step(role), step(role + ROLES)]);
        role_steps.push(Vec::from_iter(own));
    }
    let mut file = json!({"version": 2, "steps": steps, "constraints": rules(family, &steps, &role_steps, random)});
    add_process(&mut file, random);
    add_staff(&mut file, family, &role_steps, copies, random);
    file
}

fn rules(
    family: Family,
    steps: &[String],
    role_steps: &[Vec<String>],
    random: &mut Pcg32,
) -> Vec<Value> {
    let mut rules = Vec::new();
    for number in 0..42 {
        let within_a_role = number < 26;
        let among = if within_a_role {
            &role_steps[random.random_range(0..ROLES)]
        } else {
            steps
        };
        let kind = if number < 2 { "binding" } else { "exclusion" };
        rules.push(json!({"type": kind, "steps": Vec::from_iter(among.sample(random, 2))}));
    }
    if family.all_kinds {
        for kind in [
            "outranks",
            "outranks",
            "outranks",
            "same-department",
            "same-department",
            "different-departments",
        ] {
            rules.push(json!({"type": kind, "steps": Vec::from_iter(steps.sample(random, 2))}));
        }
        for kind in ["at-most", "at-least"] {
            rules.push(
                json!({"type": kind, "k": 3, "steps": Vec::from_iter(steps.sample(random, 4))}),
            );
        }
        rules.push(json!({"type": "capacity", "k": 4, "steps": steps}));
    }
    rules
}

/// Each step follows one or two of the three before it, and three runs of steps are optional.
fn add_process(file: &mut Value, random: &mut Pcg32) {
    let mut order = BTreeSet::new();
    for second in (1..STEPS).flat_map(|second| [second, second]) {
        order.insert([
            step(random.random_range(second.saturating_sub(3)..second)),
            step(second),
        ]);
    }
    file["order"] = json!(order);
    for route in 0..8 {
        let optional = [5..8, 13..16, 22..26].into_iter().enumerate();
        let skipped: Vec<usize> = optional
            .filter(|(bit, _)| route >> bit & 1 == 1)
            .flat_map(|(_, run)| run)
            .collect();
        let steps = (0..STEPS)
            .filter(|index| !skipped.contains(index))
            .map(step);
        file["routes"][format!("Route {route}")] = json!(Vec::from_iter(steps));
    }
}

fn add_staff(
    file: &mut Value,
    family: Family,
    role_steps: &[Vec<String>],
    copies: usize,
    random: &mut Pcg32,
) {
    let mut small = SMALL_ROLES
        .iter()
        .enumerate()
        .flat_map(|(role, &size)| vec![role; size]);
    let (mut everyone, mut members) = (Vec::new(), vec![BTreeSet::new(); ROLES]);
    let (mut departments, mut ranks) = (BTreeMap::<_, Vec<String>>::new(), BTreeMap::new());
    for person in 0..PEOPLE {
        let names = Vec::from_iter((0..copies).map(|copy| format!("Person {person}.{copy}")));
        let [first, second] = [(); 2].map(|()| random.random_range(SMALL_ROLES.len()..ROLES));
        members[small.next().unwrap_or(first)].extend(names.clone());
        if random.random_bool(0.4) && family.second_roles {
            members[second].extend(names.clone());
        }
        let (department, rank) = (random.random_range(0..5), random.random_range(0..4));
        departments
            .entry(format!("Department {department}"))
            .or_default()
            .extend(names.clone());
        ranks.extend(names.iter().map(|name| (name.clone(), rank)));
        everyone.extend(names);
    }
    file["resources"] = json!(everyone);
    for (role, (members, steps)) in members.iter().zip(role_steps).enumerate() {
        file["roles"][format!("Role {role}")] = json!({"members": members, "steps": steps});
    }
    if family.all_kinds {
        (file["departments"], file["ranks"]) = (json!(departments), json!(ranks));
    }
}

fn policy_of(file: &Value) -> Policy {
    read(file.to_string().as_bytes(), &ReadOptions::default())
        .expect("a generated policy is valid")
        .policy
}

/// The audit, its time, and that of each stage.
fn timed_audit(policy: &Policy) -> (Audit, f64, String) {
    let (start, brief) = (
        Instant::now(),
        OwnedScenario::new(policy, &WhatIf::default()),
    );
    let mut starts = BTreeMap::from([("Diagnosis".to_string(), 0.0)]);
    let mut note = |known: &Audit| {
        starts
            .entry(format!("{:?}", known.stage))
            .or_insert(start.elapsed().as_secs_f64());
    };
    let found = finish(audit(
        brief.scenario(),
        Depth::default(),
        &Budget::new(Some(LIMIT)),
        &mut note,
    ));
    let seconds = start.elapsed().as_secs_f64();
    let length = |from: f64| {
        starts
            .values()
            .copied()
            .filter(|&other| other > from)
            .fold(seconds, f64::min)
            - from
    };
    let stages = starts
        .iter()
        .map(|(stage, &from)| format!("{stage} {:.3}", length(from)));
    (found, seconds, Vec::from_iter(stages).join(", "))
}

/// Also writes the policies to target/audit, for the browser's benchmark.
pub(crate) fn organizations() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/audit");
    std::fs::create_dir_all(&folder).expect("target can be written");
    for family in FAMILIES {
        let has_plan = |&seed: &u64| {
            matches!(
                verdicts(&policy_of(&organization(family, seed, 1))).overall(),
                Decision::Plan(_)
            )
        };
        let (mut totals, mut slowest, mut complete) = ([0.0; 2], 0.0_f64, 0);
        for (number, seed) in (0..).filter(has_plan).take(POLICIES).enumerate() {
            for (total, copies) in totals.iter_mut().zip([1, 10]) {
                let file = organization(family, seed, copies);
                let name = format!("{}-{number}-x{copies}.json", family.name);
                std::fs::write(folder.join(&name), file.to_string())
                    .expect("target can be written");
                let (found, seconds, stages) = timed_audit(&policy_of(&file));
                println!(
                    "  {name}: {seconds:.3} s, complete: {} ({stages})",
                    found.is_complete()
                );
                *total += seconds;
                slowest = slowest.max(if copies == 1 { seconds } else { 0.0 });
                complete += usize::from(found.is_complete() && found.is_confirmed());
            }
        }
        println!(
            "{}: {complete} of {} complete and confirmed; slowest with {PEOPLE} people {slowest:.3} s; \
             ten times the people cost {:.1}×",
            family.name,
            2 * POLICIES,
            totals[1] / totals[0]
        );
    }
}

fn verdicts(policy: &Policy) -> Verdicts {
    let (routes, budget) = (policy.all_routes(), Budget::new(None));
    finish(Verdicts::decide(
        policy,
        &routes,
        &WhatIf::default(),
        &budget,
    ))
}
