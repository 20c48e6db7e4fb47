//! A conflict as a picture: its steps on the left with the rules between them, and on the right
//! those who may do them.

use std::collections::{BTreeMap, BTreeSet};

use wsp_analysis::{Anatomy, Conflict, ConflictKind};
use wsp_model::policy::{PEOPLE, ResourceId, RuleKind, StepId, members_of};
use wsp_text::findings::{Cause, Explainer};

use crate::LabelBox;
use crate::label::LEADING;
use crate::svg::{Element, Path, Picture, rect, text};

const MAX_STEPS: usize = 14;
const MAX_GROUPS: usize = 10;
const WIDEST: f32 = 680.0;
const FONT: f32 = 13.0;
const SMALL_FONT: f32 = 11.5;
const PADDING: f32 = 9.0;

pub struct ConflictPicture {
    pub picture: Picture,
    /// What its lines mean.
    pub legend: String,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Line {
    Differ,
    Same,
    OtherRule,
    May,
    RuledOut,
}

impl Line {
    fn draw(self, path: &Path) -> Element {
        match self {
            Self::Differ => path.stroked("c", 2.0),
            Self::Same => path.stroked("accent", 5.0),
            Self::OtherRule => path.stroked("a", 2.5).set("stroke-dasharray", "2 4"),
            Self::May => path.stroked("muted", 1.8),
            Self::RuledOut => path.stroked("pass", 1.2).dashed(),
        }
    }

    fn meaning(self) -> &'static str {
        match self {
            Self::Differ => "Red arc: different people.",
            Self::Same => "Thick blue arc: the same person.",
            Self::OtherRule => "Dotted arc: another rule.",
            Self::May => "Solid line: may do it.",
            Self::RuledOut => "Dashed line: ruled out.",
        }
    }
}

/// People whom the conflict does not tell apart.
#[derive(Default)]
struct Group {
    people: Vec<ResourceId>,
    /// To rows of steps.
    lines: Vec<(usize, Line)>,
    /// Their department or rank where a rule asks about that, or that they are away.
    remark: String,
}

/// A box with a few lines of text, each with its size and whether it is bold.
struct Card {
    lines: Vec<(String, f32, bool)>,
    is_short: bool,
    middle: f32,
}

impl Card {
    fn new(is_short: bool) -> Self {
        Self {
            lines: Vec::new(),
            is_short,
            middle: 0.0,
        }
    }

    fn write(&mut self, words: &str, width: f32, size: f32, is_bold: bool) {
        let width = (width - 2.0 * PADDING) / if is_bold { 1.06 } else { 1.0 };
        let lines = LabelBox {
            width,
            lines: 4,
            size,
        }
        .wrap(words);
        self.lines
            .extend(lines.into_iter().map(|line| (line, size, is_bold)));
    }

    fn height(&self) -> f32 {
        self.lines
            .iter()
            .map(|(_, size, _)| line_height(*size))
            .sum::<f32>()
            + 2.0 * PADDING
    }

    fn draw(&self, x: f32, width: f32) -> Element {
        let mut y = self.middle - self.height() / 2.0;
        let (fill, stroke) = if self.is_short {
            ("c-soft", "c")
        } else {
            ("panel", "line")
        };
        let mut parts = vec![
            rect(x, y, width, self.height())
                .number("rx", 7.0)
                .fill(fill)
                .stroke(stroke, 1.0),
        ];
        y += PADDING;
        for (words, size, is_bold) in &self.lines {
            let line = text(x + PADDING, y + line_height(*size) / 2.0, *size, words);
            let line = line.fill(if *size < FONT { "muted" } else { "ink" });
            parts.push(if *is_bold { line.bold() } else { line });
            y += line_height(*size);
        }
        Element::new("g").with(parts)
    }
}

fn line_height(size: f32) -> f32 {
    size * LEADING + 1.5
}

