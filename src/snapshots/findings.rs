//! What an audit finds, in the words and pictures of the Diagnose screen.

use wsp_analysis::{Audit, Depth, Exchange, OwnedScenario, audit};
use wsp_draw::diagram::{Diagram, Marks};
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Policy, ResourceId, WhatIf};
use wsp_text::findings::{Explainer, RepairSection, Stuck};
use wsp_text::{Sentence, differences};

use super::{assert, drawn, example, examples, marked, small_policies};

fn say_each(out: &mut String, label: &str, sentences: impl IntoIterator<Item = Sentence>) {
    for sentence in sentences {
        say!(out, "{label}: {}", marked(sentence));
    }
}

fn say_diagram(out: &mut String, policy: &Policy, marks: &Marks) {
    if let Some(diagram) = Diagram::of(policy, marks) {
        let picture = drawn(diagram.picture);
        let shown = if policy.steps.len() > 6 { 16 } else { 900 };
        say!(
            out,
            "diagram: {}",
            picture.chars().take(shown).collect::<String>()
        );
    }
}

fn cause(out: &mut String, explainer: Explainer, audit: &Audit) {
    let Some(conflict) = &audit.diagnosis.conflict else {
        return;
    };
    let cause = explainer.cause(conflict);
    say_each(out, "cause", [cause.headline(), cause.in_words_alone()]);
    say_each(out, "detail", cause.details());
    say!(out, "{}", cause.members_heading().unwrap_or_default());
    say_each(out, "member", cause.members());
    say!(out, "{}", cause.minimality());
    if let Some(drawing) = wsp_draw::conflict::draw(&cause, 640.0) {
        say!(
            out,
            "picture: {}\n{}",
            drawn(drawing.picture),
            drawing.legend
        );
    }
    say_diagram(
        out,
        explainer.policy,
        &Marks::of_conflict(explainer.policy, conflict),
    );
}

fn repairs(out: &mut String, explainer: Explainer, audit: &Audit) {
    let (found, exchange) = (&audit.diagnosis, &Exchange::default());
    if let Some(headline) = explainer.repairs_headline(found) {
        say!(out, "{headline}");
    }
    let sections = RepairSection::split(&found.repairs.list);
    for (position, (section, repairs)) in sections.into_iter().enumerate() {
        say!(out, "## {}", section.heading(position == 0));
        for repair in repairs.iter().take(2) {
            for (what, why) in explainer.changes(repair, exchange) {
                say!(out, "change: {} / {}", marked(what), marked(why));
            }
            say!(out, "applied: {}", explainer.applied(repair, exchange));
            if let Some(roles) = explainer.through_roles(repair, exchange) {
                say!(out, "through roles: {} / {}", roles.offer, roles.applied);
            }
            let mended = explainer.policy.edited(&repair.edit(exchange)).unwrap();
            for addition in differences::additions(explainer.policy, &mended) {
                say!(out, "added: {addition}");
            }
        }
    }
}

fn staffing(out: &mut String, explainer: Explainer, audit: &Audit) {
    say!(out, "{}", explainer.absences_headline(&audit.absences));
    for absence in audit.absences.list.iter().take(4) {
        say_each(
            out,
            "absence",
            [
                explainer.absence(absence),
                explainer.absence_example(absence),
            ],
        );
    }
    if let Some(team) = &audit.team {
        say!(out, "{}", explainer.team_headline(team));
        say_each(out, "team", explainer.team(team));
    }
    for spot in explainer.forced(&audit.diagnosis.backbone) {
        say_each(out, "forced", [explainer.spot(&spot)]);
    }
}

fn dead_ends(out: &mut String, explainer: Explainer, audit: &Audit) {
    say!(out, "{}", explainer.dead_ends_headline(&audit.dead_ends));
    say_each(out, "remedy", explainer.remedies(&audit.dead_ends));
    for (number, Stuck { end, .. }) in Stuck::all(&audit.dead_ends).into_iter().enumerate().take(3)
    {
        for (position, claim) in end.claims().enumerate() {
            let mark = explainer.claim_mark(end, position).unwrap_or_default();
            say!(out, "claim: {} / {mark}", marked(explainer.claim(claim)));
        }
        say_each(out, "shut out", explainer.shut_out(end));
        say_each(out, "prevention", explainer.prevention(end));
        if number == 0 {
            say_diagram(
                out,
                explainer.policy,
                &Marks::of_dead_end(explainer.policy, end),
            );
        }
    }
}

fn tell(out: &mut String, policy: &Policy, suppose: &WhatIf) -> Audit {
    let (owned, budget) = (OwnedScenario::new(policy, suppose), Budget::new(None));
    let audit = finish(audit(
        owned.scenario(),
        Depth::default(),
        &budget,
        &mut |_| {},
    ));
    let explainer = Explainer { policy, suppose };
    say!(out, "\n# {}", policy.title);
    say_each(out, "verdict", [explainer.verdict(&audit.diagnosis)]);
    if audit.has_plan() {
        staffing(out, explainer, &audit);
        dead_ends(out, explainer, &audit);
    } else {
        cause(out, explainer, &audit);
        repairs(out, explainer, &audit);
    }
    audit
}

#[test]
fn findings_of_examples() {
    let (mut out, suppose) = (String::new(), &WhatIf::default());
    for policy in &examples().collect::<Vec<_>>() {
        let audit = tell(&mut out, policy, suppose);
        say_diagram(
            &mut out,
            policy,
            &Marks::of_rules(policy, policy.all_routes()[0]),
        );
        if let Some(repair) = audit.diagnosis.repairs.list.first() {
            for (what, standing) in (Explainer { policy, suppose }).assurances(&audit) {
                say!(out, "{what}: {standing}");
            }
            let mended = policy.edited(&repair.edit(&Exchange::default())).unwrap();
            tell(&mut out, &mended, suppose);
        }
    }
    assert("findings_of_examples", &out);
}

#[test]
fn findings_of_each_shape() {
    let mut out = String::new();
    for policy in small_policies() {
        tell(&mut out, &policy, &WhatIf::default());
    }
    let away = WhatIf::default().without(&[ResourceId::new(0), ResourceId::new(1)]);
    for title in ["Gearbox order", "Supplier invoice"] {
        tell(&mut out, &example(title), &away);
    }
    assert("findings_of_each_shape", &out);
}
