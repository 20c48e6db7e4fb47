//! The `wsp` command, as its users run it.
#![cfg(feature = "cli")]

mod common;

use std::fs;

use common::{command, wsp};
use serde_json::{Value, json};

const GEARBOX: &str = "www/examples/gearbox.json";
const STUCK: &str = r#"{"version": 1, "steps": ["a", "b"], "resources": ["x", "y"],
  "authorizations": {"a": ["x"], "b": ["x"]}, "constraints": [{"type": "exclusion", "steps": ["a", "b"]}]}"#;

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn both_algorithms_reproduce_every_reference_trace() {
    let names = (1..=24)
        .map(|number| format!("{number:02}"))
        .chain(["gearbox".into()]);
    for (name, algorithm) in names.flat_map(|name| [(name.clone(), "pb"), (name, "mpb")]) {
        let ran = wsp(
            &[
                "trace",
                &format!("tests/traces/{name}.txt"),
                "--algorithm",
                algorithm,
            ],
            "",
        );
        assert_eq!(
            ran.out,
            fs::read_to_string(format!("tests/traces/{name}.{algorithm}.tsv")).unwrap(),
            "{name} {algorithm}"
        );
    }
}

#[test]
fn every_algorithm_gives_an_answer_that_check_accepts() {
    for algorithm in ["auto", "mpb", "pb", "cr13", "co14"] {
        let solved = wsp(&["solve", GEARBOX, "--algorithm", algorithm], "");
        assert!(solved.status == 0 && solved.out.starts_with("sat\nDesign: Design office\n"));
        assert_eq!(wsp(&["check", GEARBOX, "-"], &solved.out).status, 0);
        let stuck = wsp(&["solve", "-", "--algorithm", algorithm], STUCK);
        assert_eq!((stuck.status, stuck.out.as_str()), (1, "unsat\n"));
    }
    let answer = wsp(&["solve", GEARBOX, "--algorithm", "mpb", "--json"], "").json();
    assert_eq!(
        (
            &answer["verdict"],
            &answer["nodes"],
            &answer["plan"]["Design"]
        ),
        (&json!("sat"), &json!(19), &json!("Design office"))
    );
}

#[test]
fn check_lists_each_broken_rule() {
    let plan = "sat\nDesign: Main plant\nAssemble: Main plant\nCut gears: Machine shop\nHarden gears: Heat shop\nGrind gears: Main plant\n";
    let ran = wsp(&["check", GEARBOX, "-"], plan);
    let kinds: Vec<_> = ran
        .out
        .lines()
        .map(|line| line.split(':').next().unwrap())
        .collect();
    assert_eq!(
        (ran.status, kinds),
        (1, vec!["authorization", "missing", "exclusion"])
    );
    assert_eq!(wsp(&["check", GEARBOX, "-"], "unsat").status, 1);
    assert!(
        wsp(&["check", GEARBOX, "-"], "Desing: Main plant")
            .err
            .contains("line 1: there is no step named “Desing”; did you mean “Design”?")
    );
}

#[test]
fn explain_prints_the_documented_json() {
    let ran = wsp(&["explain", "-", "--json"], STUCK);
    let (found, rule) = (
        ran.json(),
        json!({"type": "exclusion", "steps": ["a", "b"]}),
    );
    assert_eq!(
        (ran.status, &found["conflict"]),
        (
            1,
            &json!({"constraints": [rule], "authorizations": ["a", "b"]})
        )
    );
    let grant = |step| json!([{"type": "grant", "step": step, "resource": "y"}]);
    assert_eq!(
        found["repairs"],
        json!([grant("a"), grant("b"), [{"type": "drop", "constraint": rule}]])
    );

    let found = wsp(&["explain", GEARBOX, "--json"], "").json();
    assert_eq!(
        (
            &found["unique"],
            found["critical"].as_array().unwrap().len()
        ),
        (&json!(true), 5)
    );
    assert!(
        found["unusable"]
            .as_array()
            .unwrap()
            .contains(&json!(["Inspect", "Main plant"]))
    );
    assert!(
        wsp(&["explain", "-"], STUCK)
            .out
            .contains("a and b must differ, but only x may do them.")
    );
}

