//! The names that the other tables, and the open policy, are known to have.

use std::collections::{BTreeSet, HashMap};

use wsp_model::policy::{ItemKind, Policy, RuleKind};

use crate::table::casbin::{Line, denies};
use crate::table::lists::split;
use crate::table::meaning::{ColumnMeaning, Split, TableMeaning, WordMeaning};
use crate::table::proposal::{Proposal, Table};
use crate::table::vocabulary::{Sense, heading};

/// Stands for the open policy among the tables.
const OPEN_POLICY: usize = usize::MAX;

/// Names in lower case, each with the table that has it; nothing if several do.
#[derive(Default)]
struct NameSet {
    owners: HashMap<String, Option<usize>>,
    tables: BTreeSet<usize>,
}

impl NameSet {
    fn add(&mut self, name: &str, table: usize) {
        let entry = self.owners.entry(name.to_lowercase());
        let owner = entry.or_insert(Some(table));
        *owner = owner.filter(|&first| first == table);
        self.tables.insert(table);
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    Step,
    Resource,
    Role,
    /// A role that has members.
    Staffed,
    /// Whatever is given steps, be it a resource or a role.
    Holder,
    /// A step that a table of grants has.
    Granted,
}

#[derive(Default)]
pub(crate) struct Known {
    sets: [NameSet; 6],
    pub ranks_matter: bool,
}

impl Known {
    pub(crate) fn of(policy: &Policy) -> Self {
        let mut known = Self::default();
        let classes = [
            (ItemKind::Step, Class::Step),
            (ItemKind::Step, Class::Granted),
            (ItemKind::Resource, Class::Resource),
            (ItemKind::Resource, Class::Holder),
            (ItemKind::Role, Class::Role),
            (ItemKind::Role, Class::Staffed),
            (ItemKind::Role, Class::Holder),
        ];
        for (kind, class) in classes {
            for item in policy.items(kind).iter() {
                known.sets[class as usize].add(&item.name, OPEN_POLICY);
            }
        }
        let mut rules = policy.rules().iter();
        known.ranks_matter = rules.any(|rule| rule.kind() == RuleKind::Outranks);
        known
    }

    pub(crate) fn learn(&mut self, table: &Table<'_>, proposal: &Proposal) {
        let meaning = match proposal.meaning {
            None | Some(TableMeaning::Skip) => return,
            Some(meaning) => meaning,
        };
        let outranks = WordMeaning::Rule(RuleKind::Outranks);
        self.ranks_matter |= proposal.words_for(outranks).next().is_some();
        if meaning == TableMeaning::Casbin {
            return self.learn_casbin(table);
        }
        let rows = || proposal.data(table);
        let mut classes_by_meaning = HashMap::new();
        for (&index, column) in &proposal.columns {
            let Some(column_meaning) = column.meaning else {
                continue;
            };
            // "Role A, Role B" lists no steps, whatever else it is.
            if meaning.lists_rules()
                && heading(&column.heading).is_some_and(|heading| heading.sense == Sense::Role)
            {
                continue;
            }
            let classes = classes_by_meaning
                .entry(column_meaning)
                .or_insert_with(|| classes_of(column_meaning, meaning, proposal));
            if column_meaning.is_marks() || column_meaning == ColumnMeaning::StepDoers {
                self.add(&column.heading, classes, table.index);
            } else if !classes.is_empty() {
                for row in rows() {
                    for name in split(row.verbatim(index), column.split.unwrap_or(Split::Never)) {
                        self.add(&name, classes, table.index);
                    }
                }
            }
        }
        // Other tables call a step of two columns by its whole name.
        if let [first, second] = proposal.columns_of(ColumnMeaning::Step)[..]
            && meaning.lists_facts()
        {
            for (first, second) in rows().filter_map(|row| row.get(first).zip(row.get(second))) {
                let whole = format!("{first} {second}");
                self.add(&whole, &[Class::Step, Class::Granted], table.index);
            }
        }
    }

    fn learn_casbin(&mut self, table: &Table<'_>) {
        let lines = table.rows.iter().map(|&row| Line::new(table, row));
        let either_way = lines.flat_map(|line| [line.clone().without_comment(), line]);
        for line in either_way.filter(|line| line.field(0) == "p") {
            let fields = line.fields.iter().skip(2).copied();
            let step: Vec<&str> = fields.take_while(|field| denies(field).is_none()).collect();
            self.add(&step.join(" "), &[Class::Step, Class::Granted], table.index);
            self.add(line.field(1), &[Class::Holder], table.index);
        }
    }

