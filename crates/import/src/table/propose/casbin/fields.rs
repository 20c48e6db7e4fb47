//! Which field of a `p` line is which.

use std::collections::HashSet;

use wsp_formats::names::quoted;

use super::CasbinDraft;
use crate::table::casbin::{self, Layout, Pattern, is_plain};
use crate::table::meaning::ColumnMeaning;
use crate::table::setting::Says;

impl CasbinDraft<'_> {
    pub(super) fn lay_out(&mut self) {
        let width = self
            .of_kind("p")
            .map(|line| line.fields.len())
            .max()
            .unwrap_or(0);
        let subject = if self.chosen(1) == Some(ColumnMeaning::Skip) {
            2
        } else {
            1
        };
        let mut layout = Layout {
            subject,
            has_comments: self.proposal.casbin.has_comments,
            ..Layout::default()
        };
        for field in (subject + 1..width).filter(|&field| self.values(field).next().is_some()) {
            match self.chosen(field) {
                Some(ColumnMeaning::Skip) => {}
                Some(ColumnMeaning::Allows) => layout.switches.push(field),
                _ => layout.step.push(field),
            }
        }
        let has_domains = self.of_kind("g").any(|line| line.fields.len() == 4);
        let usual = 2 + usize::from(has_domains);
        // Where the action is, "deny" may be one.
        let is_effect = |&(position, &field): &(usize, &usize)| {
            let mut effects = self
                .values(field)
                .map(|text| casbin::denies(text).is_some());
            if position < usual {
                position > 0 && effects.all(|is| is)
            } else {
                effects.any(|is| is)
            }
        };
        let effect = layout
            .step
            .iter()
            .enumerate()
            .rfind(is_effect)
            .map(|(position, _)| position);
        layout.effect = effect.map(|position| layout.step.remove(position));
        if has_domains {
            self.find_domain(&mut layout);
        }
        if self.has_priorities(&layout) {
            self.ask_about_priorities();
        } else {
            let named = layout
                .step
                .iter()
                .filter(|&&field| Some(field) != layout.domain);
            for (position, &field) in named.enumerate() {
                let is_extra = position >= 2 || layout.effect.is_some_and(|effect| effect < field);
                if is_extra && self.chosen(field).is_none() {
                    self.ask_about_field(field);
                }
            }
        }
        layout.has_patterns_as_steps = layout
            .step
            .iter()
            .take(usual)
            .any(|&field| self.chosen(field) == Some(ColumnMeaning::Step));
        self.proposal.casbin = layout;
    }

    /// It is the field that has the domains of the `g` lines, or else the first of three.
    fn find_domain(&self, layout: &mut Layout) {
        let mut of_roles: HashSet<&str> = self.of_kind("g").map(|line| line.field(3)).collect();
        of_roles.retain(|domain| !["", "*"].contains(domain));
        let wild = of_roles
            .iter()
            .filter_map(|domain| Pattern::parse(domain).filter(|_| !is_plain(domain)));
        let wild: Vec<Pattern> = wild.collect();
        let is_a_domain = |text: &str| {
            of_roles.contains(text) || wild.iter().any(|pattern| pattern.matches(text))
        };
        let fitting = layout
            .step
            .iter()
            .find(|&&field| self.values(field).any(is_a_domain));
        layout.domain = fitting
            .or(layout.step.first().filter(|_| layout.step.len() > 2))
            .copied();
        // If there are only stars, the domain says nothing.
        let is_idle = |&mut field: &mut usize| {
            of_roles.is_empty() && self.values(field).all(|text| text == "*")
        };
        if let Some(idle) = layout.domain.take_if(is_idle) {
            layout.step.retain(|&field| field != idle);
        }
    }

    fn has_priorities(&self, layout: &Layout) -> bool {
        let is_a_subject = |text: &str| self.of_kind("g").any(|line| line.fields.contains(&text));
        self.chosen(1).is_none()
            && layout.effect.is_some()
            && layout.step.len() > 2
            && self
                .values(1)
                .all(|text| text.parse::<i32>().is_ok() && !is_a_subject(text))
    }

    fn ask_about_priorities(&mut self) {
        let Some(line) = self.of_kind("p").next() else {
            return;
        };
        let text = format!(
            "{} looks like a priority, and priorities cannot be followed",
            quoted(line.field(1))
        );
        let column = self.column(1);
        let answers = vec![
            (
                "ignore them, so that deny wins",
                Says::Column(column, ColumnMeaning::Skip),
            ),
            (
                "it is the subject",
                Says::Column(column, ColumnMeaning::Holder),
            ),
        ];
        self.ask(line, 1, text, answers);
    }

    fn ask_about_field(&mut self, field: usize) {
        let Some(line) = self.of_kind("p").find(|line| !line.field(field).is_empty()) else {
            return;
        };
        let text = format!(
            "besides a subject, an object and an action, this line has an extra column with {}; what does that hold?",
            quoted(line.field(field))
        );
        let means = |meaning| Says::Column(self.column(field), meaning);
        let mut answers = vec![
            ("part of the step's name", means(ColumnMeaning::Step)),
            ("skip the column", means(ColumnMeaning::Skip)),
        ];
        if self
            .values(field)
            .all(|text| casbin::is_yes(text).is_some())
        {
            answers.push(("whether the line counts", means(ColumnMeaning::Allows)));
        }
        self.ask(line, field, text, answers);
    }
}
