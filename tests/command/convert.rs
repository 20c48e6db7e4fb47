//! `wsp convert`, and tables as input.

use std::fs;

use serde_json::{Value, json};

use crate::common::wsp;
use crate::run;

#[test]
fn a_table_and_its_exclusions_convert_to_course_text() {
    let folder = tempfile::tempdir().unwrap();
    let pairs = folder.path().join("pairs.csv");
    fs::write(&pairs, "Order,Pay\n").unwrap();
    let ran = wsp(
        &[
            "convert",
            "-",
            "--exclusions",
            pairs.to_str().unwrap(),
            "--to",
            "course",
        ],
        ",Order,Pay\nSales,x,\nFinance,x,x\n",
    );
    assert_eq!(
        ran.out,
        "#Steps: 2\n#Users: 2\n#Constraints: 3\n\
         Authorisations u1 s1\nAuthorisations u2 s1 s2\nSeparation-of-duty s1 s2\n"
    );
    assert!(ran.err.contains("--rows steps") && ran.err.contains("course text has no names"));
}

#[test]
fn a_question_names_its_cell_and_prints_the_flag_that_answers_it() {
    let table = "user,step,access\nNorth,Order,Full\nSouth,Order,Read only\n";
    let asked = wsp(&["solve", "-"], table);
    assert_eq!((asked.status, asked.out.as_str()), (2, ""));
    assert!(
        asked.err.contains("cell C3") && asked.err.contains("--word 'Read only=no'"),
        "{}",
        asked.err
    );
    let answered = wsp(&["solve", "-", "--word", "Read only=no"], table);
    assert_eq!(answered.out, "sat\nOrder: North\n");
}

#[test]
fn tables_are_added_to_a_policy_file() {
    let more = run(
        "solve www/examples/procurement.json --with -",
        "Employee,Role\nEmployee 26,Controller\n",
    );
    assert_eq!(more.status, 0, "{}", more.err);
}

/// Files that users hold must keep their meaning. Never regenerate these fixtures.
#[test]
fn version_1_files_and_seeds_stay_the_same() {
    let file = "tests/fixtures/v1/policy.json";
    assert_eq!(
        wsp(&["convert", file, "--to", "json"], "").json(),
        serde_json::from_slice::<Value>(&fs::read(file).unwrap()).unwrap()
    );
    let generated = run("generate --steps 8..12 --authorized 30..60 --seed 7", "").out;
    assert_eq!(
        generated,
        fs::read_to_string("tests/fixtures/v1/seed-7.json").unwrap()
    );
}

#[test]
fn convert_warns_of_a_file_too_large_to_read_back() {
    let convert = |target: &str, count: usize, name: &str| {
        let steps = Vec::from_iter((0..count).map(|index| format!("Step {index}")));
        let table = format!("user,{}\n{name}{}\n", steps.join(","), ",x".repeat(count));
        let exclusion = json!({"type": "exclusion", "steps": steps});
        let policy = json!({"steps": steps, "resources": [name], "constraints": [exclusion]});
        let input = if target == "json" {
            table
        } else {
            policy.to_string()
        };
        let ran = wsp(&["convert", "-", "--to", target], &input);
        assert!(ran.status == 0 && !ran.out.is_empty(), "{}", ran.err);
        let warning = ran.err.split_once("cannot read it back: ");
        warning.map(|(_, cause)| cause.to_string())
    };
    assert_eq!(convert("json", 3, "Ann"), None);
    assert_eq!(convert("course", 3, "Ann"), None);
    // A policy file names the resource once for each step.
    let cause = convert("json", 600, &"n".repeat(100_000)).unwrap();
    assert!(cause.contains("50 MB"), "{cause}");
    // Course text has a line for each pair of an exclusion.
    let cause = convert("course", 1_415, "Ann").unwrap();
    assert!(cause.contains("1,000,000 constraints"), "{cause}");
}
