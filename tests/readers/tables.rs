//! Tables as people keep them, the answers to their questions, and workbooks that we write.

use rust_xlsxwriter::Workbook;
use wsp_import::table::{Flag, Setting, write_workbook};
use wsp_model::policy::{Edit, ItemKind, Label, members_of};
use wsp_testkit::testing::{any_routed_policy, procurement};

use super::*;

/// Its first lines say how a case is written.
const SHAPES: &str = include_str!("../../tests/fixtures/tables/shapes.txt");

fn workbook_of(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut book = Workbook::new();
    for (name, text) in sheets {
        let sheet = book
            .add_worksheet()
            .set_name(name.trim_end_matches(" hidden"))
            .unwrap();
        sheet.set_hidden(name.ends_with(" hidden"));
        sheet.set_active(!name.ends_with(" hidden"));
        for (row, line) in (0..).zip(text.lines()) {
            for (column, cell) in (0..).zip(line.split('|')) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write_number(row, column, number),
                    Err(_) => sheet.write_string(row, column, cell.replace('⏎', "\n")),
                }
                .unwrap();
            }
        }
    }
    book.save_to_buffer().unwrap()
}

/// Who may do each step, then the rules, the order and the routes.
pub(super) fn summary(policy: &Policy) -> String {
    let names = |steps: &mut dyn Iterator<Item = wsp_model::policy::StepId>| {
        steps
            .map(|step| policy.step(step))
            .collect::<Vec<_>>()
            .join(" + ")
    };
    let mut parts = Vec::new();
    for step in policy.step_ids() {
        let mut who: Vec<&str> = members_of(&policy.authorized(step))
            .map(|one| policy.resource(one))
            .collect();
        who.sort_unstable();
        parts.push(
            format!("{}: {}", policy.step(step), who.join(" + "))
                .trim()
                .to_string(),
        );
    }
    for rule in policy.rules() {
        parts.push(format!(
            "{} {}",
            rule.kind().name(),
            names(&mut rule.steps.iter().copied())
        ));
    }
    for &(first, second) in policy.order.iter() {
        parts.push(format!("{} < {}", policy.step(first), policy.step(second)));
    }
    for route in policy.route_ids() {
        parts.push(format!(
            "route {} {}",
            policy.route_name(route),
            names(&mut policy.steps_on(Some(route)))
        ));
    }
    parts.join(" | ")
}

/// A flag as the command prints it.
pub(super) fn setting(flag: &str) -> Setting {
    let (name, value) = flag.split_once(' ').unwrap();
    let flags = [
        ("table", Flag::Table),
        ("header-row", Flag::HeaderRow),
        ("rows", Flag::Rows),
        ("column", Flag::Column),
        ("split", Flag::Split),
        ("row", Flag::Row),
        ("word", Flag::Word),
        ("name", Flag::Name),
    ];
    let (_, flag) = flags
        .into_iter()
        .find(|(known, _)| name == format!("--{known}"))
        .unwrap();
    Setting::parse(flag, value.trim_matches('\'')).unwrap()
}

pub(super) fn sources_of(files: &str) -> Vec<Source> {
    let (mut sources, mut sheets) = (Vec::new(), Vec::new());
    for part in files.split("\n--- ").skip(1) {
        let (name, text) = part.split_once('\n').unwrap();
        match name.strip_prefix("sheet ") {
            Some(sheet) => sheets.push((sheet, text)),
            None => sources.push(Source {
                name: name.into(),
                bytes: text.into(),
                lists_exclusions: false,
            }),
        }
    }
    if !sheets.is_empty() {
        sources.push(Source {
            bytes: workbook_of(&sheets),
            ..Source::default()
        });
    }
    sources
}

#[test]
fn each_shape_is_read_rightly_or_asked_about() {
    assert_shapes(SHAPES);
}

#[test]
fn each_casbin_policy_is_read_rightly_or_asked_about() {
    assert_shapes(include_str!("../../tests/fixtures/tables/casbin.txt"));
}

