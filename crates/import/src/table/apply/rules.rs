//! Reading rules: lists, matrices, a graph's edges, and what a step's row says about other steps.

use std::collections::HashSet;

use wsp_model::policy::{Demand, ItemKind, Label, ResourceId, Rule, RuleKind, StepId, limits};

use super::view::{Listed, TableView};
use super::{At, Builder};
use crate::ImportError;
use crate::table::cells::Row;
use crate::table::english::quoted;
use crate::table::meaning::ColumnMeaning::{self, Kind, MoreSteps, Reason, RuleName, Step};
use crate::table::meaning::{TableMeaning, WordMeaning};
use crate::table::{TableError, TableNote};

/// Nothing if a question about the row is open, or one of its names is to be passed over.
type Answered<T> = Result<Option<T>, ImportError>;

impl<'a> Builder<'a> {
    fn add_rule(&mut self, rule: Rule, at: At<'a>) -> Result<(), ImportError> {
        let rules = self.rules.len() + 1;
        let teams = self.team_count + rule.demand.team_count();
        limits::RULES.admit(rules).map_err(|over| at.error(over))?;
        self.team_count = limits::TEAMS.admit(teams).map_err(|over| at.error(over))?;
        match rule.validated(|step| self.names.list(ItemKind::Step)[step.index()].clone()) {
            Ok(rule) => self.rules.push(rule),
            Err(cause) => self.ask(at.question(cause).or_skip_row()),
        }
        Ok(())
    }

    fn add_pair(
        &mut self,
        demand: Demand,
        steps: [usize; 2],
        at: At<'a>,
    ) -> Result<(), ImportError> {
        self.add_rule(Rule::new(demand, steps.map(StepId::new).into()), at)
    }

    pub(super) fn read_links(&mut self) -> Result<(), ImportError> {
        for link in std::mem::take(&mut self.links) {
            let Some(other) = self.find(ItemKind::Step, &link.other, link.at)? else {
                continue;
            };
            match link.meaning {
                ColumnMeaning::After => self.order.push((other, link.step)),
                ColumnMeaning::Before => self.order.push((link.step, other)),
                ColumnMeaning::BoundTo => {
                    self.add_pair(Demand::Binding, [link.step, other], link.at)?
                }
                _ => self.add_pair(Demand::Exclusion, [link.step, other], link.at)?,
            }
        }
        Ok(())
    }

    pub(super) fn read_sentences(&mut self, cells: &TableView<'a>) -> Result<(), ImportError> {
        for sentence in &cells.proposal.stated_rules {
            let mut rows = cells.table.rows.iter();
            let Some(&row) = rows.find(|row| row.number() == sentence.row) else {
                continue;
            };
            let at = cells.at(row, sentence.column);
            let mut steps = Vec::new();
            for name in &sentence.steps {
                steps.extend(self.find(ItemKind::Step, name, at)?.map(StepId::new));
            }
            let demand = if sentence.kind == RuleKind::Binding {
                Demand::Binding
            } else {
                Demand::Exclusion
            };
            if steps.len() == sentence.steps.len() {
                self.add_rule(Rule::new(demand, steps), at)?;
            }
        }
        Ok(())
    }

    pub(super) fn read_rules(&mut self, cells: &TableView<'a>) -> Result<(), ImportError> {
        let mut above = None;
        let first_column = cells.proposal.column_with_gaps();
        for row in cells.rows() {
            self.read_rule(cells, row, above)?;
            if first_column.is_some_and(|column| row.get(column).is_some()) {
                above = Some(row);
            }
        }
        Ok(())
    }