#[test]
fn limits_give_status_3_and_bad_input_gives_2() {
    let hard = wsp(
        &[
            "generate",
            "--steps",
            "125",
            "--authorized",
            "100",
            "--resource-share",
            "12",
            "--density",
            "50",
        ],
        "",
    )
    .out;
    let ran = wsp(&["solve", "-", "--time-limit", "0"], &hard);
    assert_eq!((ran.status, ran.out.as_str()), (3, "unknown\n"));
    assert_eq!(
        wsp(&["explain", "-", "--json", "--time-limit", "0"], &hard).json()["partial"],
        true
    );
    for (most, status) in [("18", 3), ("19", 0)] {
        let ran = wsp(&["trace", GEARBOX, "--max-nodes", most], "");
        assert_eq!(
            (ran.status, ran.out.lines().count().to_string()),
            (status, most.into())
        );
    }
    for (args, input, cause) in [
        (&["solve", "missing.json"][..], "", "missing.json"),
        (&["solve", "-"], "p edge 2 1\ne 1 2", "--resources N"),
        (
            &["solve", "-", "--algorithm", "cr13"],
            &STUCK.replace("exclusion", "binding"),
            "exclusions only",
        ),
        (
            &["solve", "-", "--time-limit", "soon"],
            "",
            "number of seconds",
        ),
        (&["check", "-", "-"], "", "only one file"),
        (&["generate", "--steps", "9000"], "", "5,000 steps"),
    ] {
        let ran = wsp(args, input);
        assert!(
            ran.status == 2 && ran.out.is_empty() && ran.err.contains(cause),
            "{args:?}: {}",
            ran.err
        );
    }
}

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
        "#Steps: 2\n#Users: 2\n#Constraints: 3\nAuthorisations u1 s1\nAuthorisations u2 s1 s2\nSeparation-of-duty s1 s2\n"
    );
    assert!(ran.err.contains("--rows steps") && ran.err.contains("course text has no names"));
}

#[test]
fn a_team_is_a_level_of_the_trace() {
    let ran = wsp(
        &["trace", "-"],
        "#Steps: 1\n#Users: 2\nAuthorisations u1\nOne-team s1 (u1) (u2)",
    );
    assert_eq!(
        ran.out,
        "Team for s1\t1\tA\nTeam for s1\t2\tpass\ns1\t1\tpass\n"
    );
}