fn assert_shapes(cases: &str) {
    let mut wrong = Vec::new();
    for case in cases.split("\n=== ").skip(1) {
        let mut parts = case.split("\n>>> ");
        let files = parts.next().unwrap();
        let sources = sources_of(files);
        let mut options = ReadOptions::default();
        for expected in parts.map(str::trim) {
            let import = import(&sources, None, &options);
            let offered: Vec<String> = import
                .questions
                .iter()
                .flat_map(|question| &question.answers)
                .map(|(_, answer)| answer.flag(false))
                .collect();
            let found = match import.settled() {
                Ok(reading) => summary(&reading.policy),
                Err(error) => format!("{} {offered:?}", error.words()),
            };
            let is_right = match expected.split_once(' ') {
                Some(("ask" | "refuse", words)) => found.contains(words) && found.ends_with(']'),
                Some(("answer", flag)) => {
                    options.settings.push(setting(flag));
                    offered.iter().any(|other| other == flag)
                }
                _ => found == expected,
            };
            if !is_right {
                wrong.push(format!(
                    "{}\n  expected {expected}\n  found    {found}",
                    files.lines().next().unwrap()
                ));
                break;
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn workbooks_are_read_as_they_look() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/tables");
    let found = |name: &str| {
        let read = read(
            &std::fs::read(folder.join(name)).unwrap(),
            &ReadOptions::default(),
        );
        read.map_or_else(|error| error.words(), |reading| summary(&reading.policy))
    };
    for name in ["merged.xlsx", "merged.ods", "merged.xls"] {
        assert_eq!(found(name), "Order: North | Pay: North", "{name}");
    }
    assert_eq!(found("dates.xlsx"), "2027-03-01: North | 2027-03-02: South");
    assert!(
        found("formula.xlsx")
            .contains("cell C2: “=B2” is an error, or a formula with no stored value")
    );
    assert!(found("error-cell.xlsx").contains("cell A4: “#N/A” is an error"));

    let reading = read(
        &std::fs::read(folder.join("procurement.xlsx")).unwrap(),
        &ReadOptions::default(),
    )
    .unwrap();
    assert_eq!(
        reading.policy.edited(&Edit::Title("Procure to pay".into())),
        Ok(procurement())
    );
}

#[test]
fn tables_join_the_open_policy_and_leave_the_rest_of_it() {
    let source = Source {
        bytes: "Employee,Role\nEmployee 26,CFO\n".into(),
        ..Source::default()
    };
    let joined = import(&[source], Some(&procurement()), &ReadOptions::default())
        .settled()
        .unwrap()
        .policy;
    assert_eq!(joined.roles[6].members.len(), 2);
    assert_eq!(
        joined.edited(&Edit::Delete(ItemKind::Resource, 25)),
        Ok(procurement())
    );
}

#[test]
fn the_language_settles_the_code_page_of_a_short_text() {
    for (language, encoding, name) in [
        ("", encoding_rs::WINDOWS_1252, "APROVAÇÃO"),
        ("ko-KR", encoding_rs::EUC_KR, "승인"),
        ("zh-CN", encoding_rs::GBK, "审批"),
        ("pl", encoding_rs::WINDOWS_1250, "Płatność"),
    ] {
        let options = ReadOptions {
            language: language.into(),
            ..ReadOptions::default()
        };
        let bytes = encoding
            .encode(&format!("user,{name}\nNorth,x\n"))
            .0
            .into_owned();
        assert_eq!(
            summary(&read(&bytes, &options).unwrap().policy),
            format!("{name}: North")
        );
    }
}

/// Names that a careless reader would take for something else.
fn awkward_names() -> impl Strategy<Value = Vec<String>> {
    let words = vec![
        "x",
        "X",
        "1",
        "007",
        "1.0",
        "no",
        "Notes",
        "Total",
        "Locked",
        "Step",
        "Role",
        "Resource",
        "Roles",
        "All",
        "None",
        "-",
        "*",
        "(nobody)",
        "#N/A",
        "=1+1",
        "_x0041_",
        "a; b",
        "- a",
        "e\u{301}",
        "Otherwise",
        "Exclusions",
    ];
    let known = prop::sample::select(words).prop_map(String::from);
    let name = prop_oneof![2 => known, 1 => "[a:\"'=<&(设]([a;| ,\n\t\\\\]{0,3}[a:\")😀])?"];
    prop::collection::btree_set(name, 6)
        .prop_map(Vec::from_iter)
        .prop_shuffle()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_workbook_reads_back_to_the_same_policy(
        mut policy in any_routed_policy(5, 4, Mix::AllKinds),
        names in prop::collection::vec(awkward_names(), 6),
        title in ".{0,8}",
        locks in any::<[bool; 4]>(),
    ) {
        let kinds = ItemKind::ALL;
        for (kind, names) in kinds.into_iter().zip(&names) {
            let count = policy.items(kind).len();
            for (index, name) in names.iter().enumerate().take(count) {
                policy = policy.edited(&Edit::Rename(kind, index, name.clone())).unwrap_or(policy);
            }
        }
        for (kind, locked) in kinds.into_iter().zip(&locks[..3]) {
            if !policy.items(kind).is_empty() {
                policy = policy.edited(&Edit::Lock { kind, index: 0, locked: *locked }).unwrap();
            }
        }
        if let Some(mut rule) = policy.rules().first().cloned() {
            (rule.label, rule.locked) = (Label::new(&names[5][0], &names[5][1]), locks[3]);
            policy = policy.edited(&Edit::ReplaceRule(rule.id(), rule)).unwrap();
        }
        policy.set_title(format!("T{title}"));
        policy.set_description(names[5].join("\n"));
        let bytes = write_workbook(&policy).map_err(|error| TestCaseError::fail(error.words()))?;
        prop_assert_eq!(read(&bytes, &ReadOptions::default()).unwrap().policy, policy);
    }
}

#[test]
fn a_number_paired_with_itself_far_down_shows_that_the_pairs_are_grants() {
    let pairs: String = (2..400).map(|number| format!("{number} 1\n")).collect();
    assert_eq!(reading(&pairs).policy.rules().len(), 398);
    let policy = reading(pairs + "7 7\n").policy;
    assert_eq!((policy.steps().len(), policy.rules().len()), (2, 0));
}

#[test]
fn two_columns_that_may_be_lists_under_steps_are_asked_about() {
    let ask = "ask who may do the step at its top\n>>> answer --column 1:A=step-doers";
    assert_shapes(&format!(
        "
=== shared names and a ragged end
--- a.csv
Open matter,Sign off
Ann,Bob
Bob,Cy
Dee,
>>> {ask}
>>> Open matter: Ann + Bob + Dee | Sign off: Bob + Cy

=== shared names under unknown words
--- a.csv
Alpha,Beta
North,South
South,North
>>> {ask}
>>> Alpha: North + South | Beta: North + South

=== a longer second column
--- a.csv
Alpha,Beta
North,South
,West
>>> {ask}
>>> Alpha: North | Beta: South + West

=== only the first row sounds like steps
--- a.csv
Open matter,Sign off
North,South
East,West
>>> {ask}
>>> Open matter: East + North | Sign off: South + West

=== people who sound like steps
--- a.csv
Open matter,Sign off
Mark,Bill
Bill,Grant
>>> {ask}
>>> Open matter: Bill + Mark | Sign off: Bill + Grant

=== lists with their rules
--- a.csv
Open matter,Sign off
Ann,Bob
Bob,Cy
Dee,
--- b.csv
Exclusions
Open matter,Sign off
>>> {ask}
>>> Open matter: Ann + Bob + Dee | Sign off: Bob + Cy | exclusion Open matter + Sign off

=== pairs after all
--- a.csv
North,Alpha
South,Beta
West,
>>> answer --rows 1:resources
>>> Alpha: North | Beta: South

=== pairs with someone who may do nothing
--- a.csv
North,Order
South,Pay
West,
>>> Order: North | Pay: South
"
    ));
}