    fn read_rule(
        &mut self,
        cells: &TableView<'a>,
        row: Row<'a>,
        above: Option<Row<'a>>,
    ) -> Result<(), ImportError> {
        let kind = match (cells.columns(Kind).first(), cells.proposal.meaning) {
            (Some(&column), _) => cells.word(row, column)?,
            (None, Some(TableMeaning::Bindings)) => Some(WordMeaning::Rule(RuleKind::Binding)),
            (None, Some(TableMeaning::Exclusions)) => Some(WordMeaning::Rule(RuleKind::Exclusion)),
            (None, _) => return Err(cells.at(row, row.first().0).error(TableError::NoKindColumn)),
        };
        let (Some(WordMeaning::Rule(kind)), Some(true)) = (kind, cells.holds(row)?) else {
            return Ok(());
        };
        let mut lists = Vec::new();
        for &column in cells.columns(Step).iter().chain(cells.columns(MoreSteps)) {
            let Some(steps) = self.items(cells, ItemKind::Step, row, column, above)? else {
                return Ok(());
            };
            lists.extend(Some(steps).filter(|steps| !steps.is_empty()));
        }
        let Some(demand) = self.demand(cells, kind, row)? else {
            return Ok(());
        };
        // "A conflicts with B; C" does not keep B from C.
        let is_blank = |&column: &usize| row.get(column).is_none();
        let is_against =
            kind == RuleKind::Exclusion && cells.columns(MoreSteps).iter().all(is_blank);
        let mut scopes = Vec::new();
        match &lists[..] {
            [left, right] if is_against && left.len() + right.len() > 2 => {
                for &a in left {
                    scopes.extend(right.iter().filter(|&&b| b != a).map(|&b| vec![a, b]));
                }
            }
            _ => scopes.push(lists.concat()),
        }
        let at = cells.at_first(row, Step);
        let text_under = |meaning| cells.text_under(row, meaning);
        for scope in scopes {
            let mut rule = Rule::new(demand.clone(), scope.into_iter().map(StepId::new).collect());
            rule.label = Label::new(text_under(RuleName), text_under(Reason));
            rule.locked = cells.is_locked(row)?;
            self.add_rule(rule, at)?;
        }
        Ok(())
    }

    /// The steps or the resources that a cell names. A role stands for its members.
    fn items(
        &mut self,
        cells: &TableView<'a>,
        kind: ItemKind,
        row: Row<'a>,
        column: usize,
        above: Option<Row<'a>>,
    ) -> Answered<Vec<usize>> {
        let names = match cells.listed(row, column, above)? {
            Listed::Names(names) => names,
            Listed::Every => return Ok(Some((0..self.names.len(kind)).collect())),
            Listed::Open => return Ok(None),
        };
        // A name with a comma in it may stand among cells that are lists.
        let whole = self.names.list(kind).iter().position(|name| {
            names.len() > 1 && !cells.table.is_own && name == cells.text(row, column)
        });
        if let Some(item) = whole {
            return Ok(Some(vec![item]));
        }
        let (mut items, mut has_all) = (Vec::new(), true);
        for name in names {
            let roles = self.names.list(ItemKind::Role);
            if kind == ItemKind::Resource
                && let Some(role) = roles.iter().position(|role| *role == name)
                && !self.names.list(kind).contains(&name)
            {
                let members = self.members.range((role, 0)..(role + 1, 0));
                items.extend(members.map(|&(_, member)| member));
            } else {
                // The other names are still looked up, so that each gets its question.
                let found = self.find(kind, &name, cells.at(row, column))?;
                has_all &= found.is_some();
                items.extend(found);
            }
        }
        Ok(has_all.then_some(items))
    }

    /// A list of resources for each filled cell under this meaning.
    fn resources(
        &mut self,
        cells: &TableView<'a>,
        row: Row<'a>,
        meaning: ColumnMeaning,
    ) -> Answered<Vec<Vec<ResourceId>>> {
        let mut lists = Vec::new();
        for &column in cells.columns(meaning) {
            if row.get(column).is_none() {
                continue;
            }
            let Some(list) = self.items(cells, ItemKind::Resource, row, column, None)? else {
                return Ok(None);
            };
            lists.push(list.into_iter().map(ResourceId::new).collect());
        }
        Ok(Some(lists))
    }

