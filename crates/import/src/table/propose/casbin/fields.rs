//! Which field of a `p` line is which.

use std::collections::HashSet;

use super::CasbinDraft;
use crate::table::casbin::{self, Layout, Pattern, is_plain};
use crate::table::english::quoted;
use crate::table::meaning::ColumnMeaning;
use crate::table::setting::Says;

impl CasbinDraft<'_> {
    pub(super) fn lay_out(&mut self) {
        let widths = self.of_kind("p").map(|line| line.fields.len());
        let width = widths.max().unwrap_or(0);
        let has_priority = self.chosen(1) == Some(ColumnMeaning::Skip);
        let subject = 1 + usize::from(has_priority);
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
            let mut effects = self.values(field).map(casbin::denies);
            if position < usual {
                position > 0 && effects.all(|effect| effect.is_some())
            } else {
                effects.any(|effect| effect.is_some())
            }
        };
        if let Some((position, _)) = layout.step.iter().enumerate().rfind(is_effect) {
            layout.effect = Some(layout.step.remove(position));
        }
        if has_domains {
            self.find_domain(&mut layout);
        }
        if self.has_priorities(&layout) {
            self.ask_about_priorities();
        } else {
            let fields = layout.step.iter();
            let named = fields.filter(|&&field| Some(field) != layout.domain);
            for (position, &field) in named.enumerate() {
                let is_extra = position >= 2 || layout.effect.is_some_and(|effect| effect < field);
                if is_extra && self.chosen(field).is_none() {
                    self.ask_about_field(field);
                }
            }
        }
        let is_a_step = |&field: &usize| self.chosen(field) == Some(ColumnMeaning::Step);
        layout.has_patterns_as_steps = layout.step.iter().take(usual).any(is_a_step);
        self.proposal.casbin = layout;
    }

    /// It is the field that has the domains of the `g` lines, or else the first of three.
    fn find_domain(&self, layout: &mut Layout) {
        let mut of_roles: HashSet<&str> = self.of_kind("g").map(|line| line.field(3)).collect();
        of_roles.retain(|domain| !["", "*"].contains(domain));
        let wild = of_roles.iter().filter(|domain| !is_plain(domain));
        let wild: Vec<Pattern> = wild.filter_map(|domain| Pattern::parse(domain)).collect();
        let is_a_domain = |text: &str| {
            of_roles.contains(text) || wild.iter().any(|pattern| pattern.matches(text))
        };
        let fits = |&&field: &&usize| self.values(field).any(is_a_domain);
        let first = layout.step.first().filter(|_| layout.step.len() > 2);
        layout.domain = layout.step.iter().find(fits).or(first).copied();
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
        let is_a_priority = |text: &str| text.parse::<i32>().is_ok() && !is_a_subject(text);
        let has_room = layout.effect.is_some() && layout.step.len() > 2;
        self.chosen(1).is_none() && has_room && self.values(1).all(is_a_priority)
    }

    fn ask_about_priorities(&mut self) {
        let Some(line) = self.of_kind("p").next() else {
            return;
        };
        let text = format!(
            "{} looks like a priority, and priorities cannot be followed",
            quoted(line.field(1))
        );
        let means = |meaning| Says::Column(self.column(1), meaning);
        let answers = vec![
            ("ignore them, so that deny wins", means(ColumnMeaning::Skip)),
            ("it is the subject", means(ColumnMeaning::Holder)),
        ];
        self.ask(line, 1, text, answers);
    }

    fn ask_about_field(&mut self, field: usize) {
        let Some(line) = self.of_kind("p").find(|line| !line.field(field).is_empty()) else {
            return;
        };
        let text = format!(
            "besides a subject, an object and an action, this line has an extra column with {}; \
            what does that hold?",
            quoted(line.field(field))
        );
        let means = |meaning| Says::Column(self.column(field), meaning);
        let mut answers = vec![
            ("part of the step's name", means(ColumnMeaning::Step)),
            ("skip the column", means(ColumnMeaning::Skip)),
        ];
        let mut values = self.values(field);
        if values.all(|text| casbin::is_yes(text).is_some()) {
            answers.push(("whether the line counts", means(ColumnMeaning::Allows)));
        }
        self.ask(line, field, text, answers);
    }
}
