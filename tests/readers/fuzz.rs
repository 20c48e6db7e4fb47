//! Damaged input must give an error or a sound policy, and never a panic.

use wsp_draw::diagram::{Diagram, Marks};

use super::*;

const MODEL: &str = include_str!("../../www/examples/invoice.bpmn");

const ROLES: &str = "name,roles,rank\na,\"r, q\",1\nb,q,2\n\nrole,step,allowed\nr,s,yes\n\
    q,t,no\n\nno,step,after,only for\n1,s,,\n2,t,1,big\n\nid,step a,step b,type\n\
    1,s,t,same person\n\nConflicts,s,t\ns,,x\nt,x,\n";
const CASBIN: &str = "p, r, o, read, allow\np, a, *, read, deny\ng, a, r\n";
const PAGE: &str = "# Rights\n\n| Task | a | b |\n|-|-|-|\n| **s** | | |\n| t | R | A/R |\n";

/// A sample with a few random splices. `WSP_FUZZ_CASES` turns the quick run into a long one.
fn mutated(samples: Vec<Vec<u8>>) -> impl Strategy<Value = Vec<u8>> {
    let tokens: Vec<&[u8]> = [
        "\n",
        ",",
        "\t",
        "\"",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        " ",
        ":",
        "0",
        "99999999999",
        "s1",
        "x",
        "é",
        "\n\nstep,step\n",
        "\nExclusions\n",
        "user",
        "\0",
        "\\",
    ]
    .map(str::as_bytes)
    .into();
    let token = prop::sample::select(tokens).prop_map(<[u8]>::to_vec);
    let insert = prop_oneof![3 => token, 1 => prop::collection::vec(any::<u8>(), 0..3)];
    let splices = prop::collection::vec(
        (
            any::<prop::sample::Index>(),
            prop_oneof![4 => 0..3usize, 1 => 0..40usize],
            insert,
        ),
        1..6,
    );
    (prop::sample::select(samples), splices).prop_map(|(mut bytes, splices)| {
        for (at, length, insert) in splices {
            let at = at.index(bytes.len() + 1);
            bytes.splice(at..bytes.len().min(at + length), insert);
        }
        bytes
    })
}

/// The XML with some tags and values changed, so that it stays well formed.
fn reworded(xml: &'static str) -> impl Strategy<Value = Vec<u8>> {
    let tags = prop::sample::select(vec![
        "task",
        "subProcess",
        "subProcess triggeredByEvent='true'",
        "parallelGateway",
        "inclusiveGateway",
        "startEvent",
        "endEvent",
        "boundaryEvent attachedToRef='check'",
        "boundaryEvent attachedToRef='merge' cancelActivity='false'",
        "lane",
    ]);
    let values = prop::sample::select(vec![
        "", "check", "merge", "large", "process", "pool", "0", "-5", "0.0001", "1e30", "NaN",
    ]);
    let edits = prop::collection::vec(
        (
            any::<[prop::sample::Index; 2]>(),
            tags,
            values,
            any::<bool>(),
        ),
        1..12,
    );
    edits.prop_map(move |edits| {
        let mut lines: Vec<String> = xml.lines().map(String::from).collect();
        for ([line, place], tag, value, is_tag) in edits {
            let line = line.index(lines.len());
            let mut parts: Vec<&str> = lines[line].split('"').collect();
            let opening = format!("<{tag} id=");
            if is_tag && parts[0].ends_with(" id=") && lines[line].ends_with("/>") {
                parts[0] = &opening;
            } else if parts.len() > 2 && line > 1 {
                let position = 2 * place.index(parts.len() / 2) + 1;
                parts[position] = value;
            }
            lines[line] = parts.join("\"");
        }
        lines.concat().into()
    })
}

fn fuzz_cases() -> u32 {
    std::env::var("WSP_FUZZ_CASES").map_or(10_000, |cases| cases.parse().unwrap())
}

/// Whatever is accepted must be a sound policy: one that can be saved, reopened and solved.
fn assert_sound(policy: &Policy) {
    if policy.authorization_count() < 1000 {
        assert_eq!(&reading(json(policy)).policy, policy);
        assert!(matches!(
            decision(policy),
            Decision::Plan(_) | Decision::NoPlan { .. }
        ));
    }
}

fn text_samples() -> Vec<Vec<u8>> {
    let (pairs, log) = ("a 1\nb 1\nb 2\n", "T\nid,user,task\n1,a,b\n");
    let (two_tables, file) = (
        format!("{GRID}Order,Approve\n"),
        json(&reading(COURSE).policy),
    );
    let texts = [
        COURSE,
        MATRIX,
        DIMACS,
        GRID,
        pairs,
        log,
        &two_tables,
        ROLES,
        CASBIN,
        PAGE,
        &file,
    ];
    texts.map(Vec::from).into()
}

const CELLS: &str = concat!(
    r#"user,Order</t></is></c><c r="C1" t="s"><v>0</v></c></row>"#,
    r#"<row r="9"><c r="A9" t="inlineStr"><is><t>Sales,1"#
);
const ANSWER: &str =
    "sat\ns1: u1\n\"s2\": u3\ns3,u3\nStep 1 -> User 1\nStatus: SAT\nthis is the only solution\n7ms";

proptest! {
    #![proptest_config(seeded(fuzz_cases()))]

    #[test]
    fn fuzz_text_readers(bytes in mutated(text_samples())) {
        let options = ReadOptions { resources: Some(2), ..ReadOptions::default() };
        let as_exclusions = read_exclusions(reading(GRID).policy, &bytes, &options);
        for found in [read(&bytes, &options), as_exclusions].into_iter().flatten() {
            assert_sound(&found.policy);
        }
    }

    #[test]
    fn fuzz_models(
        bytes in mutated(vec![MODEL.into(), json(&reading(MODEL).policy).into()]),
        words in reworded(MODEL),
    ) {
        for found in [bytes, words].iter().flat_map(|bytes| read(bytes, &ReadOptions::default())) {
            assert_sound(&found.policy);
            Diagram::of(&found.policy, &Marks::of_rules(&found.policy, found.policy.all_routes()[0]));
        }
    }

    #[test]
    fn fuzz_workbooks(archive in mutated(vec![xlsx(&[("A", GRID)])]), cells in mutated(vec![CELLS.into()])) {
        for bytes in [archive, xlsx(&[("A", &String::from_utf8_lossy(&cells)), ("B", "Order,Approve")])] {
            read(&bytes, &ReadOptions::default()).iter().for_each(|found| assert_sound(&found.policy));
        }
    }

    #[test]
    fn fuzz_links(
        text in mutated(vec![link::encode(&gearbox(), &LinkView::default()).unwrap().into()]),
        content in mutated(vec![format!("{{\"node\":3,\"order\":[1,0]}}\n{}", json(&gearbox())).into()]),
    ) {
        use base64::Engine;
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(&content, 1);
        let repacked = base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packed);
        for fragment in [String::from_utf8_lossy(&text).into_owned(), format!("v1={repacked}")] {
            link::decode(&fragment).iter().for_each(|(policy, _)| assert_sound(policy));
        }
    }

    #[test]
    fn fuzz_answers(bytes in mutated(vec![ANSWER.into()])) {
        let read = answer::read(&reading(COURSE).policy, &String::from_utf8_lossy(&bytes));
        if let Ok(Answer::Plan(assigned)) = read.map(|read| read.answer) {
            prop_assert!(assigned.len() == 3 && assigned.iter().flatten().all(|&resource| resource.index() < 3));
        }
    }
}