    fn demand(&mut self, cells: &TableView<'a>, kind: RuleKind, row: Row<'a>) -> Answered<Demand> {
        let at = cells.at_first(row, Kind);
        let lacking = |builder: &mut Self, what: &str| {
            let (kind, row) = (kind.name(), row.number());
            let text = format!("the {kind} rule in row {row} needs {what}");
            builder.ask(at.question(text).or_skip_row());
            Ok(None)
        };
        let Some(named) = self.resources(cells, row, ColumnMeaning::Resource)? else {
            return Ok(None);
        };
        let is_no_digit = |c: char| !c.is_ascii_digit();
        let mut in_kind = cells.text_under(row, Kind).split(is_no_digit);
        let k = match cells.text_under(row, ColumnMeaning::Bound) {
            "" => in_kind.find(|digits| !digits.is_empty()),
            k => Some(k),
        };
        let k = k.and_then(|k| k.parse::<u32>().ok()).map(|k| k as usize);
        if !named.is_empty() && !matches!(kind, RuleKind::IfThen | RuleKind::Capacity) {
            let text = format!(
                "a rule of type {} holds for everyone, but this row names {}",
                kind.name(),
                quoted(cells.text_under(row, ColumnMeaning::Resource))
            );
            self.ask(at.question(text).or_skip_row());
            return Ok(None);
        }
        Ok(Some(match (kind, k) {
            (RuleKind::Exclusion, _) => Demand::Exclusion,
            (RuleKind::Binding, _) => Demand::Binding,
            (RuleKind::SameDepartment, _) => Demand::SameDepartment,
            (RuleKind::DifferentDepartments, _) => Demand::DifferentDepartments,
            (RuleKind::Outranks, _) => Demand::Outranks,
            (RuleKind::AtMost | RuleKind::AtLeast | RuleKind::Capacity, None) => {
                return lacking(self, "a whole number under k");
            }
            (RuleKind::AtMost, Some(k)) => Demand::AtMost(k),
            (RuleKind::AtLeast, Some(k)) => Demand::AtLeast(k),
            (RuleKind::Capacity, Some(k)) => Demand::Capacity {
                k,
                resources: (!named.is_empty()).then(|| named.concat()),
            },
            (RuleKind::OneTeam, _) => match self.resources(cells, row, ColumnMeaning::Team)? {
                Some(teams) => Demand::OneTeam(teams),
                None => return Ok(None),
            },
            (RuleKind::IfThen, _) => match self.resources(cells, row, ColumnMeaning::Then)? {
                Some(then) if then.is_empty() || named.is_empty() => {
                    return lacking(self, "resources under Resources and under Then");
                }
                Some(then) => Demand::IfThen {
                    given: named.concat(),
                    then: then.concat(),
                },
                None => return Ok(None),
            },
        }))
    }

    pub(super) fn read_matrix(&mut self, cells: &TableView<'a>) -> Result<(), ImportError> {
        let Some(&names) = cells.columns(Step).first() else {
            return Ok(());
        };
        let marks = cells.columns(ColumnMeaning::StepMarks);
        let named_rows = || cells.rows().filter(|row| row.get(names).is_some());
        if self.rules_bring_steps {
            for row in named_rows() {
                self.find(ItemKind::Step, cells.text(row, names), cells.at(row, names))?;
            }
        }
        // A matrix says most things twice.
        let mut seen = HashSet::new();
        for row in named_rows() {
            for (column, _) in row.cells() {
                let is_mark = marks.binary_search(&column).is_ok();
                if !is_mark || cells.proposal.is_on_diagonal(&row, column) {
                    continue;
                }
                let Some(WordMeaning::Rule(kind)) = cells.word(row, column)? else {
                    continue;
                };
                let a = self.find(ItemKind::Step, cells.text(row, names), cells.at(row, names))?;
                let b = self.find(ItemKind::Step, cells.heading(column), cells.above(column))?;
                let Some((a, b)) = a.zip(b) else { continue };
                if a == b || !seen.insert((a.min(b), a.max(b), kind as usize)) {
                    continue;
                }
                let demand = match kind {
                    RuleKind::Exclusion => Demand::Exclusion,
                    RuleKind::Binding => Demand::Binding,
                    _ => return Err(cells.at(row, column).error(TableError::RuleInMatrix)),
                };
                self.add_pair(demand, [a, b], cells.at(row, column))?;
            }
        }
        Ok(())
    }

    /// The vertices become s1, s2, … as those of a DIMACS graph do.
    pub(super) fn read_edges(&mut self, cells: &TableView<'a>) -> Result<(), ImportError> {
        let mut edges = Vec::new();
        for row in cells.rows() {
            let at = cells.at(row, row.first().0);
            let ends: Option<Vec<usize>> = row.texts().map(|end| end.parse().ok()).collect();
            let Some(&[a, b]) = ends.as_deref() else {
                return Err(at.error(TableError::NotAnEdge));
            };
            edges.push((a, b, at));
        }
        let Some(&(.., at)) = edges.first() else {
            return Ok(());
        };
        let from_zero = edges.iter().any(|&(a, b, _)| a == 0 || b == 0);
        let first = usize::from(!from_zero);
        let last = edges.iter().map(|&(a, b, _)| a.max(b)).max().unwrap_or(0);
        let mut steps = Vec::new();
        for vertex in first..=last {
            let name = format!("s{}", vertex - first + 1);
            steps.push(self.names.declare(ItemKind::Step, &name, at)?);
        }
        if from_zero {
            self.notes.push(TableNote::VerticesFromZero);
        }
        self.is_graph = true;
        let mut seen = HashSet::new();
        for (a, b, at) in edges {
            let is_new = seen.insert((a.min(b), a.max(b)));
            if is_new && let (Some(a), Some(b)) = (steps[a - first], steps[b - first]) {
                self.add_pair(Demand::Exclusion, [a, b], at)?;
            }
        }
        Ok(())
    }
}
