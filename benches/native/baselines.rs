//! The engine against CP-SAT. `WSP_BASELINE` names the script, and `WSP_PYTHON` a Python that
//! has OR-Tools. The script reports its solve time without model building.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use wsp_explorer::Policy;
use wsp_explorer::internals::CourseText;

use crate::generated::{FAMILIES, mixed};
use crate::{corpus, engine};

/// Runs the script's `solve` on each file in one process, as importing OR-Tools is slow.
const DRIVER: &str = "
import os, sys
sys.path.insert(0, os.path.dirname(sys.argv[1]))
import cpsat, wsp
for path in sys.argv[3:]:
    print('%s %f' % cpsat.solve(wsp.parse(open(path).read()), sys.argv[2], 60.0), flush=True)
";

fn cp_sat(instances: &[Policy], encoding: &str) -> Vec<(String, f64)> {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let files = instances.iter().enumerate().map(|(index, policy)| {
        let (path, mut text) = (folder.path().join(index.to_string()), Vec::new());
        CourseText::new(policy)
            .expect("a policy without routes")
            .write(&mut text)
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

/// Prints one line, and returns the total times of CP-SAT and the engine.
fn race(name: &str, instances: &[Policy], encoding: &str) -> (f64, f64) {
    let (mut theirs, mut ours, mut satisfiable, mut timeouts) = (0.0, 0.0, 0, 0);
    for (index, ((expected, their_time), policy)) in cp_sat(instances, encoding)
        .into_iter()
        .zip(instances)
        .enumerate()
    {
        let (verdict, our_time) = engine(policy);
        assert!(
            expected == "unknown" || verdict.word() == expected,
            "{name}, instance {index}: CP-SAT says {expected}"
        );
        (theirs, ours) = (theirs + their_time, ours + our_time);
        satisfiable += usize::from(verdict.word() == "sat");
        timeouts += usize::from(expected == "unknown");
    }
    println!(
        "{name}: {} instances ({satisfiable} sat), CP-SAT {theirs:.2} s ({timeouts} timed out), engine {ours:.3} s, ratio {:.0}",
        instances.len(),
        theirs / ours
    );
    (theirs, ours)
}

pub fn hard_set() {
    race(
        "hard set",
        &corpus::instances()
            .filter(corpus::Instance::is_hard)
            .map(|instance| instance.policy)
            .collect::<Vec<_>>(),
        "pattern",
    );
}

pub fn families() {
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

pub fn agreement() {
    race(
        "mixed policies, verdicts all equal",
        &(0..3000).map(mixed).collect::<Vec<_>>(),
        "direct",
    );
}
