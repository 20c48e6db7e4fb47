//! What all commands share: limits, exit statuses, pipes and the help.

use std::fs;

use crate::common::{command, wsp};
use crate::{GEARBOX, STUCK, run};

#[test]
fn limits_give_status_3_and_bad_input_gives_2() {
    let hard = run(
        "generate --steps 125 --authorized 100 --resource-share 12 --density 50",
        "",
    )
    .out;
    let ran = wsp(&["solve", "-", "--time-limit", "0"], &hard);
    assert_eq!((ran.status, ran.out.as_str()), (3, "unknown\n"));
    assert_eq!(
        run("explain - --json --time-limit 0", &hard).json()["partial"],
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
