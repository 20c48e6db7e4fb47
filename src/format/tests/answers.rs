//! Answers as people and their programs write them.

use crate::format::answer::{self, Answer};
use crate::policy::Named;
use crate::policy::sketch::{open, resources};

fn plan(positions: &[usize]) -> Answer {
    Answer::Plan(resources(positions).into_iter().map(Some).collect())
}

fn read(text: &str) -> Result<Answer, String> {
    let policy = open(2, 2, Vec::new());
    answer::read(&policy, text)
        .map(|read| read.answer)
        .map_err(|error| error.to_string())
}

#[test]
fn a_plan_is_found_among_headings_timings_and_remarks() {
    for text in [
        "\r\nsat\r\ns1: u2\r\ns2: u1\r\nthis is the only solution\r\n7ms",
        "SATISFIABLE\nS1: U2\nS2: U1\nOther solutions exist.\nSolved in 0.01 s",
        "Status: OPTIMAL\n=== Solution ===\n- Step 1 -> User 2\n- Step 2 -> User 1\n-----\nBranches: 4\nexe_time = 3",
        "Solution found:\nstep_1 = user_2,\nstep_2 = user_1\nSolution is unique: no",
        "File: week3.txt\nSteps: 2\nResult: sat\nAssignment:\ns01 assigned to u02\ns02 is assigned to u01",
        "Solving...\nSatisfiable: True\ns1 u2\ns2 u1",
        "sat\n1: 2\n2: 1",
        "sat\n['s1: u2', 's2: u1']",
        r#"{"s1": "u2", "s2": "u1"}"#,
        "s1: u2, s2: u1",
        "step,user\ns1,u2\ns2,u1\n# s2: u2",
    ] {
        assert_eq!(read(text), Ok(plan(&[1, 0])), "{text}");
    }
}

#[test]
fn no_plan_is_read_in_its_usual_spellings() {
    for text in [
        "\nunsat\n\n7ms",
        "unsat\nno solution\n0 ms",
        "s UNSATISFIABLE",
        "Solution Status: INFEASIBLE\nWall Clock Time: 0.01 seconds",
        "No solution found.",
        "Satisfiable: False",
        "The problem is not satisfiable",
    ] {
        assert_eq!(read(text), Ok(Answer::NoPlan), "{text}");
    }
}

#[test]
fn what_could_change_the_answer_is_never_passed_over() {
    for (text, cause) in [
        ("unsat\ns1: u1", "line 2: this and line 1 disagree"),
        (
            "sat\ns1: u1\ns2: u2\nStatus: INFEASIBLE",
            "line 4: this and line 1 disagree",
        ),
        ("Status: UNKNOWN\n60 s", "line 1: the answer is “unknown”"),
        (
            "sat\nStep 0: User 0\nStep 1: User 1",
            "line 2: there is no step named “Step 0”",
        ),
        (
            "sat\nStep 1: User 3",
            "line 2: there is no resource named “User 3”",
        ),
        (
            "sat\ns1: the only solution",
            "line 2: there is no resource named",
        ),
        (
            "sat\ns1: u1\nStep 1: User 2",
            "line 3: “s1” already has another resource",
        ),
        ("sat\n0: 0\n1: 1", "line 2: there is no step named “0”"),
        ("s1: u1, s2: u3", "line 1: there is no resource named"),
        ("sat\ns1", "line 2: expected “step: resource”"),
        ("probably unsat", "line 1: expected “step: resource”"),
        ("Time: 7ms", "the answer has no verdict"),
    ] {
        assert!(
            read(text).is_err_and(|message| message.starts_with(cause)),
            "{text}: {:?}",
            read(text)
        );
    }
}

#[test]
fn a_step_may_have_the_name_of_a_remark() {
    let names = |names: &[&str]| names.iter().map(|name| name.to_string()).collect();
    let mut policy = open(3, 1, Vec::new());
    policy.steps = Named::list(names(&["Time", "# copies", "Status"]));
    policy.resources = Named::list(names(&["unsat"]));
    let read = answer::read(&policy, "sat\nTime: unsat\n# copies: unsat\nStatus: unsat").unwrap();
    assert_eq!(read.answer, plan(&[0; 3]));
}

#[test]
fn a_list_on_one_line_is_refused_for_what_is_wrong_with_it() {
    let no_steps = "line 1: this list does not say which step each entry is for";
    for (text, cause) in [
        ("[1,2,2]", no_steps),
        ("[0, 1]", no_steps),
        ("(1, 2)", no_steps),
        ("1,2,2", no_steps),
        ("1 2 2", no_steps),
        (r#"["u1", "u2"]"#, no_steps),
        ("1,9", "line 1: there is no resource named “9”"),
        (
            "['s1: u2', 's9: u1']",
            "line 1: there is no step named “s9”",
        ),
        (
            r#"{"s1": "u2", "s2": "u9"}"#,
            "line 1: there is no resource named “u9”",
        ),
    ] {
        let message = read(text).unwrap_err();
        assert!(message.starts_with(cause), "{text}: {message}");
    }
}
