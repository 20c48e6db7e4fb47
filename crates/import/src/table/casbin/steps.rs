//! The steps that the lines of a Casbin policy name, and which of them each line is about.

use wsp_model::policy::limits;

use super::{Layout, Line, Pattern, Permission, Statements, Step};

impl<'a> Statements<'a> {
    /// A line names the steps that it spells out. One that allows also names those of its
    /// alternatives, in each domain that it matches.
    pub(super) fn find_steps(&mut self, layout: &Layout) {
        for index in 0..self.permissions.len() {
            let permission = &self.permissions[index];
            let mut steps = vec![Vec::new()];
            for (position, pattern) in permission.patterns.iter().enumerate() {
                let mut names = pattern.names();
                if Some(position) == self.domain && !pattern.is_names() {
                    names = self.domains_matching(pattern);
                }
                if permission.denies && !(pattern.is_names() && names.len() == 1) {
                    names.clear();
                }
                steps = each_with_each(&steps, &names);
            }
            let line = permission.line;
            for fields in steps {
                self.add_step(fields, line);
            }
        }
        if layout.has_patterns_as_steps {
            self.add_patterns_as_steps(layout);
        }
    }

    /// The narrowest come first, so that one like `*/*` stands for the others, and is no step itself.
    fn add_patterns_as_steps(&mut self, layout: &Layout) {
        let is_idle = |&index: &usize| self.is_idle(&self.permissions[index]);
        let mut idle: Vec<usize> = (0..self.permissions.len()).filter(is_idle).collect();
        idle.sort_by_cached_key(|&index| {
            let mut wild = self.permissions[index].patterns.clone();
            wild.retain(|pattern| !pattern.is_names());
            Pattern::any_of(wild).width()
        });
        let first = self.steps.len();
        for index in idle {
            let permission = &self.permissions[index];
            let mut new = self.spelt_out(permission, layout);
            for step in self.covered(permission) {
                let covered = &self.steps[step].fields;
                new.retain(|fields| {
                    let is_wild = |position: usize| {
                        !permission.patterns[position].is_names() && Some(position) != self.domain
                    };
                    (0..fields.len()).any(|at| !is_wild(at) && fields[at] != covered[at])
                });
            }
            let line = permission.line;
            for fields in new {
                self.add_step(fields, line);
            }
        }
        // Back to the order of the file.
        self.steps[first..].sort_by_key(|step| (step.line.table.index, step.line.row.number()));
        let fields = self.steps.iter().map(|step| step.fields.clone());
        self.positions = fields.zip(0..).collect();
    }

    /// The steps that a line would name if its wildcards were letters, in each domain that it matches.
    pub(crate) fn spelt_out(
        &self,
        permission: &Permission<'_>,
        layout: &Layout,
    ) -> Vec<Vec<String>> {
        let mut steps = vec![Vec::new()];
        for (position, pattern) in permission.patterns.iter().enumerate() {
            let mut names = Vec::new();
            if pattern.is_names() {
                names = pattern.names();
            } else if Some(position) == self.domain {
                names = self.domains_matching(pattern);
            }
            if names.is_empty() {
                names.push(permission.line.field(layout.step[position]).into());
            }
            steps = each_with_each(&steps, &names);
        }
        steps
    }

    fn domains_matching(&self, pattern: &Pattern) -> Vec<String> {
        let matching = self.domains.iter().filter(|one| pattern.matches(one));
        matching.cloned().collect()
    }

    fn add_step(&mut self, fields: Vec<String>, line: &'a Line<'a>) {
        // One too many is enough to be refused.
        if self.steps.len() <= limits::STEPS.most && !self.positions.contains_key(&fields) {
            self.positions.insert(fields.clone(), self.steps.len());
            self.steps.push(Step { fields, line });
        }
    }

    /// The positions of the steps that a line is about.
    pub(crate) fn covered(&self, permission: &Permission<'_>) -> Vec<usize> {
        let patterns = &permission.patterns;
        if patterns.iter().all(Pattern::is_names) {
            let mut named = vec![Vec::new()];
            for pattern in patterns {
                named = each_with_each(&named, &pattern.names());
            }
            let positions = named.iter().filter_map(|fields| self.positions.get(fields));
            return positions.copied().collect();
        }
        let fits = |(pattern, field): (&Pattern, &String)| {
            pattern.matches(field) || Pattern::parse(field).as_ref() == Some(pattern)
        };
        let is_covered = |&step: &usize| patterns.iter().zip(&self.steps[step].fields).all(fits);
        (0..self.steps.len()).filter(is_covered).collect()
    }

    /// The lines that allow by a pattern that matches no step.
    pub(crate) fn idle(&self) -> impl Iterator<Item = &Permission<'a>> {
        self.permissions.iter().filter(|one| self.is_idle(one))
    }

    pub(crate) fn is_idle(&self, permission: &Permission<'_>) -> bool {
        !permission.denies && self.covered(permission).is_empty()
    }
}

/// Each start with each name after it, up to just over the limit on steps.
fn each_with_each(starts: &[Vec<String>], names: &[String]) -> Vec<Vec<String>> {
    let pairs = starts
        .iter()
        .flat_map(|start| names.iter().map(move |name| (start, name)));
    let longer = pairs.map(|(start, name)| [start, std::slice::from_ref(name)].concat());
    longer.take(limits::STEPS.most + 1).collect()
}
