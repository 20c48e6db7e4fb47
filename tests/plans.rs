//! `wsp check` on plans as they are printed, saved and passed around.

#[allow(dead_code, reason = "each test program uses a part")]
mod common;

use common::{Ran, wsp};

const PROCUREMENT: &str = "www/examples/procurement.json";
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
