//! Public instances with known answers. `WSP_CORPUS` names their folder, and scripts/test runs
//! these tests when it is set.

use std::fs;
use std::path::{Path, PathBuf};

use crate::common::wsp;

fn corpus() -> PathBuf {
    std::env::var_os("WSP_CORPUS")
        .expect("set WSP_CORPUS to the folder that holds expected.tsv")
        .into()
}

fn files_below(folder: &Path) -> Vec<String> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| {
            if path.is_dir() {
                files_below(&path)
            } else {
                vec![path.to_str().unwrap().into()]
            }
        })
        .collect()
}

#[test]
#[ignore = "needs WSP_CORPUS"]
fn every_policy_file_reads_and_every_published_answer_is_accepted() {
    let files: Vec<String> = files_below(&corpus())
        .into_iter()
        .filter(|file| {
            [".tsv", ".md", "LICENSE"]
                .iter()
                .all(|other| !file.ends_with(other))
        })
        .collect();
    assert!(!files.is_empty());
    for file in files {
        let ran = match file.strip_suffix("-solution.txt") {
            Some(stem) => wsp(&["check", &format!("{stem}.txt"), &file], ""),
            None => wsp(&["convert", &file, "--to", "json", "--resources", "3"], ""),
        };
        assert_eq!(ran.status, 0, "{file}: {}{}", ran.out, ran.err);
    }
}

#[test]
#[ignore = "needs WSP_CORPUS"]
fn every_verdict_is_the_expected_one_with_a_valid_plan() {
    let expected = fs::read_to_string(corpus().join("expected.tsv")).unwrap();
    assert!(expected.lines().count() > 1);
    for row in expected.lines().skip(1) {
        let [name, resources, verdict, _] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let path = corpus().join(name);
        let mut input = vec![path.to_str().unwrap()];
        if !resources.is_empty() {
            input.extend(["--resources", resources]);
        }
        let declared_steps = fs::read_to_string(&path)
            .unwrap()
            .lines()
            .next()
            .and_then(|line| line.strip_prefix("#Steps:")?.trim().parse::<usize>().ok());
        let algorithms: &[&str] = if declared_steps.is_some_and(|steps| steps <= 20) {
            &["auto", "mpb"]
        } else {
            &["auto"]
        };
        for algorithm in algorithms {
            let answer = wsp(
                &[
                    &["solve", "--confirm", "--algorithm", algorithm],
                    &input[..],
                ]
                .concat(),
                "",
            )
            .out;
            assert_eq!(
                answer.lines().next(),
                Some(verdict),
                "{name} with {algorithm}"
            );
            if verdict == "sat" {
                assert_eq!(
                    wsp(&[&["check"], &input[..], &["-"]].concat(), &answer).status,
                    0,
                    "{name}"
                );
            }
        }
    }
}

#[test]
#[ignore = "needs WSP_CORPUS"]
fn public_models_give_their_known_steps_routes_and_exclusions() {
    for (name, expected) in [
        ("miwg-Reference-A.2.0", [4, 3, 0]),
        ("miwg-Reference-C.1.1", [4, 3, 0]),
        ("camunda-FourEyesAdvanced", [4, 0, 2]),
        ("kogito-approval", [2, 0, 1]),
    ] {
        let file = corpus().join(format!("bpmn/{name}.bpmn"));
        let ran = wsp(&["convert", file.to_str().unwrap(), "--to", "json"], "");
        let policy = ran.json();
        let steps = policy["steps"].as_array().unwrap().len();
        let routes = policy["routes"].as_object().map_or(0, serde_json::Map::len);
        assert_eq!(
            [steps, routes, ran.out.matches(r#""exclusion""#).count()],
            expected,
            "{name}"
        );
    }
}
