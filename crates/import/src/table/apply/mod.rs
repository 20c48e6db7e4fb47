//! Following the proposals. Nothing is guessed here: what does not add up becomes a question.

mod casbin;
mod denials;
mod details;
mod facts;
mod finish;
mod identities;
mod marks;
mod names;
mod namesakes;
mod rules;
mod view;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use wsp_model::policy::{ItemKind, Policy, Rank, ResourceSet, Rule};

use super::TableNote;
use super::casbin::lines;
use super::cells::Row;
use super::meaning::{ColumnMeaning, TableMeaning};
use super::proposal::{Phrase, Proposal, Table, TableQuestion};
use super::setting::Setting;
use crate::{ImportError, ReadOptions};
use names::Registers;
use view::TableView;

/// More questions than this would not be answered one by one.
const MAX_QUESTIONS: usize = 200;

pub(crate) struct Applied {
    pub policy: Policy,
    pub notes: Vec<TableNote>,
    pub questions: Vec<TableQuestion>,
}

/// Adds the tables to `open`, as far as they have no open question.
pub(crate) fn apply(
    tables: &[Table<'_>],
    proposals: &[Proposal],
    open: &Policy,
    options: &ReadOptions,
) -> Result<Applied, ImportError> {
    let view = |(table, proposal)| TableView::new(table, proposal);
    let all: Vec<TableView<'_>> = tables.iter().zip(proposals).map(view).collect();
    let having = |test: fn(TableMeaning) -> bool| {
        all.iter()
            .filter(move |cells| cells.proposal.meaning.is_some_and(test))
    };
    let casbin_lines = lines(tables, proposals);
    let first_casbin = having(|meaning| meaning == TableMeaning::Casbin).next();
    let mut builder = Builder {
        names: Registers::new(open, &options.settings),
        ..Builder::default()
    };
    let roles = open.role_names.iter();
    builder.staffed = roles.map(|role| role.name.to_lowercase()).collect();
    for cells in having(|meaning| meaning.lists_facts() || meaning == TableMeaning::Conflicts) {
        builder.learn_ids(cells);
        builder.learn_roles(cells);
    }
    for cells in &all {
        match cells.proposal.meaning {
            Some(meaning) if meaning.lists_facts() => builder.read_facts(cells)?,
            _ if first_casbin.is_some_and(|first| first.table.index == cells.table.index) => {
                builder.read_casbin(&casbin_lines, cells)?
            }
            Some(TableMeaning::Edges) => builder.read_edges(cells)?,
            Some(TableMeaning::About) => builder.read_about(cells),
            _ => {}
        }
    }
    // Rules and the order may name steps of any table.
    builder.rules_bring_steps = builder.names.len(ItemKind::Step) == 0;
    builder.read_links()?;
    for cells in &all {
        match cells.proposal.meaning {
            Some(meaning) if meaning.lists_rules() => builder.read_rules(cells)?,
            Some(TableMeaning::Conflicts) => builder.read_matrix(cells)?,
            _ => {}
        }
        builder.read_sentences(cells)?;
    }
    builder.finish(&all, open, options)
}

/// A cell of one of the tables.
#[derive(Clone, Copy)]
struct At<'a> {
    table: &'a Table<'a>,
    row: Row<'a>,
    column: usize,
}

impl At<'_> {
    fn question(self, text: impl Into<Phrase>) -> TableQuestion {
        TableQuestion::new(self.table.index, &self.row, self.column, text)
    }

    fn error(self, cause: impl Into<ImportError>) -> ImportError {
        ImportError::at(self.row.place_of(self.column), cause).in_file(self.table.cited_file)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Holder {
    Resource(usize),
    Role(usize),
    Everyone,
}

/// A step, or nothing for every step.
type Target = Option<usize>;

struct Denial<'a> {
    step: Target,
    holder: Holder,
    at: At<'a>,
    /// It takes away what other rows grant, and is no contradiction to ask about.
    overrides: bool,
}

/// What a step's row says about another step, which may be yet to come.
struct Link<'a> {
    step: usize,
    other: String,
    meaning: ColumnMeaning,
    at: At<'a>,
}

/// What the tables say, by the positions that the names will have in the policy.
#[derive(Default)]
struct Builder<'a> {
    names: Registers<'a>,
    /// In lower case, the roles that some table gives members.
    staffed: HashSet<String>,
    /// No other table has steps, so a rule's steps cannot be misspellings.
    rules_bring_steps: bool,
    title: Option<String>,
    description: Option<String>,
    /// How a Casbin policy was read, which stays beside each verdict. Nothing if there is none.
    caveats: Option<Vec<String>>,
    /// By its name in lower case, what a Casbin line has a pattern for, and how to make it a step.
    patterns: HashMap<String, Setting>,
    /// By step.
    grants: Vec<ResourceSet>,
    /// Role and step.
    rights: BTreeSet<(usize, usize)>,
    /// Those that are to everyone, or of every step.
    broad_grants: HashSet<(Target, Holder)>,
    denials: Vec<Denial<'a>>,
    /// Role and resource.
    members: BTreeSet<(usize, usize)>,
    /// The members of the first role have the second too.
    inherits: Vec<(usize, usize)>,
    /// The roles as the tables of rights list them, which reads better than a list of staff does.
    role_order: Vec<usize>,
    departments: BTreeMap<usize, usize>,
    ranks: BTreeMap<usize, Rank>,
    /// For the resources whose rows have a status.
    is_active: BTreeMap<usize, bool>,
    links: Vec<Link<'a>>,
    order: Vec<(usize, usize)>,
    /// The routes of each step that is not on them all.
    routes: BTreeMap<usize, BTreeSet<usize>>,
    /// Its vertices are the steps, and it says nothing of resources.
    is_graph: bool,
    locks: Vec<(ItemKind, usize)>,
    rules: Vec<Rule>,
    team_count: usize,
    repeated_rows: usize,
    repeated_grants: usize,
    notes: Vec<TableNote>,
    questions: Vec<TableQuestion>,
}

impl Builder<'_> {
    fn ask(&mut self, question: TableQuestion) {
        let is_same = |other: &TableQuestion| other.text == question.text;
        if self.questions.len() < MAX_QUESTIONS && !self.questions.iter().any(is_same) {
            self.questions.push(question);
        }
    }

    fn read_about(&mut self, cells: &TableView<'_>) {
        for row in &cells.table.rows {
            let (column, key) = row.first();
            let value = Some(row.verbatim(column + 1).to_string());
            match key.to_lowercase().as_str() {
                "title" => self.title = value,
                "description" => self.description = value,
                _ => {}
            }
        }
    }
}
