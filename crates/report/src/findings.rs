//! The part of a report that says what was found.

use wsp_analysis::{
    Absence, Audit, Conflict, Cover, Diagnosis, EquivalenceClasses, Exchange, Repair,
};
use wsp_draw::diagram::{Marks, paper};
use wsp_model::policy::grouped;
use wsp_text::Sentence;
use wsp_text::findings::{
    ABOUT_DEAD_ENDS, Explainer, ONE_WAY_THERE, RepairSection, Stuck, WITHOUT_ORDER,
};

use super::routes::Routes;
use super::{Block, Item};

/// Of each section. The others are counted.
const REPAIRS_SHOWN: usize = 8;
/// The plans of this many routes fit side by side.
const PLANS_SHOWN: usize = 3;
/// Each picture of the process takes half a page.
const DEAD_ENDS_DRAWN: usize = 6;
const PICTURE_WIDTH: f32 = 640.0;

pub(super) fn blocks(explainer: Explainer, audit: &Audit) -> Vec<Block> {
    let routes = Routes::of(explainer.policy);
    let policy = &routes.keyed_policy();
    let explainer = Explainer {
        policy,
        ..explainer
    };
    let mut report = Report {
        explainer,
        routes,
        blocks: Vec::new(),
    };
    report.summary(audit);
    if let Some(conflict) = &audit.diagnosis.conflict {
        report.cause(conflict);
        report.repairs(&audit.diagnosis);
    }
    if audit.has_plan() {
        report.absences(audit);
        report.dead_ends(audit);
        report.weak_spots(audit);
    }
    report.plans(&audit.diagnosis);
    report.section("What was confirmed");
    let rows = explainer
        .assurances(audit)
        .into_iter()
        .map(|(finding, standing)| vec![finding.into(), standing.into()]);
    report
        .blocks
        .push(Block::table(&["Finding", "Standing"], rows.collect()));
    report.blocks
}

struct Report<'a> {
    explainer: Explainer<'a>,
    routes: Routes<'a>,
    blocks: Vec<Block>,
}

