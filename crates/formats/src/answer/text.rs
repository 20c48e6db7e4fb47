//! What the lines of an answer say, taken together.

use std::collections::BTreeMap;

use wsp_model::policy::{ItemKind, Policy, ResourceId, Route, StepId};

use super::line::{Line, read_coded_lines, read_exactly, read_line};
use super::lookup::Lookup;
use super::remarks::{Claim, Remark};
use super::table::Header;
use super::{Assigned, Assignment, json};
use crate::{AnswerFault, FormatError};

#[derive(Default)]
pub(super) struct Content {
    pub claim: Option<Claim>,
    /// By the route that they name, if any.
    pub plans: BTreeMap<Route, Assigned>,
    pub unchecked_claim: Option<String>,
    pub has_header: bool,
}

struct Reader<'a> {
    policy: &'a Policy,
    names: [Lookup; 2],
    routes: Lookup,
    header: Option<Header>,
    /// Of the line that is being read.
    number: usize,
    /// The first line that takes a side, by its verdict or by giving a step a resource.
    claimed_on: usize,
    content: Content,
}

pub(super) fn read(policy: &Policy, text: &str) -> Result<Content, FormatError> {
    let mut reader = Reader {
        policy,
        names: Lookup::steps_and_resources(policy),
        routes: Lookup::of(policy, ItemKind::Route),
        header: None,
        number: 1,
        claimed_on: 1,
        content: Content::default(),
    };
    let mut rest = text.trim_start_matches('\u{feff}');
    if let Some(solution) = json::read(rest, &reader.names, &reader.routes) {
        let (claim, assignments) = solution.map_err(FormatError::new)?;
        reader.assign(assignments).map_err(FormatError::new)?;
        reader.content.claim = Some(claim);
        return Ok(reader.content);
    }
    while !rest.is_empty() {
        let length = reader.read_next(rest);
        let (done, after) =
            rest.split_at(length.map_err(|cause| FormatError::on_line(reader.number, cause))?);
        reader.number += done.matches('\n').count();
        rest = after;
    }
    reader.content.has_header = reader.header.is_some();
    Ok(reader.content)
}

impl Reader<'_> {
    /// Reads the line or the row that `text` starts with, and returns its length.
    fn read_next(&mut self, text: &str) -> Result<usize, AnswerFault> {
        let line = text.split_inclusive('\n').next().unwrap_or(text);
        if line.trim().is_empty() {
            return Ok(line.len());
        }
        if let Some(((step, resource), length)) = read_coded_lines(text, &self.names) {
            self.assign(vec![(None, step, resource)])?;
            return Ok(length);
        }
        let header = self.header.as_ref();
        let row =
            header.and_then(|header| header.read_row(text, self.policy, &self.names, &self.routes));
        if let Some(Ok((assignments, length))) = row {
            self.assign(assignments)?;
            return Ok(length);
        }
        if let Some(header) = self.header_in(line, &text[line.len()..]) {
            self.header = Some(header);
            return Ok(line.len());
        }
        if let Some(Err(cause)) = row {
            return Err(cause);
        }
        match read_line(line.trim(), &self.names) {
            Ok(Line::Assignments(pairs)) => {
                let routeless = |(step, resource)| (None, step, resource);
                self.assign(pairs.into_iter().map(routeless).collect())?;
            }
            Ok(Line::Remark(Remark::Verdict(Claim::Unknown))) => return Err(AnswerFault::Unknown),
            Ok(Line::Remark(Remark::Verdict(claim))) => self.take_side(claim)?,
            Ok(Line::Remark(Remark::OtherPlans)) => {
                self.content.unchecked_claim = Some(line.trim().into())
            }
            Ok(Line::Remark(Remark::Aside)) => {}
            Err(cause) => {
                let header = self.header.as_ref();
                let in_table = header.and_then(|header| header.fault(line, &self.names[0]));
                return Err(in_table.unwrap_or(cause));
            }
        }
        Ok(line.len())
    }

    /// A step may be called "step". Such a line is a header only if it opens a longer text.
    fn header_in(&self, line: &str, after: &str) -> Option<Header> {
        let header = Header::read(line, self.policy, &self.routes)?;
        let is_opening = self.content.claim.is_none() && !after.trim_start().is_empty();
        let is_assignment = matches!(read_exactly(line.trim(), &self.names), Some(Ok(_)));
        (is_opening || !is_assignment).then_some(header)
    }

    fn assign(&mut self, assignments: Vec<Assignment>) -> Result<(), AnswerFault> {
        for (route, step, resource) in assignments {
            let plans = self.content.plans.entry(route);
            let assigned = plans.or_insert_with(|| vec![None; self.policy.steps.len()]);
            let resource = ResourceId::new(resource);
            let earlier = assigned[step].replace(resource);
            if earlier.is_some_and(|earlier| earlier != resource) {
                let step = self.policy.step(StepId::new(step));
                return Err(AnswerFault::TwoResources(step.into()));
            }
        }
        self.take_side(Claim::Plan)
    }

    fn take_side(&mut self, claim: Claim) -> Result<(), AnswerFault> {
        match self.content.claim {
            None => (self.content.claim, self.claimed_on) = (Some(claim), self.number),
            Some(first) if first == claim => {}
            Some(_) => {
                let line = self.claimed_on;
                return Err(AnswerFault::Contradicts { line });
            }
        }
        Ok(())
    }
}
