//! Answers as people and their programs write them.

use proptest::prelude::*;
use wsp_formats::answer::{self, Answer};
use wsp_formats::decode;
use wsp_model::policy::{ItemKind, Plan, Policy, Question, RouteId, StepId};
use wsp_testkit::sketch::{open, resources};
use wsp_testkit::testing::seeded;
use wsp_text::Words;

fn plan(positions: &[usize]) -> Answer {
    Answer::Plan(resources(positions).into_iter().map(Some).collect())
}

fn read(text: &str) -> Result<Answer, String> {
    let policy = open(2, 2, Vec::new());
    answer::read(&policy, text)
        .map(|read| read.answer)
        .map_err(|error| error.words())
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
        "user,step\nu2,s1\nu1,s2",
        "Remarks;Task;Who\n\"seen;\nby u1\";s1;u2\n;s2;u1",
        "| Step | Who |\n|---|---|\n| s1 | u2 |\n| s2 | u1 |",
        "✓ Plan found (pattern 2)\nNext pattern\ns1\t1\tu2\ns2\t2\tu1",
        "Step\tCode\tResource\ns1\t\n9\nu2\ns2\t\n10\n\tu1",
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
        ("user,step\n", "the table has a header and no rows"),
        ("step,user\ns1,u1\ns2,", "line 3: “s2” has no resource"),
        ("step,user\ns1,-", "line 2: “s1” has no resource"),
        ("sat\ns1:\ns2: u1", "line 2: “s1” has no resource"),
        ("step,user\n,u1", "line 2: the step is missing"),
        ("user,step\nu1,s9", "line 2: there is no step named “s9”"),
        (
            "step,who,x\n\ns1,u9,u1",
            "line 3: there is no resource named “u9”",
        ),
        (
            "step,who,x\ns1,u1,\"\n\"\ns1,u2,",
            "line 4: “s1” already has",
        ),
        (
            "step,who,user\ns1,u1,u2",
            "line 1: there is no step named “step”",
        ),
        (
            r#"{"verdict": "unknown", "plan": null}"#,
            "the answer is “unknown”",
        ),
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
    let names = |names: &[&str]| {
        names
            .iter()
            .map(|name| name.to_string())
            .collect::<Vec<String>>()
    };
    let mut policy = open(3, 1, Vec::new());
    policy.set_names(
        ItemKind::Step,
        (0..).zip(names(&["Time", "# copies", "Status"])),
    );
    policy.set_names(ItemKind::Resource, (0..).zip(names(&["unsat"])));
    let read = answer::read(&policy, "sat\nTime: unsat\n# copies: unsat\nStatus: unsat").unwrap();
    assert_eq!(read.answer, plan(&[0; 3]));
}

#[test]
fn a_name_with_a_comma_and_no_quotes_is_not_cut_short() {
    let mut policy = open(1, 2, Vec::new());
    policy.set_names(
        ItemKind::Resource,
        (0..).zip(vec!["Doe".into(), "Doe, Jane".into()]),
    );
    let read = answer::read(&policy, "step,user\ns1,Doe, Jane").unwrap();
    assert_eq!(read.answer, plan(&[1]));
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

/// Names with what has a meaning in some form of a plan. No two look the same on a page.
fn awkward_names(count: usize) -> impl Strategy<Value = Vec<String>> {
    let marks = "[a1:,;|\"'=@#–设\\\\-]";
    let name = prop_oneof![
        4 => prop::string::string_regex(&format!("{marks}({marks}|[ \u{a0}\t\n]{{1,2}}{marks}){{0,3}}")).unwrap(),
        1 => "step|resource|who|route|note|sat|unsat|plan|–|'?=1|\"a\"|a".boxed(),
    ];
    prop::collection::vec(name, 4 * count).prop_filter_map("too few differ", move |names| {
        let mut distinct: Vec<String> = Vec::new();
        for name in names {
            if distinct.iter().all(|other| shown(other) != shown(&name)) {
                distinct.push(name);
            }
        }
        distinct.get(..count).map(Vec::from)
    })
}

/// As a browser shows it.
fn shown(name: &str) -> String {
    name.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Four steps, of which the second route skips one.
fn routed(steps: Vec<String>, people: Vec<String>, routes: Vec<String>) -> Policy {
    let mut policy = open(4, 4, Vec::new());
    policy.set_names(ItemKind::Step, (0..).zip(steps));
    policy.set_names(ItemKind::Resource, (0..).zip(people));
    let route = |steps: &[usize]| steps.iter().map(|&step| StepId::new(step)).collect();
    policy.set_routes(routes, vec![route(&[0, 1, 2, 3]), route(&[0, 2, 3])]);
    policy
}

fn copied(header: &str, rows: impl Iterator<Item = Vec<String>>) -> String {
    rows.fold(header.into(), |text, row| text + "\n" + &row.join("\t"))
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_plan_reads_back_from_each_form_that_it_is_shown_in(
        (steps, people, routes) in (awkward_names(4), awkward_names(4), awkward_names(2)),
        found in prop::collection::vec(0..4usize, 4),
    ) {
        let policy = &routed(steps, people, routes);
        let read = |text: &str| {
            let (text, _) = decode(text.as_bytes(), None, "").unwrap();
            answer::read(policy, &text).map(|read| read.answer.into_plans())
        };
        let plans = [0, 1].map(|route| {
            let route = Some(RouteId::new(route));
            (route, Plan::check(policy, &Question::on(route), &found))
        });
        let assigned = |plan: &Plan| Vec::from_iter(policy.step_ids().map(|step| plan.resource_of(step)));
        for (route, plan) in &plans {
            let names = |(step, who)| (shown(policy.step(step)), shown(policy.resource(who)));
            let cells = || plan.assignments().map(names);
            for text in [
                answer::write(policy, plan),
                answer::write_csv(policy, plan),
                copied("Step\tWho", cells().map(|(step, who)| vec![step, who])),
                copied("Step\tCode\tResource", cells().map(|(step, who)| vec![step, "1".into(), who])),
            ] {
                prop_assert_eq!(read(&text), Ok(vec![(None, assigned(plan))]), "{}", text);
            }
            prop_assert_eq!(answer::route_to_check(policy, None, &assigned(plan)), Ok(*route));
        }

        let row = |step: StepId| {
            let who = |(_, plan): &(_, Plan)| plan.resource_of(step).map_or("–", |who| policy.resource(who));
            [policy.step(step)].into_iter().chain(plans.iter().map(who)).map(shown).collect()
        };
        let names = Vec::from_iter(policy.route_ids().map(|route| shown(policy.route_name(route))));
        let both = Vec::from_iter(plans.iter().map(|(route, plan)| (*route, assigned(plan))));
        for header in [format!("Step\t{}", names.join("\t")), "Step\tR1\tR2".into()] {
            let text = copied(&header, policy.step_ids().map(row));
            prop_assert_eq!(read(&text), Ok(both.clone()), "{}", text);
        }
    }
}
