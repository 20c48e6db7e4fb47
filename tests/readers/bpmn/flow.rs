//! Routes and order, for each kind of node.

use super::*;

pub(crate) fn event(tag: &str, id: &str, trigger: &str, attributes: &str) -> String {
    format!(r#"<{tag} id="{id}" {attributes}><{trigger}EventDefinition/></{tag}>"#)
}

pub(crate) fn boundary(host: &str, trigger: &str, interrupts: bool) -> String {
    event(
        "boundaryEvent",
        "on",
        trigger,
        &format!(r#"attachedToRef="{host}" cancelActivity="{interrupts}""#),
    )
}

pub(crate) fn sub(chains: &str, own: &str) -> String {
    format!(
        r#"<subProcess id="sub">{}</subProcess>"#,
        scope(chains, own)
    )
}

#[track_caller]
pub(crate) fn assert_routes(chains: &str, own: &str, expected: &[&str]) -> Reading {
    let found = reading(model(chains, own));
    assert_eq!(routes(&found.policy), expected);
    found
}

#[test]
fn the_example_has_a_route_for_each_mix_of_its_branch_and_its_loop() {
    let found = reading(INVOICE);
    let policy = &found.policy;
    assert!(policy.steps().eq([
        "Enter invoice",
        "Check invoice",
        "Mend invoice",
        "Approve payment",
        "Countersign",
        "Release payment"
    ]));
    let names: Vec<&str> = policy
        .route_ids()
        .map(|route| policy.route_name(route))
        .collect();
    assert_eq!(
        names,
        ["Faulty + large", "Large", "Faulty + small", "Small"]
    );
    assert!(
        is_before(policy, "Check invoice", "Mend invoice")
            && is_before(policy, "Mend invoice", "Approve payment")
    );
    assert_eq!(who(policy, "Countersign"), ["Manager 1"]);
    assert_warns(&found, "“Check invoice” and “Mend invoice” can be repeated");
}

#[test]
fn boundary_events_take_a_task_away_follow_its_failure_or_run_beside_it() {
    let chains = "start>a>b>end on>c>end2";
    assert_routes(chains, &boundary("a", "timer", true), &["a b", "c"]);
    assert_routes(chains, &boundary("a", "error", true), &["a b", "a c"]);
    let policy = assert_routes(chains, &boundary("a", "timer", false), &["a b", "a b c"]).policy;
    assert!(!is_before(&policy, "a", "c") && !is_before(&policy, "c", "a"));
}

#[test]
fn an_error_that_is_thrown_in_a_sub_process_is_caught_only_then() {
    let inner = sub(
        "start2>a>xor>b>end3 xor>fail",
        &event("endEvent", "fail", "error", ""),
    );
    assert_routes(
        "start>sub>c>end on>d>end",
        &(inner + &boundary("sub", "error", true)),
        &["a b c", "a d"],
    );
    let inner = sub(
        "start2>a>up>b>end3",
        &event("intermediateThrowEvent", "up", "escalation", ""),
    );
    assert_routes(
        "start>sub>c>end on>d>end",
        &(inner + &boundary("sub", "escalation", false)),
        &["a b c d"],
    );
}

#[test]
fn an_event_sub_process_can_start_at_any_time() {
    for (interrupts, expected) in [
        (true, &["a b", "a b c", "a c", "c"][..]),
        (false, &["a b", "a b c"]),
    ] {
        let start = event(
            "startEvent",
            "start2",
            "message",
            &format!(r#"isInterrupting="{interrupts}""#),
        );
        let own = format!(
            r#"<subProcess id="e" triggeredByEvent="true">{}</subProcess>"#,
            scope("start2>c>end2", &start)
        );
        assert_routes("start>a>b>end", &own, expected);
    }
}

#[test]
fn a_terminate_event_ends_only_its_own_scope() {
    let inner = sub(
        "start2>and>a>stop and>b>end2",
        &event("endEvent", "stop", "terminate", ""),
    );
    assert_routes("start>sub>c>end", &inner, &["a b c", "a c"]);
}

#[test]
fn links_defaults_conditions_and_compensation_are_followed() {
    let link = |tag: &str, id: &str| {
        format!(r#"<{tag} id="{id}"><linkEventDefinition name="L"/></{tag}>"#)
    };
    let links = link("intermediateThrowEvent", "out") + &link("intermediateCatchEvent", "in");
    assert!(is_before(
        &assert_routes("start>a>out in>b>end", &links, &["a b"]).policy,
        "a",
        "b"
    ));

    let chains = "start>or>a>or2>end or>b>or2 or>c>or2";
    assert_routes(
        chains,
        r#"<inclusiveGateway id="or" default="or-c"/>"#,
        &["a", "a b", "b", "c"],
    );
    let maybe = r#"<task id="c"/><sequenceFlow sourceRef="a" targetRef="c">
        <conditionExpression>x</conditionExpression></sequenceFlow>"#;
    assert_routes("start>a>b", maybe, &["a b", "a b c"]);
    let undo = boundary("a", "compensate", true)
        + r#"<task id="u" isForCompensation="true"/><association sourceRef="on" targetRef="u"/>"#;
    assert_warns(
        &assert_routes("start>a>b>end", &undo, &["a b", "a b u"]),
        "compensation",
    );
}

#[test]
fn flow_needs_no_start_event_and_no_blocks() {
    assert_routes("a>b", "", &["a b"]);
    assert_warns(
        &assert_routes("start>a>end b>end", "", &["a b"]),
        "no flow leads to the userTask “b”",
    );
    let policy = assert_routes(
        "start>and>a>and2>c>and4>end and>b>and3>d>and4 and2>and3",
        "",
        &["a b c d"],
    )
    .policy;
    assert!(is_before(&policy, "a", "d") && !is_before(&policy, "b", "c"));
}

#[test]
fn cases_that_cannot_finish_are_named() {
    assert!(
        refusal(&model("start>xor>a>and>end xor>b>and", "")).contains(
            "no case of this process can finish: a case waits at the parallelGateway “and”"
        )
    );
    assert!(
        refusal(&model("start>a>b>a b>end", ""))
            .contains("a loop has no way out (flows that leave the userTask “b”")
    );
    let partly = assert_routes("start>xor>a>and>end xor>b>and xor>c>end", "", &["c"]);
    assert_warns(&partly, "some cases never finish");
    assert_warns(
        &partly,
        "no finished case gets there: the userTask “a” and the userTask “b”",
    );
}

#[test]
fn many_parallel_or_optional_tasks_are_no_trouble_but_too_many_routes_are() {
    let chains = |chain: &dyn Fn(usize) -> String, count: usize| {
        (0..count).map(chain).collect::<Vec<_>>().join(" ")
    };
    let parallel = reading(model(
        &format!(
            "start>and and2>z {}",
            chains(&|n| format!("and>t{n}>u{n}>and2"), 60)
        ),
        "",
    ))
    .policy;
    assert_eq!(
        (
            parallel.steps.len(),
            parallel.routes.len(),
            parallel.order.len()
        ),
        (121, 0, 120)
    );
    let optional = |n: usize| format!("xor{n}>t{n}>xor{0} xor{n}>xor{0}", n + 1);
    assert_eq!(
        reading(model(&chains(&optional, 7), ""))
            .policy
            .routes
            .len(),
        127
    );
    for chains in [
        chains(&optional, 40),
        format!(
            "start>or or2>end {}",
            chains(&|n| format!("or>t{n}>or2"), 40)
        ),
    ] {
        let found = reading(model(&chains, ""));
        assert_eq!(
            (found.policy.steps.len(), found.policy.routes.len()),
            (40, 0)
        );
        assert_warns(&found, "only those that no other contains");
    }
    let either = |n: usize| format!("xor{n}>t{n}>xor{0} xor{n}>u{n}>xor{0}", n + 1);
    assert!(refusal(&model(&chains(&either, 30), "")).contains("limit of 200 routes"));
}

#[test]
fn a_default_flow_joins_the_others_only_if_nothing_else_lets_a_case_finish() {
    let found = assert_routes(
        "start>or>a>and>end or>b>and",
        r#"<inclusiveGateway id="or" default="or-b"/>"#,
        &["a b"],
    );
    assert_warns(&found, "a default flow");
}

#[test]
fn routes_without_labels_are_named_by_their_steps() {
    let policy = reading(model("start>a>xor>b>xor2>c xor>xor2", "")).policy;
    assert!(
        policy
            .route_names
            .iter()
            .map(|route| &route.name)
            .eq(["With b", "Without b"])
    );
}

#[test]
fn hundreds_of_parallel_branches_are_within_the_limits() {
    let stop = event("endEvent", "end", "terminate", "");
    for (branch, own, pairs) in [
        ("and>tN>and2", "", 800),
        ("and>tN>uN>and2", "", 1200),
        ("and>tN>and2", &stop, 800),
        ("and>tN>end2 and>and2", "", 401),
    ] {
        let (each, once) = branch.split_once(' ').unwrap_or((branch, "a"));
        let branches: Vec<String> = (0..400)
            .map(|number| each.replace('N', &number.to_string()))
            .collect();
        let chains = format!("start>a>and and2>z>end {once} {}", branches.join(" "));
        let policy = reading(model(&chains, own)).policy;
        assert_eq!((policy.routes.len(), policy.order.len()), (0, pairs));
        assert!(is_before(&policy, "a", "t399") && !is_before(&policy, "t0", "t1"));
    }
}

#[test]
fn a_task_with_a_skip_expression_is_not_on_every_route() {
    let own = r#"<userTask id="b" x:skipExpression="${small}"/>"#;
    assert_caveat(&assert_routes("a>b>c", own, &["a b c", "a c"]), "skip");
}

#[test]
fn a_case_can_start_at_a_gateway_or_at_a_task_that_receives() {
    let gateway = |kind: &str| {
        format!(r#"<eventBasedGateway id="g" instantiate="true" eventGatewayType="{kind}"/>"#)
    };
    assert_routes("g>a>end g>b>end", &gateway("Parallel"), &["a b"]);
    assert_routes("g>a>end g>b>end", &gateway("Exclusive"), &["a", "b"]);
    let receive = r#"<receiveTask id="r" instantiate="true"/>"#;
    assert_routes("start>a>end r>b>end", receive, &["a", "b"]);
}
