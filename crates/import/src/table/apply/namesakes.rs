//! Tasks of a model that share a name. The steps are "Check" and "Check (2)", but a table that says
//! "Check" may mean either, or both.

use std::collections::BTreeMap;

use wsp_model::policy::{Policy, StepId};

use super::At;
use crate::bpmn::is_namesake;
use crate::table::english::{list, quoted};
use crate::table::proposal::TableQuestion;
use crate::table::setting::Says;

#[derive(Default)]
pub(crate) struct Mentions<'a> {
    has_a_model: bool,
    /// By step and table, the first cell that names the step, and how.
    firsts: BTreeMap<(usize, usize), (At<'a>, String)>,
}

impl<'a> Mentions<'a> {
    pub(crate) fn new(open: &Policy) -> Self {
        Self {
            has_a_model: open.drawing.is_some(),
            firsts: BTreeMap::new(),
        }
    }

    pub(crate) fn add(&mut self, step: usize, text: &str, at: At<'a>) {
        if self.has_a_model {
            let entry = self.firsts.entry((step, at.table.index));
            entry.or_insert_with(|| (at, text.into()));
        }
    }

    /// A table that has a numbered name too tells the tasks apart.
    pub(crate) fn namesakes(&self, open: &Policy) -> Vec<TableQuestion> {
        let drawn = open.drawn_tasks().iter().filter_map(|task| task.step);
        let drawn: Vec<StepId> = drawn.collect();
        let mut questions = Vec::new();
        for (&(step, table), (at, text)) in &self.firsts {
            if at.table.is_own || !drawn.contains(&StepId::new(step)) {
                continue;
            }
            let name = open.step(StepId::new(step));
            let mut others = drawn.clone();
            others.retain(|&other| is_namesake(open.step(other), name));
            let is_named = |other: &StepId| self.firsts.contains_key(&(other.index(), table));
            if others.is_empty() || others.iter().any(is_named) {
                continue;
            }
            let mut names = vec![name];
            names.extend(others.iter().map(|&other| open.step(other)));
            let mut question = at.question(format!(
                "several tasks of the model have this name, and are the steps {}; which is meant? \
                For more than one, name each in the table",
                list(names.iter().map(|name| quoted(name)))
            ));
            for name in names {
                let says = Says::Name(text.clone(), Some(name.into()));
                question = question.or(format!("only {}", quoted(name)), says);
            }
            questions.push(question);
        }
        questions
    }
}
