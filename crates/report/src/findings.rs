//! The part of a report that says what was found.

use wsp_analysis::{
    Absence, Audit, Conflict, Cover, Diagnosis, EquivalenceClasses, Exchange, Repair,
};
use wsp_draw::diagram::{Marks, paper};
use wsp_text::findings::{Explainer, RepairSection, Stuck, full_stop};
use wsp_text::{PolicyWords, Sentence, list, say, sentence};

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
    report.assurances(audit);
    report.blocks
}

struct Report<'a> {
    explainer: Explainer<'a>,
    routes: Routes<'a>,
    blocks: Vec<Block>,
}

impl Report<'_> {
    fn add(&mut self, block: Block) {
        self.blocks.push(block);
    }

    fn section(&mut self, heading: String) {
        self.add(Block::Section(heading));
    }

    fn heading(&mut self, heading: String) {
        self.add(Block::Heading(Sentence::plain(heading)));
    }

    fn text(&mut self, text: Sentence) {
        self.add(Block::Text(text));
    }

    fn note(&mut self, note: String) {
        self.add(Block::Note(note));
    }

    /// Only for a policy that came from a model.
    fn diagram(&mut self, marks: Marks) {
        let policy = self.explainer.policy;
        if policy.drawing.is_some()
            && let Some(figure) = paper::finding(policy, &marks)
        {
            self.add(Block::figure(figure, &marks.legend));
        }
    }

    fn summary(&mut self, audit: &Audit) {
        let explainer = self.explainer;
        self.section(say!(report_verdict));
        self.add(Block::Heading(explainer.verdict(&audit.diagnosis)));
        if !explainer.suppose.is_empty() {
            let suppositions = explainer.all_supposed();
            self.text(sentence!(report_supposing, suppositions));
        }
        if !audit.is_complete() {
            self.text(sentence!(report_partial));
        }
        let caveats = explainer.policy.caveats();
        if !caveats.is_empty() {
            let source = explainer.policy.source_of_caveats();
            self.text(sentence!(report_caveats, source));
            self.add(Block::list(caveats.into_iter().map(Sentence::plain)));
        }
        let verdicts = self.routes.verdicts(explainer, &audit.diagnosis.verdicts);
        self.blocks.extend(verdicts);
        if audit.has_plan() {
            let mut lines = vec![
                explainer.absences_headline(&audit.absences),
                explainer.dead_ends_headline(&audit.dead_ends),
            ];
            lines.extend(audit.team.iter().map(|team| explainer.team_headline(team)));
            self.add(Block::list(lines.into_iter().map(full_stop)));
        }
    }

    fn cause(&mut self, conflict: &Conflict) {
        let cause = self.explainer.cause(conflict);
        self.section(say!(report_why));
        self.add(Block::Heading(cause.headline()));
        if let Some(route) = conflict.route {
            self.note(say!(report_about_route, route = self.routes.in_full(route)));
        }
        for detail in cause.details() {
            self.text(detail);
        }
        if let Some(drawing) = wsp_draw::conflict::draw(&cause, PICTURE_WIDTH) {
            self.add(Block::Figure(drawing.picture, drawing.legend));
        }
        self.diagram(Marks::of_conflict(self.explainer.policy, conflict));
        self.add(Block::list(cause.members()));
        self.note(cause.minimality());
    }

    fn repairs(&mut self, found: &Diagnosis) {
        let explainer = self.explainer;
        self.section(say!(finding_kind_repairs));
        let headline = explainer.repairs_headline(found);
        self.heading(headline.unwrap_or_else(|| say!(repair_none_in_time)));
        let sections = RepairSection::split(&found.repairs.list);
        for (position, (section, repairs)) in sections.into_iter().enumerate() {
            let sentence = section.heading(position == 0);
            self.text(sentence!(finding_colon, sentence));
            let shown = repairs.iter().take(REPAIRS_SHOWN);
            let items = shown.map(|repair| repair_item(explainer, repair));
            self.add(Block::List(items.collect()));
            if let count @ 1.. = repairs.len().saturating_sub(REPAIRS_SHOWN) {
                let are_all = found.repairs.are_all;
                self.note(say!(report_more_repairs, count, are_all));
            }
        }
    }

    fn absences(&mut self, audit: &Audit) {
        let (explainer, absences) = (self.explainer, &audit.absences);
        self.section(say!(finding_kind_absences));
        self.text(full_stop(explainer.absences_headline(absences)));
        self.note(say!(report_absences_depth, count = absences.most));
        if !absences.list.is_empty() {
            self.note(say!(report_about_cover));
        }
        for same_size in absences.list.chunk_by(|a, b| a.size() == b.size()) {
            self.heading(say!(absence_heading, count = same_size[0].size()));
            let items = same_size.iter().map(|one| absence_item(explainer, one));
            self.add(Block::List(items.collect()));
        }
        if let Some(team) = &audit.team {
            self.heading(explainer.team_headline(team));
            self.add(Block::list(explainer.team(team)));
        }
    }

    fn dead_ends(&mut self, audit: &Audit) {
        let explainer = self.explainer;
        self.section(say!(finding_kind_dead_ends));
        self.text(full_stop(explainer.dead_ends_headline(&audit.dead_ends)));
        for remedy in explainer.remedies(&audit.dead_ends) {
            self.text(remedy);
        }
        self.note(say!(dead_end_about));
        if !audit.dead_ends.list.is_empty() {
            self.note(say!(dead_end_one_way_there));
            if explainer.policy.order.is_empty() {
                self.note(say!(dead_end_without_order));
            }
        }
        for (position, Stuck { end, routes }) in Stuck::all(&audit.dead_ends).iter().enumerate() {
            let routes = explainer.routes(routes);
            self.add(Block::Heading(explainer.step_on(end.step, routes)));
            if position < DEAD_ENDS_DRAWN {
                self.diagram(Marks::of_dead_end(explainer.policy, end));
            }
            let claim = |(position, claim)| Item {
                mark: explainer.claim_mark(end, position),
                ..explainer.claim(claim).into()
            };
            self.add(Block::Story(end.claims().enumerate().map(claim).collect()));
            self.text(sentence!(report_stuck, step = explainer.step(end.step)));
            self.add(Block::list(explainer.shut_out(end)));
            if let Some(advice) = explainer.prevention(end) {
                self.text(full_stop(advice));
            }
        }
    }

    fn plans(&mut self, found: &Diagnosis) {
        let policy = self.explainer.policy;
        let mut header = vec![say!(report_column_step)];
        let (mut plans, mut left_out) = (Vec::new(), Vec::new());
        for (route, decision) in found.verdicts.by_route() {
            let Some(plan) = decision.plan() else {
                continue;
            };
            if plans.len() < PLANS_SHOWN {
                let name = route.map(|route| policy.route_name(route).into());
                header.push(name.unwrap_or_else(|| say!(report_column_who)));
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
        self.section(say!(report_plans));
        self.add(Block::table(header, rows));
        // As text, a table of two columns has no header.
        if let [(Some(route), _)] = plans[..] {
            self.note(say!(report_plan_route, route = policy.route_name(route)));
        }
        if !left_out.is_empty() {
            let routes = self.explainer.routes(&left_out);
            self.note(say!(report_more_plans, routes));
        }
        self.diagram(Marks::of_plan(policy, first_route, first_plan));
    }

    fn weak_spots(&mut self, audit: &Audit) {
        let (explainer, backbone) = (self.explainer, &audit.diagnosis.backbone);
        let alike = EquivalenceClasses::in_roles(explainer.policy, explainer.suppose);
        let forced = explainer.forced(backbone);
        let unusable = explainer.unusable(backbone, &alike);
        if !forced.is_empty() || !unusable.is_empty() {
            self.section(say!(finding_kind_weak_spots));
        }
        if !forced.is_empty() {
            self.heading(say!(report_forced));
            self.add(Block::list(forced.iter().map(|spot| explainer.spot(spot))));
        }
        if !unusable.is_empty() {
            self.heading(say!(report_unusable));
            let mut items = Vec::new();
            for spot in &unusable {
                let gives_cover = audit.gives_cover(&alike, spot.step, spot.people[0]);
                items.push(Item {
                    mark: gives_cover.then(|| say!(report_keep)),
                    ..explainer.spot(spot).into()
                });
            }
            self.add(Block::List(items));
        }
    }

    fn assurances(&mut self, audit: &Audit) {
        self.section(say!(report_confirmed));
        let header = [say!(report_column_finding), say!(report_column_standing)];
        let rows = self.explainer.assurances(audit).into_iter();
        let rows = rows.map(|(finding, assurance)| vec![finding, assurance]);
        self.add(Block::table(header, rows.collect()));
    }
}

fn repair_item(explainer: Explainer, repair: &Repair) -> Item {
    let exchange = Exchange::default();
    let (changes, mut details): (Vec<Sentence>, Vec<Sentence>) =
        explainer.changes(repair, &exchange).into_iter().unzip();
    let roles = explainer.through_roles(repair, &exchange);
    details.extend(roles.map(|roles| full_stop(roles.offer)));
    // The empty sentence leaves a space, which parts the words from the details where tags are lost.
    let changes = changes.into_iter().map(full_stop);
    Item {
        words: list::paragraph(changes.chain([Sentence::default()])),
        details,
        mark: None,
    }
}

fn absence_item(explainer: Explainer, absence: &Absence) -> Item {
    let (policy, suppose) = (explainer.policy, &explainer.during(absence));
    let during = Explainer { policy, suppose };
    let mut details = Vec::new();
    if let Some(conflict) = &absence.conflict {
        let (example, cause) = (explainer.absence_example(absence), during.cause(conflict));
        details.push(list::paragraph([example, cause.in_words_alone()]));
        let names = list::commas(cause.rule_names());
        if !names.is_empty() {
            details.push(sentence!(report_absence_rules, names));
        }
    }
    details.push(match &absence.cover {
        Cover::Grants(repair) => {
            sentence!(report_cover, changes = repair_item(during, repair).words)
        }
        Cover::Impossible => Sentence::plain(explainer.no_cover()),
        Cover::Unknown => sentence!(absence_no_cover_in_time),
    });
    Item {
        words: explainer.absence(absence),
        details,
        mark: None,
    }
}