    fn add(&mut self, name: &str, classes: &[Class], table: usize) {
        for &class in classes {
            self.sets[class as usize].add(name, table);
        }
    }

    /// In lower case. "Verify order" must be looked for before "Order".
    pub(crate) fn steps_longest_first(&self) -> Vec<&str> {
        let owners = &self.sets[Class::Step as usize].owners;
        let mut steps: Vec<&str> = owners.keys().map(String::as_str).collect();
        steps.retain(|step| step.chars().count() > 1 && step.parse::<u32>().is_err());
        steps.sort_unstable_by_key(|step| (std::cmp::Reverse(step.len()), *step));
        steps
    }

    /// What is known apart from this table.
    pub(crate) fn beside(&self, table: usize) -> Elsewhere<'_> {
        Elsewhere { known: self, table }
    }
}

fn classes_of(column: ColumnMeaning, table: TableMeaning, proposal: &Proposal) -> Vec<Class> {
    use ColumnMeaning::*;
    let grants = table == TableMeaning::Grants;
    let staffs = table.lists_facts() && proposal.gives_members();
    let mut classes = Vec::new();
    let mut add = |class: Class, applies: bool| classes.extend(applies.then_some(class));
    let is_by_step = || proposal.has(Step) && !proposal.has(Resource);
    let is_step_id = column == Id && table != TableMeaning::People && is_by_step();
    let is_step = is_step_id || matches!(column, Step | StepMarks | StepDoers | MoreSteps);
    let is_role = matches!(column, Role | RoleMarks);
    let is_resource = matches!(column, Resource | ResourceMarks) && table.lists_facts();
    add(Class::Step, is_step);
    add(Class::Granted, is_step && grants);
    add(Class::Role, is_role);
    add(Class::Staffed, is_role && staffs);
    // In a table of grants alone, what was taken for a resource may turn out to be a role.
    let is_staff_id = column == Id && table == TableMeaning::People;
    let is_staff = is_resource && (!grants || staffs);
    add(Class::Resource, is_staff || is_staff_id);
    let is_holder = is_resource || is_role || column == Holder;
    add(Class::Holder, grants && is_holder);
    classes
}

#[derive(Clone, Copy)]
pub(crate) struct Elsewhere<'a> {
    known: &'a Known,
    table: usize,
}

impl Elsewhere<'_> {
    pub(crate) fn has(self, class: Class, name: &str) -> bool {
        let owners = &self.known.sets[class as usize].owners;
        let is_another = |&owner: &Option<usize>| owner != Some(self.table);
        !owners.is_empty() && owners.get(&name.to_lowercase()).is_some_and(is_another)
    }

    pub(crate) fn has_any(self, class: Class) -> bool {
        let tables = &self.known.sets[class as usize].tables;
        tables.iter().any(|&table| table != self.table)
    }

    /// Whether another table, and not just the open policy, lists people.
    pub(crate) fn has_a_staff_table(self) -> bool {
        let tables = &self.known.sets[Class::Resource as usize].tables;
        let is_another = |&table: &usize| table != self.table && table != OPEN_POLICY;
        tables.iter().any(is_another)
    }

    pub(crate) fn has_at_all(self, name: &str) -> bool {
        let classes = [Class::Step, Class::Resource, Class::Role, Class::Holder];
        classes.into_iter().any(|class| self.has(class, name))
    }

    /// Whether half of the names or more are of the class.
    pub(crate) fn has_most<'n>(
        self,
        class: Class,
        names: impl IntoIterator<Item = &'n str>,
    ) -> bool {
        let (mut known, mut all) = (0, 0);
        for name in names {
            let is_listed = || {
                let parts = split(name, Split::Any);
                2 * parts.iter().filter(|part| self.has(class, part)).count() > parts.len()
            };
            known += usize::from(self.has(class, name) || (self.has_any(class) && is_listed()));
            all += 1;
        }
        known > 0 && 2 * known >= all
    }

    /// Whether it is a step's name, perhaps misspelt.
    pub(crate) fn resembles_a_step(self, name: &str) -> bool {
        let steps = &self.known.sets[Class::Step as usize].owners;
        let others = steps.iter().filter(|(_, one)| **one != Some(self.table));
        let others = others.map(|(name, _)| name.as_str());
        self.has(Class::Step, name) || wsp_formats::names::closest(name, others).is_some()
    }

    pub(crate) fn ranks_matter(self) -> bool {
        self.known.ranks_matter
    }
}
