//! Measures on the public instances in `WSP_CORPUS`.

use std::path::PathBuf;
use std::time::Duration;

use wsp_analysis::{OwnedScenario, diagnose};
use wsp_import::{ReadOptions, read};
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Policy, Question, WhatIf};
use wsp_solver::solve::{Confirmation, confirm};

use crate::{engine, heap, timed};

pub(crate) struct Instance {
    pub name: String,
    pub policy: Policy,
    pub verdict: String,
}

fn folder() -> PathBuf {
    std::env::var_os("WSP_CORPUS")
        .expect("set WSP_CORPUS to the folder that holds expected.tsv")
        .into()
}

fn load(name: &str, resources: Option<usize>) -> Policy {
    let options = ReadOptions {
        resources,
        ..ReadOptions::default()
    };
    read(&std::fs::read(folder().join(name)).expect(name), &options)
        .expect(name)
        .policy
}

fn expected() -> Vec<(String, Option<usize>, String)> {
    let table = std::fs::read_to_string(folder().join("expected.tsv")).expect("expected.tsv");
    let rows = table
        .lines()
        .skip(1)
        .map(|row| row.split('\t').collect::<Vec<_>>());
    rows.map(|cells| (cells[0].into(), cells[1].parse().ok(), cells[2].into()))
        .collect()
}

pub(crate) fn instances() -> impl Iterator<Item = Instance> {
    expected()
        .into_iter()
        .map(|(name, resources, verdict)| Instance {
            policy: load(&name, resources),
            name,
            verdict,
        })
}

impl Instance {
    pub(crate) fn is_hard(&self) -> bool {
        self.name.contains("hard")
    }
}

pub(crate) fn rows() {
    let mut times = Vec::new();
    for Instance {
        name,
        policy,
        verdict,
    } in instances().filter(|instance| !instance.is_hard())
    {
        let (found, seconds) = engine(&policy);
        assert_eq!(found.word(), verdict, "{name}");
        times.push((
            seconds,
            format!("{name} with {} resources", policy.resources().len()),
        ));
    }
    times.sort_by(|a, b| b.0.total_cmp(&a.0));
    println!("{} rows, all right. The slowest:", times.len());
    times
        .iter()
        .take(3)
        .for_each(|(seconds, name)| println!("  {:.1} ms  {name}", seconds * 1e3));
}

/// Every row with no plan: the time to confirm it, against the time to find the verdict.
pub(crate) fn confirming() {
    let group_of = |instance: &Instance| match instance.policy.steps().len() {
        _ if instance.is_hard() => "the hard set",
        0..=20 => "up to 20 steps",
        _ => "the other rows",
    };
    for group in ["up to 20 steps", "the hard set", "the other rows"] {
        let (mut count, mut solving, mut confirming, mut largest_heap) = (0, 0.0, 0.0, 0);
        let mut slowest = (0.0, String::new());
        for Instance { name, policy, .. } in
            instances().filter(|row| row.verdict == "unsat" && group_of(row) == group)
        {
            let check = || {
                finish(confirm(
                    &policy,
                    &Question::default(),
                    &Budget::new(Some(Duration::from_secs(60))),
                ))
            };
            let (confirmation, seconds) = timed(check);
            assert_eq!(confirmation, Confirmation::Confirmed, "{name}");
            largest_heap = largest_heap.max(heap::peak_bytes(|| assert_eq!(check(), confirmation)));
            count += 1;
            solving += engine(&policy).1;
            confirming += seconds;
            if seconds > slowest.0 {
                slowest = (seconds, name);
            }
        }
        println!(
            "{group}: all {count} confirmed, in {:.1}× the engine's time; \
             slowest {:.1} ms ({}); largest heap {:.2} MB",
            confirming / solving,
            slowest.0 * 1e3,
            slowest.1,
            largest_heap as f64 / 1e6
        );
    }
}

pub(crate) fn diagnosis() {
    let limit = Duration::from_secs(20);
    let group_of = |instance: &Instance| match instance.policy.steps().len() {
        _ if !instance.name.starts_with("course") => None,
        _ if instance.is_hard() => Some("the hard set"),
        0..=10 => Some("up to 10 steps"),
        11..=20 => Some("11 to 20 steps"),
        _ => None,
    };
    for group in ["up to 10 steps", "11 to 20 steps", "the hard set"] {
        let (mut slowest, mut count, mut complete) = ((0.0, String::new()), 0, 0);
        for Instance { name, policy, .. } in
            instances().filter(|instance| group_of(instance) == Some(group))
        {
            let (found, seconds) = timed(|| {
                finish(diagnose(
                    OwnedScenario::new(&policy, &WhatIf::default()).scenario(),
                    5,
                    &Budget::new(Some(limit)),
                    &mut |_| {},
                ))
            });
            if name.contains("hard") {
                let minimal = found.conflict.as_ref().map(|conflict| conflict.minimal);
                println!(
                    "  {name}: {seconds:.1} s, complete: {}, confirmed: {}, conflict minimal: {minimal:?}, repairs: {}",
                    found.complete,
                    found.findings_confirmed,
                    found.repairs.list.len()
                );
            }
            (count, complete) = (
                count + 1,
                complete + usize::from(found.complete && found.findings_confirmed),
            );
            if seconds > slowest.0 {
                slowest = (seconds, name);
            }
        }
        println!(
            "{group}: {complete} of {count} complete and confirmed within {limit:?}; slowest {:.1} ms ({})",
            slowest.0 * 1e3,
            slowest.1
        );
    }
}

pub(crate) fn memory() {
    let grants = std::fs::read_dir(folder().join("grants"))
        .expect("grants")
        .flatten()
        .map(|file| (format!("grants/{}", file.file_name().display()), None));
    let files = expected()
        .into_iter()
        .map(|(name, resources, _)| (name, resources))
        .chain(grants);
    let peaks = files.map(|(name, resources)| {
        (
            heap::peak_bytes(|| drop(engine(&load(&name, resources)))),
            name,
        )
    });
    let (bytes, name) = peaks.max().expect("files");
    println!(
        "largest heap to read and solve a file: {:.1} MB ({name})",
        bytes as f64 / 1e6
    );
}
