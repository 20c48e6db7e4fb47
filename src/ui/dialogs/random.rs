//! A policy from the paper's random model.

use wsp_study::lab::Model;
use yew::prelude::*;

use crate::state::Action;
use crate::ui::widgets::{Button, field, problem, send};

const LABELS: [&str; 5] = [
    "Steps",
    "Authorized %",
    "Resources per 100 steps",
    "Pairs excluded %",
    "Seed",
];

fn request(fields: &[String; 5]) -> Result<Action, String> {
    let span = |index: usize| {
        fields[index]
            .parse()
            .map_err(|cause| format!("{}: {cause}", LABELS[index]))
    };
    let model = Model {
        steps: span(0)?,
        authorized: span(1)?,
        resources: span(2)?,
        density: span(3)?,
    };
    model.admit()?;
    Ok(Action::Generate(
        model,
        fields[4]
            .trim()
            .parse()
            .map_err(|_| "Seed: expected a whole number")?,
    ))
}

#[function_component]
pub fn RandomForm() -> Html {
    let fields = use_state(|| {
        [
            "8..12".into(),
            "20..50".into(),
            Model::RESOURCES.to_string(),
            Model::DENSITY.to_string(),
            "1".to_string(),
        ]
    });
    let input = |(index, label): (usize, &'static str)| {
        let all = fields.clone();
        field(label, fields[index].clone(), move |text| {
            all.set(std::array::from_fn(|other| {
                if other == index {
                    text.clone()
                } else {
                    all[other].clone()
                }
            }))
        })
    };
    let request = request(&fields);
    let generate = request.clone().map(send).unwrap_or_default();
    html! {
        <div>
            <p class="muted">
                {"The paper's model. Each value is drawn from its range, \
                  and a seed always gives the same policy."}
            </p>
            <div class="fields">{for LABELS.into_iter().enumerate().map(input)}</div>
            {problem(request.as_ref().err().cloned())}
            <div class="row actions">
                <Button class="primary" enabled={request.is_ok()} onpress={generate}>
                    {"Generate"}
                </Button>
            </div>
        </div>
    }
}