impl Report<'_> {
    fn section(&mut self, heading: &str) {
        self.blocks.push(Block::Section(heading.into()));
    }

    fn heading(&mut self, heading: impl Into<String>) {
        self.blocks.push(Block::Heading(Sentence::plain(heading)));
    }

    fn note(&mut self, note: impl Into<String>) {
        self.blocks.push(Block::Note(note.into()));
    }

    /// Only for a policy that came from a model.
    fn diagram(&mut self, marks: Marks) {
        let policy = self.explainer.policy;
        if policy.drawing.is_some()
            && let Some(figure) = paper::finding(policy, &marks)
        {
            self.blocks.push(Block::figure(figure, &marks.legend));
        }
    }

    fn summary(&mut self, audit: &Audit) {
        let explainer = self.explainer;
        self.section("Verdict");
        self.blocks
            .push(Block::Heading(explainer.verdict(&audit.diagnosis)));
        if !explainer.suppose.is_empty() {
            self.blocks.push(Block::Text(
                Sentence::plain("All findings suppose that ")
                    .then(explainer.all_supposed())
                    .words("."),
            ));
        }
        if !audit.is_complete() {
            self.blocks.push(Block::Text(
                Sentence::default()
                    .name("Partial:")
                    .words(" the work stopped early, and there may be more to find."),
            ));
        }
        let caveats = explainer.policy.caveats();
        if !caveats.is_empty() {
            self.blocks.push(Block::Text(Sentence::plain(format!(
                "The findings are about this policy, which simplifies {}:",
                explainer.policy.source_of_caveats()
            ))));
            self.blocks
                .push(Block::list(caveats.into_iter().map(Sentence::plain)));
        }
        self.blocks
            .extend(self.routes.verdicts(explainer, &audit.diagnosis.verdicts));
        if audit.has_plan() {
            let mut lines = vec![
                explainer.absences_headline(&audit.absences),
                explainer.dead_ends_headline(&audit.dead_ends),
            ];
            lines.extend(
                audit
                    .team
                    .as_ref()
                    .map(|team| explainer.team_headline(team)),
            );
            self.blocks.push(Block::list(
                lines.into_iter().map(|line| Sentence::plain(line + ".")),
            ));
        }
    }

    fn cause(&mut self, conflict: &Conflict) {
        let cause = self.explainer.cause(conflict);
        self.section("Why");
        self.blocks.push(Block::Heading(cause.headline()));
        if let Some(route) = conflict.route {
            self.note(format!(
                "This is about the route {}.",
                self.routes.in_full(route)
            ));
        }
        self.blocks
            .extend(cause.details().into_iter().map(Block::Text));
        if let Some(drawing) = wsp_draw::conflict::draw(&cause, PICTURE_WIDTH) {
            self.blocks
                .push(Block::Figure(drawing.picture, drawing.legend));
        }
        self.diagram(Marks::of_conflict(self.explainer.policy, conflict));
        self.blocks.push(Block::list(cause.members()));
        self.note(cause.minimality());
    }

    fn repairs(&mut self, found: &Diagnosis) {
        let explainer = self.explainer;
        self.section("Repairs");
        self.heading(
            explainer
                .repairs_headline(found)
                .unwrap_or("No repair was found in the time".into()),
        );
        for (position, (section, repairs)) in RepairSection::split(&found.repairs.list)
            .into_iter()
            .enumerate()
        {
            self.blocks.push(Block::Text(
                Sentence::plain(section.heading(position == 0)).words(":"),
            ));
            self.blocks.push(Block::List(
                repairs
                    .iter()
                    .take(REPAIRS_SHOWN)
                    .map(|repair| repair_item(explainer, repair))
                    .collect(),
            ));
            if let Some(more @ 1..) = repairs.len().checked_sub(REPAIRS_SHOWN) {
                let at_least = if found.repairs.are_all {
                    ""
                } else {
                    "at least "
                };
                self.note(format!(
                    "And {at_least}{} more of this kind.",
                    grouped(more as u64)
                ));
            }
        }
    }

    fn absences(&mut self, audit: &Audit) {
        let explainer = self.explainer;
        self.section("Absences");
        self.blocks.push(Block::Text(Sentence::plain(
            explainer.absences_headline(&audit.absences) + ".",
        )));
        self.note(format!(
            "Absences of up to {} at once were looked for.",
            audit.absences.most
        ));
        if !audit.absences.list.is_empty() {
            self.note("A cover is a grant that keeps to the rules below. Whether it is wise in other ways was not judged.");
        }
        for same_size in audit.absences.list.chunk_by(|a, b| a.size() == b.size()) {
            self.heading(explainer.absences_heading(same_size[0].size()));
            self.blocks.push(Block::List(
                same_size
                    .iter()
                    .map(|absence| absence_item(explainer, absence))
                    .collect(),
            ));
        }
        if let Some(team) = &audit.team {
            self.heading(explainer.team_headline(team));
            self.blocks.push(Block::list(explainer.team(team)));
        }
    }

    fn dead_ends(&mut self, audit: &Audit) {
        let explainer = self.explainer;
        self.section("Dead ends");
        self.blocks.push(Block::Text(Sentence::plain(
            explainer.dead_ends_headline(&audit.dead_ends) + ".",
        )));
        let remedies = explainer.remedies(&audit.dead_ends);
        self.blocks.extend(remedies.into_iter().map(Block::Text));
        self.note(ABOUT_DEAD_ENDS);
        if !audit.dead_ends.list.is_empty() {
            self.note(ONE_WAY_THERE);
            if explainer.policy.order.is_empty() {
                self.note(WITHOUT_ORDER);
            }
        }
        for (number, Stuck { end, routes }) in (1..).zip(Stuck::all(&audit.dead_ends)) {
            self.blocks.push(Block::Heading(
                explainer.step(end.step).then(explainer.on_routes(&routes)),
            ));
            if number <= DEAD_ENDS_DRAWN {
                self.diagram(Marks::of_dead_end(explainer.policy, end));
            }
            let claim = |(position, claim)| Item {
                words: explainer.claim(claim),
                mark: explainer.claim_mark(end, position),
                ..Item::default()
            };
            self.blocks
                .push(Block::Story(end.claims().enumerate().map(claim).collect()));
            self.blocks.push(Block::Text(
                Sentence::plain("Now nobody may take ")
                    .then(explainer.step(end.step))
                    .words(":"),
            ));
            self.blocks.push(Block::list(explainer.shut_out(end)));
            self.blocks.extend(
                explainer
                    .prevention(end)
                    .map(|advice| Block::Text(advice.words("."))),
            );
        }
    }

    fn plans(&mut self, found: &Diagnosis) {
        let policy = self.explainer.policy;
        let mut header = vec!["Step"];
        let (mut plans, mut left_out) = (Vec::new(), Vec::new());
        for (route, decision) in found.verdicts.by_route() {
            let Some(plan) = decision.plan() else {
                continue;
            };
            if plans.len() < PLANS_SHOWN {
                header.push(route.map_or("Who", |route| policy.route_name(route)));
                plans.push((*route, plan));
            } else {
                left_out.push(*route);
            }
        }
        let Some(&(first_route, first_plan)) = plans.first() else {
            return;
        };
        let mut rows = Vec::new();
        for step in policy.step_ids() {
            let mut row = vec![policy.step(step).to_string()];
            for (_, plan) in &plans {
                let who = plan.resource_of(step);
                row.push(who.map_or("–", |who| policy.resource(who)).into());
            }
            rows.push(row);
        }
        self.section("One way to staff it");
        self.blocks.push(Block::table(&header, rows));
        // As text, a table of two columns has no header.
        if plans.len() == 1 && first_route.is_some() {
            self.note(format!("This plan is for the route {}.", header[1]));
        }
        if !left_out.is_empty() {
            let routes = self.explainer.on_routes(&left_out);
            self.note(format!(
                "There is a plan{routes} too, but no room for it here."
            ));
        }
        self.diagram(Marks::of_plan(policy, first_route, first_plan));
    }

    fn weak_spots(&mut self, audit: &Audit) {
        let (explainer, backbone) = (self.explainer, &audit.diagnosis.backbone);
        let alike = EquivalenceClasses::in_roles(explainer.policy, explainer.suppose);
        let (forced, unusable) = (
            explainer.forced(backbone),
            explainer.unusable(backbone, &alike),
        );
        if !forced.is_empty() || !unusable.is_empty() {
            self.section("Weak spots");
        }
        if !forced.is_empty() {
            self.heading("Steps that every plan gives to the same person");
            self.blocks
                .push(Block::list(forced.iter().map(|spot| explainer.spot(spot))));
        }
        if !unusable.is_empty() {
            self.heading("Authorizations that no plan of any route uses");
            let mut items = Vec::new();
            for spot in &unusable {
                let gives_cover = audit.gives_cover(&alike, spot.step, spot.people[0]);
                items.push(Item {
                    mark: gives_cover.then_some("keep: needed to cover an absence"),
                    ..explainer.spot(spot).into()
                });
            }
            self.blocks.push(Block::List(items));
        }
    }
}