pub fn draw(cause: &Cause, width: f32) -> Option<ConflictPicture> {
    let (explainer, conflict, anatomy) = (cause.explainer, cause.conflict, &cause.anatomy);
    let label = cause.in_words_alone().to_string();
    let (short, left) = match &anatomy.kind {
        ConflictKind::Nobody(step) => (std::slice::from_ref(step), &[][..]),
        ConflictKind::Shortage { steps, left, .. } => (&steps[..], &left[..]),
        ConflictKind::BoundAndExcluded { steps, .. } => (&steps[..], &[][..]),
        ConflictKind::NobodyInCommon | ConflictKind::Other => (&[][..], &[][..]),
    };
    let others = conflict.steps.iter().filter(|step| !short.contains(step));
    let steps: Vec<StepId> = short.iter().chain(others).copied().collect();
    if steps.len() > MAX_STEPS {
        return None;
    }
    let arcs = arcs(explainer, conflict, &steps);
    let groups = groups(explainer, conflict, anatomy, &steps);

    let width = width.min(WIDEST);
    let gutter = if arcs.is_empty() { 2.0 } else { 0.13 * width };
    let (step_width, group_width) = (0.42 * width, 0.29 * width);
    let (step_end, group_start) = (gutter + step_width, width - group_width - 2.0);
    let mut step_cards = Vec::new();
    for &step in &steps {
        let mut card = Card::new(short.contains(&step));
        card.write(explainer.policy.step(step), step_width, FONT, false);
        step_cards.push(card);
    }
    let group_card = |group: &Group| {
        card_of(
            explainer,
            group,
            left.contains(&group.people[0]),
            group_width,
        )
    };
    let mut group_cards: Vec<Card> = groups.iter().map(group_card).collect();
    let step_gap = if steps.len() > 6 { 12.0 } else { 26.0 };
    let height = stack_height(&step_cards, step_gap).max(stack_height(&group_cards, 10.0));
    spread(&mut step_cards, height);
    spread(&mut group_cards, height);

    let mut paths: BTreeMap<Line, Path> = BTreeMap::new();
    for (line, upper, lower) in arcs {
        let (top, bottom) = (step_cards[upper].middle, step_cards[lower].middle);
        let reach = (0.3 + (lower - upper) as f32 / steps.len() as f32).min(1.25) * gutter;
        // A binding bends less, so that it never hides an exclusion of the same two steps.
        let x = gutter - reach * if line == Line::Differ { 1.0 } else { 0.65 };
        paths
            .entry(line)
            .or_default()
            .command('M', &[gutter, top])
            .command('C', &[x, top, x, bottom, gutter, bottom]);
    }
    for (group, card) in groups.iter().zip(&group_cards) {
        for &(row, line) in &group.lines {
            paths.entry(line).or_default().line(
                (step_end, step_cards[row].middle),
                (group_start, card.middle),
            );
        }
    }
    let mut children: Vec<Element> = paths.iter().map(|(line, path)| line.draw(path)).collect();
    children.extend(step_cards.iter().map(|card| card.draw(gutter, step_width)));
    children.extend(
        group_cards
            .iter()
            .map(|card| card.draw(group_start, group_width)),
    );
    let legend: Vec<&str> = paths.keys().map(|line| line.meaning()).collect();
    Some(ConflictPicture {
        picture: Picture {
            width,
            height,
            label,
            children,
        },
        legend: legend.join(" "),
    })
}

/// Each with the rows of its two steps, the upper one first.
fn arcs(
    explainer: Explainer,
    conflict: &Conflict,
    steps: &[StepId],
) -> BTreeSet<(Line, usize, usize)> {
    let mut arcs = BTreeSet::new();
    for rule in conflict
        .rules
        .iter()
        .map(|&rule| explainer.policy.rule(rule))
    {
        let rows: Vec<usize> = (0..steps.len())
            .filter(|&row| rule.steps.contains(&steps[row]))
            .collect();
        let (line, reach) = match rule.kind() {
            RuleKind::Exclusion => (Line::Differ, rows.len()),
            RuleKind::Binding => (Line::Same, 1),
            _ => (Line::OtherRule, 1),
        };
        for (position, &upper) in rows.iter().enumerate() {
            arcs.extend(
                rows[position + 1..]
                    .iter()
                    .take(reach)
                    .map(|&lower| (line, upper, lower)),
            );
        }
    }
    arcs
}

