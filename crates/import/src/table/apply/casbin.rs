//! From what a Casbin policy says to steps, people, roles and grants.

use std::collections::HashSet;

use wsp_model::policy::ItemKind;

use super::view::TableView;
use super::{At, Builder, Denial, Holder};
use crate::table::casbin::{EVERYONE, Line, Membership, Statements, has_role_prefix};
use crate::table::meaning::{ColumnMeaning, WordMeaning};
use crate::table::setting::{Says, Setting};
use crate::{ImportError, Note};

fn at<'a>(line: &Line<'a>) -> At<'a> {
    At {
        table: line.table,
        row: line.row,
        column: line.start,
    }
}

impl<'a> Builder<'a> {
    /// `first` is the first Casbin table, whose proposal holds for them all.
    pub(super) fn read_casbin(
        &mut self,
        lines: &'a [Line<'a>],
        first: &TableView<'a>,
    ) -> Result<(), ImportError> {
        let proposal = first.proposal;
        let mut all = Statements::read(lines, proposal);
        all.roles.extend(proposal.words_for(WordMeaning::Role));
        for membership in &all.memberships {
            self.join(&all, membership)?;
        }
        let mut steps = Vec::new();
        for step in &all.steps {
            let (name, at) = (step.fields.join(" "), at(step.line));
            steps.push(self.names.declare(ItemKind::Step, name.trim(), at)?);
        }
        for permission in &all.permissions {
            let (subject, at) = (permission.subject, at(permission.line));
            // Someone who may do nothing is still one of the people.
            if all.domain.is_none() || !all.roles.contains(subject) {
                self.subject(&all.roles, subject, None, at)?;
            }
            for covered in all.covered(permission) {
                let fields = &all.steps[covered].fields;
                let domain = all.domain.map(|field| fields[field].as_str());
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
        let assumptions = proposal.assumptions.iter().map(|(note, _)| note);
        let notes = proposal.notes.iter().chain(assumptions);
        self.caveats = Some(notes.filter_map(Note::as_caveat).collect());
        self.learn_patterns(&all, first);
        Ok(())
    }

    /// Another table may take a pattern for a step.
    fn learn_patterns(&mut self, all: &Statements<'a>, first: &TableView<'a>) {
        let layout = &first.proposal.casbin;
        for permission in &all.permissions {
            let Some(field) = permission.wild_field(layout) else {
                continue;
            };
            let line = permission.line;
            let says = if all.is_idle(permission) {
                let column = line.start + layout.field_for_patterns(field);
                Says::Column(column, ColumnMeaning::Step)
            } else {
                Says::Word(line.field(field).into(), WordMeaning::Name)
            };
            let table = Some(first.table.index);
            for fields in all.spelt_out(permission, layout) {
                let name = fields.join(" ").trim().to_lowercase();
                let says = says.clone();
                self.patterns.entry(name).or_insert(Setting { table, says });
            }
        }
    }

    /// A role of the Casbin policy is a different one in each domain.
    fn subject(
        &mut self,
        roles: &HashSet<&str>,
        name: &str,
        domain: Option<&str>,
        at: At<'a>,
    ) -> Result<Option<Holder>, ImportError> {
        if name == EVERYONE {
            return Ok(Some(Holder::Everyone));
        }
        let is_staffed_elsewhere = self.staffed.contains(&name.to_lowercase());
        if !is_staffed_elsewhere && !roles.contains(name) {
            let resource = self.names.declare(ItemKind::Resource, name, at)?;
            return Ok(resource.map(Holder::Resource));
        }
        let Some(domain) = domain.filter(|_| roles.contains(name)) else {
            let role = self.names.declare(ItemKind::Role, name, at)?;
            return Ok(role.map(Holder::Role));
        };
        let in_domain = format!("{name} ({domain})");
        let role = self.names.declare(ItemKind::Role, &in_domain, at)?;
        // Other tables know nothing of domains, so their members have the role in all.
        if is_staffed_elsewhere {
            let pair = self.names.declare(ItemKind::Role, name, at)?.zip(role);
            self.inherits
                .extend(pair.filter(|pair| !self.inherits.contains(pair)));
        }
        Ok(role.map(Holder::Role))
    }

    fn join(
        &mut self,
        all: &Statements<'a>,
        membership: &Membership<'a>,
    ) -> Result<(), ImportError> {
        let Membership { member, role, .. } = *membership;
        let at = at(membership.line);
        let own = membership.domain.as_ref();
        let mut domains = Vec::new();
        for domain in &all.domains {
            if own.is_none_or(|own| own.matches(domain)) {
                domains.push(Some(domain.as_str()));
            }
        }
        domains.extend(all.domain.is_none().then_some(None));
        for domain in domains {
            // Many a system has the user admin in the role admin.
            let member = if member == role && !has_role_prefix(member) {
                let resource = self.names.declare(ItemKind::Resource, member, at)?;
                resource.map(Holder::Resource)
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
