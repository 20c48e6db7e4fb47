//! What a policy that was read from tables still knows once it is saved, and more is added to it.

use wsp_import::table::write_workbook;
use wsp_model::policy::Edit;
use wsp_text::PolicyWords;

use super::tables::{setting, sources_of, summary};
use super::*;

const DOUBTFUL: &str = "p, North, order, pay, allow\np, North, order, *, deny\n\
    p, South, order, pay, allow\np, North, /files/*, read, allow\ng, North, clerk\n";

const MODEL: &str = r#"<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"><process id="p">
    <userTask id="a" name="Check"/><userTask id="b" name="Check"/><userTask id="c" name="Pay"/>
    <sequenceFlow id="f" sourceRef="a" targetRef="b"/><sequenceFlow id="g" sourceRef="b" targetRef="c"/>
    </process></definitions>"#;

fn saved(policy: &Policy) -> Policy {
    reading(json(policy)).policy
}

fn adding(open: &Policy, text: &str, flags: &[&str]) -> Result<Policy, ImportError> {
    let options = ReadOptions {
        settings: flags.iter().map(|flag| setting(flag)).collect(),
        ..ReadOptions::default()
    };
    let sources = sources_of(&format!("\n--- added\n{text}"));
    let reading = import(&sources, Some(open), &options).settled()?;
    Ok(reading.policy)
}

/// Who may do what, when the saved policy gets more staff.
fn with_staff(file: &str, staff: &str) -> String {
    let policy = saved(&reading(file).policy);
    summary(&adding(&policy, &format!("Name,Role\n{staff}"), &[]).unwrap())
}

#[test]
fn how_a_casbin_policy_was_read_is_said_and_stays_with_the_policy() {
    let found = reading(DOUBTFUL);
    let denial = "“North” is denied “order *”";
    for words in [
        "deny wins",
        "“South”",
        "“/files/*”",
        denial,
        "later changes",
    ] {
        assert!(warnings(&found).concat().contains(words), "{words}");
        assert!(found.policy.caveats().concat().contains(words), "{words}");
    }
    assert_eq!(saved(&found.policy), found.policy);
    assert_eq!(found.policy.drawing, None);
    let workbook = write_workbook(&found.policy).unwrap();
    assert_eq!(reading(workbook).policy, found.policy);
    let twice = adding(&found.policy, DOUBTFUL, &[]).unwrap();
    assert_eq!(twice.caveats(), found.policy.caveats());

    let without_roles = saved(&reading("p, clerk, order, pay\n").policy);
    let caveats = without_roles.caveats().concat();
    assert!(caveats.contains("one person, and not for a role: “clerk”"));
    let plain = reading("p, North, order, pay\n");
    assert_eq!(
        warnings(&plain).concat() + &plain.policy.caveats().concat(),
        ""
    );
}

#[test]
fn a_model_does_not_replace_the_caveats_of_a_casbin_policy() {
    let mut policy = reading(DOUBTFUL).policy;
    for _ in 0..2 {
        policy = saved(&adding(&policy, MODEL, &[]).unwrap());
        assert_eq!(policy.drawn_tasks().len(), 3);
        assert_eq!(policy.caveats().concat().matches("deny wins").count(), 1);
    }
}

#[test]
fn a_role_holds_the_steps_that_it_inherits() {
    let casbin = "p, clerk, order, create\np, head, order, pay\n\
        g, head, deputy\ng, deputy, clerk\ng, North, head\n";
    assert_eq!(
        with_staff(casbin, "South,head\nEast,clerk"),
        "order create: East + North + South | order pay: North + South"
    );
    let tables = sources_of(
        "\n--- a.csv\nrole,inherits from,permissions\nclerk,,Order\nhead,clerk,Pay\n--- b.csv\nName,Role\nNorth,head",
    );
    let policy = import(&tables, None, &ReadOptions::default()).settled();
    let policy = adding(
        &saved(&policy.unwrap().policy),
        "Name,Role\nSouth,head",
        &[],
    );
    assert_eq!(
        summary(&policy.unwrap()),
        "Order: North + South | Pay: North + South"
    );
}

#[test]
fn a_denial_takes_a_step_from_a_role_only_if_it_binds_all_its_members() {
    let rights = "p, clerk, order, create, allow\np, clerk, order, pay, allow\ng, North, clerk\n";
    for (denial, role, may_pay) in [
        ("p, North, order, pay, deny", "clerk", " South"),
        (
            "p, temp, order, pay, deny\ng, North, temp",
            "clerk",
            " South",
        ),
        ("p, clerk, order, pay, deny", "clerk", ""),
        ("p, *, order, pay, deny", "clerk", ""),
        (
            "p, temp, order, pay, deny\ng, aide, temp\ng, aide, clerk\ng, North, aide",
            "aide",
            "",
        ),
    ] {
        assert_eq!(
            with_staff(&format!("{rights}{denial}"), &format!("South,{role}")),
            format!("order create: North + South | order pay:{may_pay}"),
            "{denial}"
        );
    }
    let caveats = reading(format!("{rights}p, North, order, pay, deny"))
        .policy
        .caveats();
    assert!(caveats.concat().contains("“North” from “clerk”"));
}

#[test]
fn a_name_that_two_tasks_have_is_asked_about() {
    let open = saved(&reading(MODEL).policy);
    let rule = "Step 1,Step 2,Rule\nCheck,Pay,different people";
    for table in [rule, "Person,Step\nNorth,Check\nSouth,Pay"] {
        let question = adding(&open, table, &[]).unwrap_err().words();
        assert!(question.contains("“Check” and “Check (2)”"), "{question}");
    }
    let rules = |table: &str, flags: &[&str]| {
        let policy = adding(&open, table, flags).unwrap();
        let steps = policy
            .rules()
            .iter()
            .map(|rule| policy.step_list(&rule.steps));
        steps.collect::<Vec<_>>()
    };
    assert_eq!(rules(rule, &["--name Check=Check"]), ["Check and Pay"]);
    assert_eq!(
        rules(rule, &["--name Check=Check (2)"]),
        ["Check (2) and Pay"]
    );
    let both = format!("{rule}\nCheck (2),Pay,different people");
    assert_eq!(rules(&both, &[]), ["Check and Pay", "Check (2) and Pay"]);
}

#[test]
fn a_description_may_be_written_around_the_caveats() {
    let mut policy = reading(DOUBTFUL).policy;
    let caveats = policy.caveats();
    policy.set_description(format!(
        "Ours. {}\nMore.",
        policy.description.replace('\n', " ")
    ));
    assert_eq!(policy.caveats(), caveats);
}

#[test]
fn a_new_description_keeps_the_caveats_and_an_assumed_person_is_a_main_one() {
    let mut policy = reading(DOUBTFUL).policy;
    let caveats = policy.caveats();
    for text in ["Review ", "Review\n", ""] {
        policy = policy.edited(&Edit::Description(text.into())).unwrap();
        assert_eq!(policy.own_description(), text);
        assert_eq!(saved(&policy).caveats(), caveats);
    }
    assert!(policy.main_caveats().concat().contains("“South”"));
}
