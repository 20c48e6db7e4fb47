//! From what a Casbin policy says to steps, people, roles and grants.

use std::collections::HashSet;

use super::{At, Builder, Denial, Holder};
use crate::format::ReadError;
use crate::format::table::casbin::{EVERYONE, Line, Membership, Statements};
use crate::format::table::meaning::WordMeaning;
use crate::format::table::proposal::Proposal;
use crate::policy::{ItemKind, capitalized};

fn at<'a>(line: &Line<'a>) -> At<'a> {
    At {
        table: line.table,
        row: line.row,
        column: line.start,
    }
}

impl<'a> Builder<'a> {
    /// The proposal is that of the first Casbin table.
    pub(super) fn read_casbin(
        &mut self,
        lines: &'a [Line<'a>],
        proposal: &'a Proposal,
    ) -> Result<(), ReadError> {
        let mut all = Statements::read(lines, proposal);
        let empty_roles = proposal
            .words
            .iter()
            .filter(|word| word.meaning == Some(WordMeaning::Role));
        all.roles.extend(empty_roles.map(|word| word.text.as_str()));
        for membership in &all.memberships {
            self.join(&all, membership)?;
        }
        let mut steps = Vec::new();
        for step in &all.steps {
            let name = step.fields.join(" ");
            steps.push(
                self.names
                    .declare(ItemKind::Step, name.trim(), at(step.line))?,
            );
        }
        for permission in &all.permissions {
            let (subject, at) = (permission.subject, at(permission.line));
            // Someone who may do nothing is still one of the people.
            if all.domain.is_none() || !all.roles.contains(subject) {
                self.subject(&all.roles, subject, None, at)?;
            }
            for covered in all.covered(permission) {
                let domain = all
                    .domain
                    .map(|field| all.steps[covered].fields[field].as_str());
                let holder = self.subject(&all.roles, subject, domain, at)?;
                let (Some(holder), step @ Some(_)) = (holder, steps[covered]) else {
                    continue;
                };
                if permission.denies {
                    self.denials.push(Denial {
                        step,
                        holder,
                        at,
                        overrides: true,
                    });
                } else {
                    self.grant(step, holder);
                }
            }
        }
        self.staffed
            .extend(all.roles.iter().map(|role| role.to_lowercase()));
        let assumptions = proposal.assumptions.iter().map(|(text, _)| text);
        let remarks = proposal.notes.iter().chain(assumptions);
        self.remarks
            .extend(remarks.map(|remark| format!("{}.", capitalized(remark))));
        Ok(())
    }

    /// A role of the Casbin policy is a different one in each domain.
    fn subject(
        &mut self,
        roles: &HashSet<&str>,
        name: &str,
        domain: Option<&str>,
        at: At<'a>,
    ) -> Result<Option<Holder>, ReadError> {
        if name == EVERYONE {
            return Ok(Some(Holder::Everyone));
        }
        let is_staffed_elsewhere = self.staffed.contains(&name.to_lowercase());
        if !is_staffed_elsewhere && !roles.contains(name) {
            return Ok(self
                .names
                .declare(ItemKind::Resource, name, at)?
                .map(Holder::Resource));
        }
        let Some(domain) = domain.filter(|_| roles.contains(name)) else {
            return Ok(self
                .names
                .declare(ItemKind::Role, name, at)?
                .map(Holder::Role));
        };
        let role = self
            .names
            .declare(ItemKind::Role, &format!("{name} ({domain})"), at)?;
        // Other tables know nothing of domains, so their members have the role in all.
        if is_staffed_elsewhere {
            let pair = self.names.declare(ItemKind::Role, name, at)?.zip(role);
            self.inherits
                .extend(pair.filter(|pair| !self.inherits.contains(pair)));
        }
        Ok(role.map(Holder::Role))
    }

    fn join(&mut self, all: &Statements<'a>, membership: &Membership<'a>) -> Result<(), ReadError> {
        let Membership { member, role, .. } = *membership;
        let at = at(membership.line);
        let is_meant = |domain: &&String| {
            membership
                .domain
                .as_ref()
                .is_none_or(|own| own.matches(domain))
        };
        let mut domains: Vec<Option<&str>> = all
            .domains
            .iter()
            .filter(is_meant)
            .map(|domain| Some(domain.as_str()))
            .collect();
        domains.extend(all.domain.is_none().then_some(None));
        for domain in domains {
            // Many a system has the user admin in the role admin.
            let member = if member == role {
                self.names
                    .declare(ItemKind::Resource, member, at)?
                    .map(Holder::Resource)
            } else {
                self.subject(&all.roles, member, domain, at)?
            };
            match (member, self.subject(&all.roles, role, domain, at)?) {
                (Some(Holder::Resource(member)), Some(Holder::Role(role))) => {
                    self.members.insert((role, member));
                }
                (Some(Holder::Role(heir)), Some(Holder::Role(role))) => {
                    self.inherits.push((heir, role))
                }
                _ => {}
            }
        }
        Ok(())
    }
}