#[test]
fn a_closed_output_pipe_is_no_error() {
    for args in [
        &["generate", "--steps", "400"][..],
        &["lab", "--count", "1000"],
    ] {
        let mut child = command(args).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn lab_rows_name_the_seed_that_regenerates_their_instance() {
    let rows = wsp(
        &[
            "lab",
            "--steps",
            "8..12",
            "--authorized",
            "30..60",
            "--count",
            "2",
            "--seed",
            "5",
            "--algorithms",
            "mpb",
        ],
        "",
    )
    .out;
    let last: Vec<&str> = rows.lines().nth(2).unwrap().split(',').collect();
    let policy = wsp(
        &[
            "generate",
            "--steps",
            last[1],
            "--authorized",
            last[2],
            "--seed",
            last[0],
        ],
        "",
    )
    .out;
    assert_eq!(
        wsp(&["solve", "-", "--algorithm", "mpb", "--json"], &policy).json()["nodes"].to_string(),
        last[9]
    );
}

/// Files that users hold must keep their meaning. Never regenerate these fixtures.
#[test]
fn version_1_files_and_seeds_stay_the_same() {
    let file = "tests/fixtures/v1/policy.json";
    assert_eq!(
        wsp(&["convert", file, "--to", "json"], "").json(),
        parsed(&fs::read_to_string(file).unwrap())
    );
    let generated = wsp(
        &[
            "generate",
            "--steps",
            "8..12",
            "--authorized",
            "30..60",
            "--seed",
            "7",
        ],
        "",
    )
    .out;
    assert_eq!(
        generated,
        fs::read_to_string("tests/fixtures/v1/seed-7.json").unwrap()
    );
}

#[test]
fn tight_policies_with_a_plan_get_one() {
    for (name, resources) in [
        ("colourable.col", "7"),
        ("five-colours.col", "5"),
        ("five-steps.json", "5"),
        ("lists.json", "1"),
        ("two-exclusions.json", "1"),
    ] {
        let file = format!("tests/fixtures/verdicts/{name}");
        let solved = wsp(&["solve", &file, "--resources", resources], "");
        let check =
            |answer: &str| wsp(&["check", &file, "-", "--resources", resources], answer).status;
        assert_eq!(
            (solved.status, check(&solved.out), check("unsat")),
            (0, 0, 1),
            "{name}"
        );
    }
}

#[test]
fn a_no_plan_says_whether_it_is_confirmed() {
    for algorithm in ["auto", "mpb", "cr13"] {
        let ran = wsp(
            &[
                "solve",
                "-",
                "--json",
                "--confirm",
                "--algorithm",
                algorithm,
            ],
            STUCK,
        );
        assert_eq!(
            (ran.status, &ran.json()["confirmed"], ran.err.as_str()),
            (1, &json!(true), "")
        );
    }
    assert_eq!(
        wsp(&["solve", GEARBOX, "--json"], "")
            .json()
            .get("confirmed"),
        None
    );

    // The engine needs no look at the clock for this one, but the checker gets no time.
    let ran = wsp(&["solve", "-", "--json", "--time-limit", "0"], STUCK);
    assert_eq!((ran.status, &ran.json()["confirmed"]), (1, &json!(false)));
    assert!(ran.err.contains("--confirm"));
    let ran = wsp(&["solve", "-", "--confirm", "--time-limit", "0"], STUCK);
    assert_eq!((ran.status, ran.out.as_str()), (3, "unknown\n"));

    let found = wsp(&["explain", "-", "--json"], STUCK).json();
    assert_eq!(
        (&found["confirmed"], &found["findings_confirmed"]),
        (&json!(true), &json!(true))
    );
    assert_eq!(
        wsp(&["explain", GEARBOX, "--json"], "").json()["findings_confirmed"],
        true
    );
    let found = wsp(&["explain", "-", "--json", "--time-limit", "0"], STUCK).json();
    assert_eq!(
        (&found["confirmed"], &found["findings_confirmed"]),
        (&json!(false), &json!(false))
    );
}

#[test]
fn check_reads_answers_as_course_templates_print_them() {
    let check = |name: &str| {
        wsp(
            &[
                "check",
                "tests/fixtures/answers/policy.txt",
                &format!("tests/fixtures/answers/{name}.answer"),
            ],
            "",
        )
    };
    for name in ["comment", "several", "spelt-out", "unique", "with-heading"] {
        assert_eq!(check(name).status, 0, "{name}: {}", check(name).err);
    }
    assert_eq!(check("wrongly-unsat").status, 1);
    assert!(
        check("unique")
            .err
            .contains("not checked: “this is the only solution”")
    );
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
    let more = wsp(
        &["solve", "www/examples/procurement.json", "--with", "-"],
        "Employee,Role\nEmployee 26,Controller\n",
    );
    assert_eq!(more.status, 0, "{}", more.err);
}

#[test]
fn lab_measures_memory_on_request() {
    let last_column = |options: &[&str]| {
        let run = [
            "lab",
            "--steps",
            "14",
            "--authorized",
            "50..60",
            "--count",
            "1",
            "--algorithms",
            "cr13,mpb",
            "--time-limit",
            "60",
        ];
        let ran = wsp(&[&run, options].concat(), "");
        Vec::from_iter(
            ran.out
                .lines()
                .map(|line| line.rsplit(',').next().unwrap().to_owned()),
        )
    };
    assert_eq!(last_column(&[])[0], "mean_cut_height");
    let [header, cr13, mpb] = &last_column(&["--memory"])[..] else {
        panic!("not two rows")
    };
    let [cr13, mpb] = [cr13, mpb].map(|bytes| bytes.parse::<u64>().unwrap());
    // Cr13 has tables with an entry for each of the 16,384 subsets.
    assert!(
        header == "peak_bytes" && cr13 > 16_384 * 8 && (500..20_000).contains(&mpb),
        "{cr13} {mpb}"
    );
}

#[test]
fn a_trace_whose_reader_has_gone_still_gives_the_verdict() {
    // The trace must outgrow the output's buffer before the last step settles the verdict.
    let steps: Vec<String> = (0..300).map(|step| format!("{step:060}")).collect();
    for (last_list, status) in [(json!([]), 1), (json!(["x"]), 0)] {
        let mut policy = json!({"steps": steps, "resources": ["x"]});
        for step in &steps {
            policy["authorizations"][step] = json!(["x"]);
        }
        policy["authorizations"][&steps[299]] = last_list;

        let mut child = command(&["trace", "-"]).spawn().unwrap();
        drop(child.stdout.take());
        serde_json::to_writer(child.stdin.take().unwrap(), &policy).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(status));
    }
}

#[test]
fn the_help_agrees_with_the_manual() {
    let help = wsp(&["--help"], "").out;
    assert!(help.contains("BPMN"));
    let manual = fs::read_to_string("docs/command.md").unwrap();
    for status in 0..=3 {
        let start = format!("| {status} | ");
        let row = manual.lines().find_map(|line| line.strip_prefix(&start));
        let meaning = row.unwrap().trim_end_matches(" |");
        assert!(help.contains(&format!("{status}  {meaning}")), "{meaning}");
    }
    let next = wsp(&["next", "--help"], "").out;
    assert!(next.contains("Hold the case to this route") && !next.contains("of its own"));
    assert!(next.find("--route <") < next.find("Answers about tables"));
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
