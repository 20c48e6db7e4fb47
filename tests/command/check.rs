//! `wsp check` on plans as they are printed, saved and passed around.

use crate::common::{Ran, wsp};
use crate::{GEARBOX, PROCUREMENT};

const INVOICE: &str = "www/examples/invoice.json";

fn check(policy: &str, plan: &str, options: &[&str]) -> Ran {
    wsp(&[&["check", policy, "-"], options].concat(), plan)
}

#[test]
fn what_the_command_prints_for_routes_reads_back() {
    let audit = wsp(&["audit", INVOICE], "").out;
    let table = audit
        .split("==\n")
        .find(|part| part.contains("Step  "))
        .unwrap();
    let mut answers = vec![(INVOICE, table.split("\n==").next().unwrap().to_string())];
    for policy in [INVOICE, PROCUREMENT] {
        let ran = wsp(&["solve", policy], "");
        answers.push((policy, ran.out + &ran.err));
        answers.push((policy, wsp(&["solve", policy, "--json"], "").out));
    }
    for (policy, answer) in answers {
        let ran = check(policy, &answer, &[]);
        assert_eq!(ran.status, 0, "{answer}{}{}", ran.out, ran.err);
    }
}

#[test]
fn each_plan_of_a_table_is_checked_for_the_route_that_it_names() {
    let table = "step,resource,route\nEnter invoice,Junior clerk,Large\nCheck invoice,Senior clerk,Large\n\
        Approve payment,Team lead,Large\nRelease payment,Senior clerk,Large\n";
    let ran = check(INVOICE, table, &[]);
    assert!(ran.status == 1 && ran.out.starts_with("missing: Countersign"));

    let both = table.to_string() + table.replace("Large", "Small").split_once('\n').unwrap().1;
    let ran = check(INVOICE, &both, &[]);
    assert!(ran.out.starts_with("“Large”: missing") && ran.out.lines().count() == 1);
    assert_eq!(check(INVOICE, &both, &["--route", "Small"]).status, 0);
    assert_eq!(check(INVOICE, table, &["--route", "Small"]).status, 2);
    assert_eq!(
        check(INVOICE, &table.replace("Large", "Huge"), &[]).status,
        2
    );
}

#[test]
fn plans_from_a_spreadsheet_or_a_mail_are_read() {
    for (policy, plan, status) in [
        ("line-break.json", "line-break-plan.csv", 0),
        ("purchase.json", "nbsp-plan.txt", 0),
        ("purchase.json", "extra-column-plan.csv", 0),
        ("purchase.json", "header-only.csv", 2),
    ] {
        let [policy, plan] = [policy, plan].map(|name| format!("tests/fixtures/plans/{name}"));
        let ran = wsp(&["check", &policy, &plan], "");
        assert_eq!(ran.status, status, "{plan}: {}", ran.err);
    }
}

#[test]
fn check_lists_each_broken_rule() {
    let plan = "sat\nDesign: Main plant\nAssemble: Main plant\nCut gears: Machine shop\n\
                Harden gears: Heat shop\nGrind gears: Main plant\n";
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