/// From top to bottom, so that few lines cross. None if there would be too many.
fn groups(
    explainer: Explainer,
    conflict: &Conflict,
    anatomy: &Anatomy,
    steps: &[StepId],
) -> Vec<Group> {
    let policy = explainer.policy;
    let mut lines: BTreeMap<ResourceId, Vec<(usize, Line)>> = BTreeMap::new();
    for (row, &step) in steps.iter().enumerate() {
        let (list, mut shown) = (&anatomy.lists[step], (*policy.authorized(step)).clone());
        let is_pinned = explainer
            .suppose
            .pins
            .iter()
            .any(|&(pinned, _)| pinned == step);
        let is_counted =
            matches!(&anatomy.kind, ConflictKind::Shortage { .. }) || conflict.too_few_resources;
        if is_pinned && !list.is_clear() {
            shown.clone_from(list);
        } else if is_counted || is_pinned {
            shown.union_with(list);
        } else if !conflict.authorizations.contains(&step) && !list.is_clear() {
            // It does not matter who may do it.
            continue;
        }
        for person in members_of(&shown) {
            let may = list.contains(person.index()) && !anatomy.kind.rules_out(step, person);
            lines
                .entry(person)
                .or_default()
                .push((row, if may { Line::May } else { Line::RuledOut }));
        }
    }

    let has = |kind: RuleKind| {
        conflict
            .rules
            .iter()
            .any(|&rule| policy.rule(rule).kind() == kind)
    };
    let by_department = has(RuleKind::SameDepartment) || has(RuleKind::DifferentDepartments);
    let by_rank = has(RuleKind::Outranks);
    let mut people: BTreeMap<_, Vec<ResourceId>> = BTreeMap::new();
    for (person, lines) in lines {
        let mut remarks: Vec<String> = Vec::new();
        if explainer.suppose.absent.contains(&person) {
            remarks.push("away".into());
        }
        if by_department {
            let department = policy.department_of(person);
            remarks.push(
                department
                    .map_or("no department", |one| policy.department_name(one))
                    .into(),
            );
        }
        if by_rank {
            remarks.push(
                policy
                    .rank_of(person)
                    .map_or("no rank".into(), |rank| format!("rank {rank}")),
            );
        }
        people
            .entry((lines, remarks.join(", ")))
            .or_default()
            .push(person);
    }
    let group = |((lines, remark), people)| Group {
        people,
        lines,
        remark,
    };
    let mut groups: Vec<Group> = people.into_iter().map(group).collect();
    groups.sort_by_key(|group| {
        group.lines.iter().map(|(row, _)| 100 * row).sum::<usize>() / group.lines.len()
    });
    if groups.len() > MAX_GROUPS {
        Vec::new()
    } else {
        groups
    }
}

fn card_of(explainer: Explainer, group: &Group, is_short: bool, width: f32) -> Card {
    let people = explainer.people(&group.people);
    let names = people.names("and", 2).to_string();
    let mut card = Card::new(is_short);
    match people.title() {
        Some(title) if group.people.len() > 2 || title != PEOPLE.count(2) => {
            card.write(&title, width, FONT, true);
            card.write(&names, width, SMALL_FONT, false);
        }
        _ => card.write(&names, width, FONT, true),
    }
    if !group.remark.is_empty() {
        card.write(&group.remark, width, SMALL_FONT, false);
    }
    card
}

fn stack_height(cards: &[Card], gap: f32) -> f32 {
    cards.iter().map(|card| card.height() + gap).sum()
}

/// Gives each card an equal share of the free height.
fn spread(cards: &mut [Card], height: f32) {
    let gap = (height - stack_height(cards, 0.0)) / cards.len().max(1) as f32;
    let mut top = gap / 2.0;
    for card in cards {
        card.middle = top + card.height() / 2.0;
        top += card.height() + gap;
    }
}
