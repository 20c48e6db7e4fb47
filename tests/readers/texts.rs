//! Course text, matrix text and graphs, and the ways in which any text is saved.

use super::*;

#[test]
fn course_and_matrix_text_give_every_kind_of_rule() {
    let Reading { policy, notes, .. } = reading(COURSE);
    let lists: Vec<Vec<usize>> = policy
        .grants
        .iter()
        .map(|list| list.ones().collect())
        .collect();
    assert_eq!(
        lists,
        [vec![0, 2], vec![0, 2], vec![2]],
        "u2 has an empty line, and u3 has none"
    );
    let teams = vec![vec![0, 1], vec![2]];
    assert_eq!(
        *policy.rules(),
        [
            exclusion(vec![0, 1]),
            binding(vec![1, 2]),
            at_most(2, vec![0, 1, 2]),
            at_least(2, vec![0, 2]),
            one_team(vec![0, 1], teams)
        ]
    );
    assert!(notes.is_empty());
    assert_eq!(reading(MATRIX).policy, policy);
    assert!(reading(COURSE.replace("ts: 7", "ts: 5")).notes.is_empty());
    assert!(
        reading(COURSE.replace("ts: 7", "ts: 6")).notes[0]
            .words()
            .contains("says 6")
    );
    assert_eq!(
        reading(DIMACS).policy,
        open(3, 2, vec![exclusion(vec![0, 1]), exclusion(vec![1, 2])])
    );
    assert!(
        read(DIMACS.as_bytes(), &ReadOptions::default())
            .unwrap_err()
            .needs_resources()
    );
}

#[test]
fn text_as_people_save_it_reads_like_the_clean_file() {
    for clean in [COURSE, MATRIX, DIMACS, GRID, &json(&gearbox())] {
        let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
            format!("{mark}{clean}")
                .encode_utf16()
                .flat_map(bytes)
                .collect::<Vec<u8>>()
        };
        let mut variants = vec![
            utf16("\u{feff}", u16::to_le_bytes),
            utf16("\u{feff}", u16::to_be_bytes),
            utf16("", u16::to_le_bytes),
        ];
        variants.extend(
            ["\r\n", "\r", " \t\n\n "].map(|ending| clean.replace('\n', ending).into_bytes()),
        );
        variants.push(format!("\u{feff}\n{}", clean.trim_end()).into_bytes());
        for variant in variants {
            assert_eq!(
                reading(&variant).policy,
                reading(clean).policy,
                "{}",
                String::from_utf8_lossy(&variant)
            );
        }
    }
    let repeated = format!("{COURSE}Separation-of-duty s2 s1\n");
    for variant in [
        COURSE.to_uppercase(),
        COURSE
            .replace("isat", "izat")
            .replace("One-team", "Wang-li"),
        COURSE.replace(' ', "\t"),
        format!("My policy\n{COURSE}"),
        repeated,
    ] {
        assert_eq!(
            reading(&variant).policy,
            reading(COURSE).policy,
            "{variant}"
        );
    }
}

#[test]
fn code_pages_are_read_and_the_guess_is_reported() {
    for (encoding, text) in [
        (
            encoding_rs::GBK,
            "用户,提交申请,审批付款\n财务部门,x,\n采购部门,x,x\n",
        ),
        (encoding_rs::GBK, "user,审批,付款\nSales,x,x\n"),
        (
            encoding_rs::BIG5,
            "user,提交申請,審批付款\n財務部門,x,\n採購部門,x,x\n",
        ),
        (
            encoding_rs::WINDOWS_1252,
            "user,Prüfung,Freigabe\nBüro München,x,\nGeschäftsführung,x,x\n",
        ),
    ] {
        let found = reading(encoding.encode(text).0);
        assert_eq!(
            (found.policy, found.guesses),
            (
                reading(text).policy,
                vec![Guess::Encoding(encoding.name().into())]
            )
        );
    }
}
