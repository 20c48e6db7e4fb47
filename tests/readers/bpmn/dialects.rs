//! Who may do a task, and the rules, as each vendor writes them.

use super::*;
use wsp_text::PolicyWords;

pub(crate) fn rules(policy: &Policy) -> Vec<String> {
    let words = |rule: &wsp_model::policy::Rule| {
        format!(
            "{} of {}",
            rule.kind().name(),
            policy.step_list(&rule.steps)
        )
    };
    policy.rules().iter().map(words).collect()
}

pub(crate) fn owner(tag: &str, text: &str) -> String {
    format!(
        "<{tag}><resourceAssignmentExpression><formalExpression>{text}</formalExpression>
            </resourceAssignmentExpression></{tag}>"
    )
}

#[test]
fn each_dialect_says_who_may_do_a_task() {
    let zeebe = |attributes: &str| {
        format!("><extensionElements><x:assignmentDefinition {attributes}/></extensionElements>")
    };
    let group_id = r#"><ioSpecification><dataInput id="in" name="GroupId"/></ioSpecification><dataInputAssociation>
        <targetRef>in</targetRef><assignment><from><![CDATA[hr,it]]></from></assignment></dataInputAssociation>"#;
    for (rest, expected) in [
        (
            "><performer><resourceRef>x:r</resourceRef></performer>".to_string(),
            &["Buyer 1"][..],
        ),
        (
            r#"x:candidateUsers="u, v" x:candidateGroups="hr,${f(a, b)}">"#.into(),
            &["u", "v", "hr 1"],
        ),
        (r#"x:assignee="u">"#.into(), &["u"]),
        (r##"x:assignee="#{starter}">"##.into(), &["Staff 1"]),
        (
            r#"x:assignee="demo" x:candidateGroups="hr">"#.into(),
            &["hr 1"],
        ),
        (
            format!(">{}", owner("potentialOwner", "user(u), group(hr), it")),
            &["u", "hr 1", "it 1"],
        ),
        (format!(">{}", owner("humanPerformer", "u")), &["u"]),
        (
            zeebe(r#"assignee="=starter" candidateGroups="hr, it""#),
            &["hr 1", "it 1"],
        ),
        (
            zeebe(r#"candidateGroups='= ["hr", "it"]'"#),
            &["hr 1", "it 1"],
        ),
        (group_id.into(), &["hr 1", "it 1"]),
    ] {
        let own = format!(r#"<resource id="r" name="Buyer"/><userTask id="a" {rest}</userTask>"#);
        assert_eq!(
            who(&reading(model("start>a", &own)).policy, "a"),
            expected,
            "{rest}"
        );
    }
}

#[test]
fn a_task_has_the_role_of_its_innermost_named_lane_or_of_its_pool() {
    let lanes = r#"<laneSet><lane name="Finance"><flowNodeRef>sub</flowNodeRef><childLaneSet>
        <lane name="Payables"><flowNodeRef>a</flowNodeRef><childLaneSet/></lane><lane><flowNodeRef>b</flowNodeRef>
            </lane>
        </childLaneSet></lane></laneSet><subProcess id="sub"><task id="c"/></subProcess>"#;
    let pool =
        r#"<collaboration><participant name="Shop" processRef="p"/></collaboration><process "#;
    let policy = reading(model("a>b>sub>d", lanes).replace("<process ", pool)).policy;
    assert_eq!(
        ["a", "b", "c", "d"].map(|step| who(&policy, step).concat()),
        ["Payables 1", "Finance 1", "Finance 1", "Shop 1"]
    );

    let unlisted: Vec<&str> = INVOICE
        .lines()
        .filter(|line| !line.contains("flowNodeRef"))
        .collect();
    assert_eq!(reading(unlisted.concat()).policy, reading(INVOICE).policy);
}

#[test]
fn the_rules_that_a_model_states_are_read() {
    let task = |id: &str, attributes: &str, inner: &str| {
        format!(r#"<userTask id="{id}" {attributes}>{inner}</userTask>"#)
    };
    let eyes = r#"<extensionElements><x:fourEyeGroup name="g"/></extensionElements>"#;
    let records = r#"<ioSpecification><dataOutput id="out" name="ActorId"/></ioSpecification><dataOutputAssociation>
        <sourceRef>out</sourceRef><targetRef>v</targetRef></dataOutputAssociation>"#;
    let excludes = r#"<ioSpecification><dataInput id="in" name="ExcludedOwnerId"/></ioSpecification>
        <dataInputAssociation><sourceRef>v</sourceRef><targetRef>in</targetRef></dataInputAssociation>"#;
    let own = [
        task("a", r#"x:assignee="${who}""#, eyes),
        task("b", "", eyes),
        task("c", r##"x:assignee="#{ who }""##, records),
        task("d", "", excludes),
        task(
            "e",
            r#"x:assignee="${who}""#,
            "<multiInstanceLoopCharacteristics/>",
        ),
    ];
    let found = reading(model("a>b>c>d>e", &own.concat()));
    assert_eq!(
        rules(&found.policy),
        [
            "exclusion of a and b",
            "exclusion of c and d",
            "binding of a and c"
        ]
    );
    assert_warns(&found, "expressions are not worked out");
    assert_warns(&found, "can run for several items or people");
}

#[test]
fn names_are_made_distinct_and_a_process_can_be_chosen() {
    let other = r#"<process id="q" name="Other"><task id="x" name=" Check&#13;&#10;it"/>
        <task id="y" name="Check it"/></process></definitions>"#;
    let xml = model("a>b", "").replace("</definitions>", other);
    assert!(reading(&xml).policy.steps().eq(["a", "b"]));
    assert_warns(&reading(&xml), "only “p” was read, and not “Other”");
    let choose = |name: &str| {
        read_over(
            None,
            &[&xml],
            ModelOptions {
                process: Some(name.into()),
                ..ModelOptions::default()
            },
        )
    };
    assert!(
        choose("other")
            .unwrap()
            .policy
            .steps()
            .eq(["Check it", "Check it (2)"])
    );
    assert!(
        choose("z")
            .unwrap_err()
            .words()
            .contains("the model has “p” and “Other”")
    );
}

#[test]
fn roles_get_people_from_a_table_and_otherwise_stand_ins() {
    let staff = "Name,Role\nU,clerk\nV,Clerk\n";
    let options = ModelOptions {
        staff: Some(2),
        head_counts: vec![("Treasury".into(), 3)],
        ..ModelOptions::default()
    };
    let policy = read_over(None, &[INVOICE, staff], options).unwrap().policy;
    assert!(policy.resources().eq([
        "U",
        "V",
        "Manager 1",
        "Manager 2",
        "Treasury 1",
        "Treasury 2",
        "Treasury 3"
    ]));

    let later = read_over(
        Some(&reading(INVOICE).policy),
        &[staff],
        ModelOptions::default(),
    )
    .unwrap();
    assert_eq!(who(&later.policy, "Enter invoice"), ["U", "V"]);
    assert_warns(&later, "stand-ins were removed");

    let slip = read_over(
        None,
        &[INVOICE, "Name,Role\nU,Clerk\nV,Clerks\n"],
        ModelOptions::default(),
    )
    .unwrap();
    assert_warns(
        &slip,
        "“Clerks”, of V, has no task in the model; did you mean “Clerk”?",
    );
}

#[test]
fn an_assignee_is_one_person_whatever_the_name() {
    for rest in [
        r#"x:assignee="Berg, Ann">"#.to_string(),
        format!(">{}", owner("humanPerformer", "Berg, Ann")),
        r#"><extensionElements><x:assignmentDefinition assignee="Berg, Ann"/></extensionElements>"#
            .into(),
    ] {
        let found = reading(model(
            "a",
            &format!(r#"<userTask id="a" {rest}</userTask>"#),
        ));
        assert_eq!(who(&found.policy, "a"), ["Berg, Ann"]);
        assert_caveat(&found, "comma");
    }
}

#[test]
fn no_person_or_role_is_made_of_a_placeholder() {
    let placeholders = [
        "$owner",
        "{{owner}}",
        "{owner}",
        "%owner%",
        "&lt;owner&gt;",
        "[owner]",
        "#owner",
        "@owner",
        "getOwner(order)",
        "${a},${b}",
        "TBD",
        "null",
        "?",
        "*",
    ];
    for attribute in ["assignee", "candidateUsers", "candidateGroups"] {
        for placeholder in placeholders {
            let own = format!(r#"<userTask id="a" x:{attribute}="{placeholder}"/>"#);
            let found = reading(model("a", &own));
            assert_eq!(who(&found.policy, "a"), ["Staff 1"], "{own}");
            assert_caveat(&found, "not worked out");
        }
    }
    for (written, name) in [
        ("${'u'}", "u"),
        ("u@firm.example", "u@firm.example"),
        ("U (HR)", "U (HR)"),
    ] {
        let own = format!(r#"<userTask id="a" x:assignee="{written}"/>"#);
        assert_eq!(who(&reading(model("a", &own)).policy, "a"), [name]);
    }
}

#[test]
fn whoever_starts_a_case_may_be_anyone_unless_the_model_says_who() {
    let own = r#"<startEvent id="start" x:initiator="starter"/><userTask id="a" x:assignee="$INITIATOR"/>
        <userTask id="b" x:candidateGroups="hr"/><userTask id="c" x:assignee="${starter}"/>"#;
    let (xml, staff) = (model("start>a>b>c", own), "Name,Role\nU,hr\n");
    let found = read_over(None, &[&xml, staff], ModelOptions::default()).unwrap();
    assert!(found.policy.resources().eq(["U"]));
    assert_eq!(who(&found.policy, "a"), ["U"]);
    assert_eq!(rules(&found.policy), ["binding of a and c"]);
    assert_caveat(&found, "$INITIATOR");

    let later = read_over(
        Some(&reading(&xml).policy),
        &[staff],
        ModelOptions::default(),
    );
    assert!(later.unwrap().policy.resources().eq(["U"]));
    let named = xml.replace("candidateGroups", "assignee");
    assert_eq!(who(&reading(named).policy, "a"), ["Case starter 1"]);
    let limited = xml.replace("<process ", r#"<process x:candidateStarterGroups="sales" "#);
    assert_eq!(who(&reading(limited).policy, "a"), ["sales 1"]);
}

#[test]
fn lanes_of_one_name_are_one_role_only_within_the_same_lane() {
    let lane = |name: &str, inner: &str| format!(r#"<lane name="{name}">{inner}</lane>"#);
    let manager = |task: &str| lane("Manager", &format!("<flowNodeRef>{task}</flowNodeRef>"));
    let within =
        |name: &str, lanes: String| lane(name, &format!("<childLaneSet>{lanes}</childLaneSet>"));
    let lanes = within("Sales", manager("a") + &manager("b")) + &within("Finance", manager("c"));
    let policy = reading(model("a>b>c", &format!("<laneSet>{lanes}</laneSet>"))).policy;
    assert_eq!(
        ["a", "b", "c"].map(|step| who(&policy, step).concat()),
        [
            "Manager (Sales) 1",
            "Manager (Sales) 1",
            "Manager (Finance) 1"
        ]
    );
}