fn repair_item(explainer: Explainer, repair: &Repair) -> Item {
    let exchange = Exchange::default();
    let (changes, mut details): (Vec<Sentence>, Vec<Sentence>) =
        explainer.changes(repair, &exchange).into_iter().unzip();
    details.extend(
        explainer
            .through_roles(repair, &exchange)
            .map(|roles| Sentence::plain(roles.offer + ".")),
    );
    let mut words = Sentence::default();
    for change in changes {
        words = words.then(change).words(". ");
    }
    Item {
        words,
        details,
        mark: None,
    }
}

fn absence_item(explainer: Explainer, absence: &Absence) -> Item {
    let suppose = &explainer.during(absence);
    let during = Explainer {
        suppose,
        ..explainer
    };
    let mut details = Vec::new();
    if let Some(conflict) = &absence.conflict {
        let cause = during.cause(conflict);
        details.push(
            explainer
                .absence_example(absence)
                .words(" ")
                .then(cause.in_words_alone()),
        );
        let names = conflict
            .rules
            .iter()
            .map(|&rule| explainer.policy.rule(rule).label.name());
        let names: Vec<&str> = names.filter(|name| !name.is_empty()).collect();
        if !names.is_empty() {
            details.push(Sentence::plain(format!("Rules: {}.", names.join(", "))));
        }
    }
    details.push(match &absence.cover {
        Cover::Grants(repair) => Sentence::plain("Cover: ").then(repair_item(during, repair).words),
        Cover::Impossible => Sentence::plain(explainer.no_cover()),
        Cover::Unknown => Sentence::plain("No cover was found in the time."),
    });
    Item {
        words: explainer.absence(absence),
        details,
        mark: None,
    }
}
