//! A conflict as a picture: its steps on the left with the rules between them, and on the right
//! those who may do them.

use std::collections::{BTreeMap, BTreeSet};

use wsp_analysis::ConflictKind;
use wsp_model::policy::{ResourceId, RuleKind, StepId, members_of};
use wsp_text::findings::{Cause, Explainer};
use wsp_text::{list, say};

use crate::LabelBox;
use crate::label::LEADING;
use crate::svg::{Element, Path, Picture, rect, text};

const MAX_STEPS: usize = 14;
const MAX_GROUPS: usize = 10;
const WIDEST: f32 = 680.0;
const FONT: f32 = 13.0;
const SMALL_FONT: f32 = 11.5;
const PADDING: f32 = 9.0;

/// What [`draw`] makes.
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

    fn meaning(self) -> String {
        match self {
            Self::Differ => say!(picture_line_differ),
            Self::Same => say!(picture_line_same),
            Self::OtherRule => say!(picture_line_other_rule),
            Self::May => say!(picture_line_may),
            Self::RuledOut => say!(picture_line_ruled_out),
        }
    }
}

/// People whom the conflict does not tell apart.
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
        let heights = self.lines.iter().map(|(_, size, _)| line_height(*size));
        heights.sum::<f32>() + 2.0 * PADDING
    }

    fn draw(&self, x: f32, width: f32) -> Element {
        let mut y = self.middle - self.height() / 2.0;
        let (fill, stroke) = if self.is_short {
            ("c-soft", "c")
        } else {
            ("panel", "line")
        };
        let frame = rect(x, y, width, self.height()).number("rx", 7.0);
        let mut parts = vec![frame.fill(fill).stroke(stroke, 1.0)];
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

/// The conflict in at most `width` pixels, unless it has too many steps to follow.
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
    let (arcs, groups) = (arcs(cause, &steps), groups(cause, &steps));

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
    let mut group_cards = Vec::new();
    for group in &groups {
        let is_short = left.contains(&group.people[0]);
        group_cards.push(card_of(explainer, group, is_short, group_width));
    }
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
        let path = paths.entry(line).or_default();
        path.command('M', &[gutter, top])
            .command('C', &[x, top, x, bottom, gutter, bottom]);
    }
    for (group, card) in groups.iter().zip(&group_cards) {
        for &(row, line) in &group.lines {
            let (from, to) = (
                (step_end, step_cards[row].middle),
                (group_start, card.middle),
            );
            paths.entry(line).or_default().line(from, to);
        }
    }
    let mut children: Vec<Element> = paths.iter().map(|(line, path)| line.draw(path)).collect();
    children.extend(step_cards.iter().map(|card| card.draw(gutter, step_width)));
    for card in &group_cards {
        children.push(card.draw(group_start, group_width));
    }
    let legend = list::paragraph(paths.keys().map(|line| line.meaning()));
    Some(ConflictPicture {
        picture: Picture {
            width,
            height,
            label,
            children,
        },
        legend: legend.into_text(),
    })
}

/// Each with the rows of its two steps, the upper one first.
fn arcs(cause: &Cause, steps: &[StepId]) -> BTreeSet<(Line, usize, usize)> {
    let mut arcs = BTreeSet::new();
    for &rule in &cause.conflict.rules {
        let rule = cause.explainer.policy.rule(rule);
        let rows: Vec<usize> = (0..steps.len())
            .filter(|&row| rule.steps.contains(&steps[row]))
            .collect();
        let (line, reach) = match rule.kind() {
            RuleKind::Exclusion => (Line::Differ, rows.len()),
            RuleKind::Binding => (Line::Same, 1),
            _ => (Line::OtherRule, 1),
        };
        for (position, &upper) in rows.iter().enumerate() {
            for &lower in rows[position + 1..].iter().take(reach) {
                arcs.insert((line, upper, lower));
            }
        }
    }
    arcs
}

/// Each person who is drawn, with their lines to rows of steps.
fn lines(cause: &Cause, steps: &[StepId]) -> BTreeMap<ResourceId, Vec<(usize, Line)>> {
    let (Explainer { policy, suppose }, conflict, anatomy) =
        (cause.explainer, cause.conflict, &cause.anatomy);
    let mut lines: BTreeMap<ResourceId, Vec<(usize, Line)>> = BTreeMap::new();
    for (row, &step) in steps.iter().enumerate() {
        let (list, mut shown) = (&anatomy.lists[step], (*policy.authorized(step)).clone());
        let is_pinned = suppose.pins.iter().any(|&(pinned, _)| pinned == step);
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
            let line = if may { Line::May } else { Line::RuledOut };
            lines.entry(person).or_default().push((row, line));
        }
    }
    lines
}

/// From top to bottom, so that few lines cross. None if there would be too many.
fn groups(cause: &Cause, steps: &[StepId]) -> Vec<Group> {
    let (Explainer { policy, suppose }, rules) = (cause.explainer, &cause.conflict.rules);
    let has = |kind: RuleKind| rules.iter().any(|&rule| policy.rule(rule).kind() == kind);
    let by_department = has(RuleKind::SameDepartment) || has(RuleKind::DifferentDepartments);
    let by_rank = has(RuleKind::Outranks);
    // There may be very many people, so only the groups are put in words.
    let mut alike: BTreeMap<_, Vec<ResourceId>> = BTreeMap::new();
    for (person, lines) in lines(cause, steps) {
        let department = by_department.then(|| policy.department_of(person));
        let rank = by_rank.then(|| policy.rank_of(person));
        let traits = (lines, suppose.absent.contains(&person), department, rank);
        alike.entry(traits).or_default().push(person);
    }
    if alike.len() > MAX_GROUPS {
        return Vec::new();
    }
    let mut groups = Vec::new();
    for ((lines, is_away, department, rank), people) in alike {
        let mut remarks = Vec::from_iter(is_away.then(|| say!(people_away)));
        remarks.extend(department.map(|department| match department {
            Some(one) => policy.department_name(one).into(),
            None => say!(people_no_department),
        }));
        remarks.extend(rank.map(|rank| match rank {
            Some(rank) => say!(people_rank, rank),
            None => say!(people_no_rank),
        }));
        let remark = list::commas(remarks).into_text();
        groups.push(Group {
            people,
            lines,
            remark,
        });
    }
    groups.sort_by_cached_key(|Group { lines, remark, .. }| {
        let middle = lines.iter().map(|(row, _)| 100 * row).sum::<usize>() / lines.len();
        (middle, lines.clone(), remark.clone())
    });
    groups
}

fn card_of(explainer: Explainer, group: &Group, is_short: bool, width: f32) -> Card {
    let people = explainer.people(&group.people);
    let names = people.names(2).into_text();
    let mut card = Card::new(is_short);
    // "2 people" would add nothing to their two names.
    let title = if group.people.len() > 2 {
        people.title()
    } else {
        people.collective_name()
    };
    match title {
        Some(title) => {
            card.write(&title, width, FONT, true);
            card.write(&names, width, SMALL_FONT, false);
        }
        None => card.write(&names, width, FONT, true),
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
