//! The samples and helpers that the tests of the formats share.

mod answers;
mod bpmn;
mod fuzz;
mod grants;
mod refusals;
mod round_trips;
mod saved_tables;
mod tables;
mod texts;
mod version_2;
mod workbooks;

use std::io::Write;

use proptest::prelude::*;
use wsp_formats::answer::Answer;
use wsp_formats::link::LinkView;
use wsp_formats::*;
use wsp_import::Reading;
use wsp_import::*;
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{ItemKind, Plan, Policy, Question, Rule, RuleKind, WhatIf};
use wsp_solver::solve::{Decision, Verdicts};
use wsp_testkit::sketch::*;
use wsp_testkit::testing::{Mix, all_plans, any_policy, gearbox, seeded};
use wsp_text::Words;
use wsp_text::import::warnings;

const COURSE: &str = "#Steps: 3\n#Users: 3\n#Constraints: 7\nAuthorisations u1 s1 s2\n\
    Authorisations u2\nSeparation-of-duty s1 s2\nBinding-of-duty s2 s3\nAt-most-k 2 s1 s2 s3\n\
    At-least-k 2 s1 s3\nOne-team s1 s2 (u1 u2) (u3)\n";
const MATRIX: &str = "#Steps: 3\n#Users: 3\n#Constraints: 5\nAuthorizations:\nuser 1: 1 1 0\n\
    user 2: 0 0 0\nuser 3: 1 1 1\nConstraints:\nsod scope 1 2\nbod scope 2 3\n\
    at most 2 scope 1 2 3\nat least 2 scope 1 3\nwang-li scope 1 2 user groups (1 2) (3)\n";
const DIMACS: &str = "c a path\np edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n";
const GRID: &str = "user,Order,Approve\nSales,x,\nFinance,x,x\n";

fn reading(bytes: impl AsRef<[u8]>) -> Reading {
    read(
        bytes.as_ref(),
        &ReadOptions {
            resources: Some(2),
            ..ReadOptions::default()
        },
    )
    .unwrap()
}

/// The verdict for all routes together.
pub(crate) fn decision(policy: &Policy) -> Decision {
    let (routes, budget) = (policy.all_routes(), Budget::new(None));
    let verdicts = finish(Verdicts::decide(
        policy,
        &routes,
        &WhatIf::default(),
        &budget,
    ));
    verdicts.overall().clone()
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    read(
        bytes.as_ref(),
        &ReadOptions {
            resources: Some(2),
            ..ReadOptions::default()
        },
    )
    .unwrap_err()
    .words()
}

fn json(policy: &Policy) -> String {
    to_json(policy, usize::MAX).unwrap()
}

fn read_exclusions(
    policy: Policy,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<Reading, ImportError> {
    let source = Source {
        name: "pairs".into(),
        bytes: bytes.into(),
        lists_exclusions: true,
    };
    import(&[source], Some(&policy), options).settled()
}

fn zipped(parts: &[(String, String)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive
            .start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A workbook with a sheet for each (name, CSV).
fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    let base = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let each = |entry: &dyn Fn(usize, &str) -> String| {
        sheets
            .iter()
            .enumerate()
            .map(|(i, (name, _))| entry(i, name))
            .collect::<String>()
    };
    let root =
        format!(r#"<Relationship Id="r" Type="{base}/officeDocument" Target="xl/workbook.xml"/>"#);
    let mut parts = vec![
        (
            "_rels/.rels".into(),
            format!("<Relationships>{root}</Relationships>"),
        ),
        (
            "xl/workbook.xml".into(),
            format!(
                r#"<workbook xmlns:r="{base}"><sheets>{}</sheets></workbook>"#,
                each(&|i, name| format!(r#"<sheet name="{name}" sheetId="{i}" r:id="r{i}"/>"#))
            ),
        ),
        (
            "xl/_rels/workbook.xml.rels".into(),
            format!(
                "<Relationships>{}</Relationships>",
                each(&|i, _| format!(
                    r#"<Relationship Id="r{i}" Type="{base}/worksheet" Target="worksheets/{i}.xml"/>"#
                ))
            ),
        ),
    ];
    for (index, (_, csv)) in sheets.iter().enumerate() {
        let cell = |text: &str| {
            if text.parse::<u8>().is_ok() {
                format!("<c><v>{text}</v></c>")
            } else {
                format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#)
            }
        };
        let rows: String = csv
            .lines()
            .map(|line| {
                format!(
                    "<row>{}</row>",
                    line.split(',').map(cell).collect::<String>()
                )
            })
            .collect();
        parts.push((
            format!("xl/worksheets/{index}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    zipped(&parts)
}
