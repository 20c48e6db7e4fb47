//! The engine against CP-SAT and CaDiCaL. `WSP_BASELINE` names the first one's script, beside which
//! lies the other's, and `WSP_PYTHON` a Python that has both. They leave out building the model.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use wsp_formats::{CourseText, write_json};
use wsp_model::policy::Policy;

use crate::generated::{FAMILIES, mixed};
use crate::literature::{AT_MOST_AND_AT_LEAST, LIKE_THE_HARD_SET, UNEVEN_RIGHTS, few_resources};
use crate::{corpus, engine};

/// Runs the script's `solve` on each file in one process, as importing OR-Tools is slow.
const DRIVER: &str = "
import json, os, sys
sys.path.insert(0, os.path.dirname(sys.argv[1]))
import cadical, cpsat, wsp
for path in sys.argv[3:]:
    text, how = open(path).read(), sys.argv[2]
    found = cadical.solve(json.loads(text), 30.0) if how == 'cadical' else cpsat.solve(wsp.parse(text), how, 60.0)
    print('%s %f' % found, flush=True)
";

/// Any other way to solve is one of the CP-SAT script's encodings.
const CADICAL: &str = "cadical";

/// Each verdict with its time.
fn baseline(instances: &[Policy], encoding: &str) -> Vec<(String, f64)> {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let files = instances.iter().enumerate().map(|(index, policy)| {
        let (path, mut text) = (folder.path().join(index.to_string()), Vec::new());
        let written = if encoding == CADICAL {
            write_json(policy, &mut text)
        } else {
            CourseText::new(policy)
                .expect("a policy without routes")
                .write(&mut text)
        };
        written
            .and_then(|()| std::fs::write(&path, text))
            .expect("a writable folder");
        path
    });
    let mut python = Command::new(std::env::var("WSP_PYTHON").unwrap_or("python3".into()))
        .args([
            "-B",
            "-c",
            DRIVER,
            &std::env::var("WSP_BASELINE").expect("set WSP_BASELINE to cpsat.py"),
            encoding,
        ])
        .args(files)
        .stdout(Stdio::piped())
        .spawn()
        .expect("Python");
    let lines = BufReader::new(python.stdout.take().expect("piped"))
        .lines()
        .map_while(Result::ok);
    let results: Vec<_> = lines
        .filter_map(|line| {
            line.split_once(' ')
                .and_then(|(verdict, seconds)| Some((verdict.into(), seconds.parse().ok()?)))
        })
        .collect();
    assert!(
        python.wait().expect("Python").success() && results.len() == instances.len(),
        "the baseline failed"
    );
    results
}

/// Prints one line, and returns the total times of the baseline and the engine.
fn race(name: &str, instances: &[Policy], encoding: &str) -> (f64, f64) {
    let (mut theirs, mut ours, mut satisfiable, mut timeouts) = (0.0, 0.0, 0, 0);
    let mut behind = 0;
    for (index, ((expected, their_time), policy)) in baseline(instances, encoding)
        .into_iter()
        .zip(instances)
        .enumerate()
    {
        let (verdict, our_time) = engine(policy);
        assert!(
            expected == "unknown" || verdict.word() == expected,
            "{name}, instance {index}: the baseline says {expected}"
        );
        (theirs, ours) = (theirs + their_time, ours + our_time);
        satisfiable += usize::from(verdict.word() == "sat");
        behind += usize::from(our_time > 2.0 * their_time + 0.05);
        timeouts += usize::from(expected == "unknown");
    }
    println!(
        "{name}: {} instances ({satisfiable} sat), baseline {theirs:.2} s ({timeouts} timed out), \
         engine {ours:.3} s, ratio {:.1}; {behind} took over twice the baseline's time plus 50 ms",
        instances.len(),
        theirs / ours
    );
    (theirs, ours)
}

pub(crate) fn hard_set() {
    race(
        "hard set",
        &corpus::instances()
            .filter(corpus::Instance::is_hard)
            .map(|instance| instance.policy)
            .collect::<Vec<_>>(),
        "pattern",
    );
}

pub(crate) fn unseen() {
    for (name, recipe, count) in [
        ("like the hard set", LIKE_THE_HARD_SET, 10),
        ("50 steps, 500 resources of 1 to 25 steps", UNEVEN_RIGHTS, 8),
    ] {
        race(
            name,
            &(1..=count)
                .map(|seed| recipe.policy(seed))
                .collect::<Vec<_>>(),
            "pattern",
        );
    }
}

pub(crate) fn cadical() {
    race(
        "8 to 12 resources",
        &(1..=200).map(few_resources).collect::<Vec<_>>(),
        CADICAL,
    );
    let policies: Vec<Policy> = (1..=4)
        .map(|seed| AT_MOST_AND_AT_LEAST.policy(seed))
        .collect();
    race("45 steps, 450 resources", &policies, CADICAL);
}

pub(crate) fn families() {
    let times = FAMILIES.iter().map(|family| {
        race(
            &family.to_string(),
            &(1..=5).map(|seed| family.policy(seed)).collect::<Vec<_>>(),
            "pattern",
        )
    });
    let (theirs, ours) = times.fold((0.0, 0.0), |total, times| {
        (total.0 + times.0, total.1 + times.1)
    });
    println!(
        "total: CP-SAT {theirs:.1} s, engine {ours:.2} s, ratio {:.0}",
        theirs / ours
    );
}

pub(crate) fn agreement() {
    race(
        "mixed policies, verdicts all equal",
        &(0..3000).map(mixed).collect::<Vec<_>>(),
        "direct",
    );
}
