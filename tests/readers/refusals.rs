//! Faulty files, damaged links, and the limits.

use super::*;

#[test]
fn refusals_name_the_place_and_the_cause() {
    let gearbox = include_str!("../../www/examples/gearbox.json");
    for (file, expected) in [
        (
            gearbox.replace("\"constraints\"", "\"constrants\""),
            "line 15: unknown key “constrants”; did you mean “constraints”?",
        ),
        (
            gearbox.replace("[\"Design office\"]", "[\"Design ofice\"]"),
            "line 8: there is no resource named “Design ofice”; did you mean “Design office”?",
        ),
        (
            gearbox.replace("\"version\": 1", "\"version\": 3, \"new\": 0"),
            "needs a newer WSP Explorer",
        ),
        (
            gearbox.replace("[\"Design\", \"Assemble\"]", "[\"Design\", \"Design\"]"),
            "line 16: “Design” is excluded from itself",
        ),
        (
            gearbox.replace("\"exclusion\"", "\"user-capacity\""),
            "line 16: the rule type “user-capacity” is not supported",
        ),
        (
            gearbox.replace("\"Inspect\": [", "\"Design\": ["),
            "line 13: “Design” has two authorization lists",
        ),
        (gearbox[..200].into(), "cut short"),
        (
            r#"{"steps": ["a",], "resources": []}"#.into(),
            "line 1, column 16: not valid JSON: a comma comes before",
        ),
        (
            format!(
                "{{\"resources\": [], \"steps\": {}{}}}",
                "[".repeat(100_000),
                "]".repeat(100_000)
            ),
            "line 1: expected text",
        ),
        (
            format!("{COURSE}Super-user-at-least 2 s1 s2 u1"),
            "line 11: the rule “Super-user-at-least” is not supported",
        ),
        (
            format!("Binding-of-order s1 s2\n{COURSE}"),
            "line 1: the rule “Binding-of-order” is not supported",
        ),
        (
            COURSE.replace("Separation", "Seperation"),
            "did you mean “Separation-of-duty”?",
        ),
        (
            COURSE.replace("s2 s3", "s2 s4"),
            "line 7: there is no step “s4”",
        ),
        (
            COURSE.replace("#Users", "#Usres"),
            "line 2: unknown header “Usres”; did you mean “Users”?",
        ),
        (
            MATRIX.replace("0 0 0", "0 0"),
            "line 6: the row has 2 entries",
        ),
        (
            MATRIX.replace("user 2: 0 0 0\n", ""),
            "without a row for user 2",
        ),
        (
            DIMACS.replace("e 2 3", "e 3 3"),
            "line 5: “s3” is excluded from itself",
        ),
        (
            GRID.replace("x,x", "x,maybe"),
            "line 3, cell C3: “maybe” is neither",
        ),
        (
            format!("{GRID}\nSales,,x"),
            "line 5, cell A5: “Sales” already has a different row",
        ),
        (
            format!("{GRID}\"Audit,x,x\nLegal,x,x"),
            "line 4: a quotation mark",
        ),
        (
            "user,step\nSales,Order\n,Approve\n".into(),
            "line 3, cell A3: this cell is blank",
        ),
        (" \n".into(), "the file is empty"),
        ("\0\u{1}\0\0\0x".into(), "neither a text file"),
    ] {
        assert!(
            refusal(&file).contains(expected),
            "{} lacks {expected}",
            refusal(&file)
        );
    }
}

#[test]
fn one_damaged_byte_is_not_taken_for_a_code_page() {
    let damaged = ["user,Prüfung,Büro,Geschäft\nSal".as_bytes(), b"\xE9s,x,x,x"].concat();
    assert!(refusal(damaged).starts_with("line 2: the text is not valid UTF-8"));
}

#[test]
fn each_limit_is_refused_by_name() {
    let names = |count: usize, form: fn(usize) -> String| {
        (0..count).map(form).collect::<Vec<_>>().join(",")
    };
    let rows = names(50_001, |n| format!("\nr{n},Order"));
    let teams = names(2_000_001, |_| "[]".into());
    let one_team = format!(r#"{{"type": "one-team", "steps": ["a"], "teams": [{teams}]}}"#);
    for (file, limit) in [
        (
            COURSE
                .replace("Steps: 3", "Steps: 99999999999999999999999")
                .into_bytes(),
            "5,000 steps",
        ),
        (
            COURSE.replace("Users: 3", "Users: 50001").into_bytes(),
            "50,000 resources",
        ),
        (
            COURSE.replace("ts: 7", "ts: 2000000").into_bytes(),
            "1,000,000 constraints",
        ),
        (b"p edge 5001 1".to_vec(), "5,000 steps"),
        (
            format!(
                r#"{{"steps": [{}], "resources": []}}"#,
                names(5001, |n| format!("\"s{n}\""))
            )
            .into_bytes(),
            "5,000 steps",
        ),
        (
            format!(
                r#"{{"steps": [], "resources": [], "constraints": [{}]}}"#,
                names(1_000_001, |_| "0".into())
            )
            .into_bytes(),
            "1,000,000 constraints",
        ),
        (
            format!("user,{}\nSales,x", names(5001, |n| format!("s{n}"))).into_bytes(),
            "5,000 steps",
        ),
        (rows.clone().into_bytes(), "50,000 resources"),
        (
            format!("{rows}\n{}", "\"".repeat(9_000_001)).into_bytes(),
            "50,000 resources",
        ),
        (
            format!("{COURSE}One-team s1 {}", "()".repeat(2_000_001)).into_bytes(),
            "2,000,000 teams",
        ),
        (
            format!(r#"{{"steps": ["a"], "resources": [], "constraints": [{one_team}]}}"#)
                .into_bytes(),
            "2,000,000 teams",
        ),
        (vec![b' '; 50_000_001], "50 MB"),
        (
            zipped(&[("padding".into(), " ".repeat(50_000_001))]),
            "50 MB",
        ),
    ] {
        assert!(
            refusal(&file).contains(limit),
            "{} lacks {limit}",
            refusal(&file)
        );
    }
}

#[test]
fn damaged_and_oversized_links_are_refused() {
    use base64::Engine;
    let whole = link::encode(&gearbox(), &LinkView::default()).unwrap();
    for end in 2..whole.len() {
        assert!(
            link::decode(&whole[..end])
                .unwrap_err()
                .words()
                .contains("cut short")
        );
    }
    let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 50_000_001], 1);
    let bomb = format!(
        "v1={}",
        base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(bomb)
    );
    assert!(link::decode(&bomb).unwrap_err().words().contains("50 MB"));
    assert!(
        link::decode("v2=AAAA")
            .unwrap_err()
            .words()
            .contains("newer")
    );
}
