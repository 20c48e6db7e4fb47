//! A policy from the paper's random model.

use wsp_study::lab::{Model, Span};
use wsp_text::{Sentence, Words, say, sentence};
use yew::prelude::*;

use crate::state::Action;
use crate::ui::widgets::{Button, field, problem, send};

fn labels() -> [String; 5] {
    [
        say!(lab_field_steps),
        say!(lab_random_authorized),
        say!(lab_field_resources),
        say!(lab_field_density),
        say!(lab_random_seed),
    ]
}

/// What the form asks for, or the message to show under it.
fn request(fields: &[String; 5]) -> Result<Action, Sentence> {
    let span = |index: usize| {
        let span = fields[index].parse::<Span>();
        span.map_err(|cause| sentence!(lab_bad_range, field = labels()[index], cause))
    };
    let model = Model {
        steps: span(0)?,
        authorized: span(1)?,
        resources: span(2)?,
        density: span(3)?,
    };
    model.admit().map_err(|cause| cause.sentence())?;
    let seed = fields[4].trim().parse();
    let seed = seed.map_err(|_| sentence!(lab_random_bad_seed))?;
    Ok(Action::Generate(model, seed))
}

#[function_component]
pub(crate) fn RandomForm() -> Html {
    let fields = use_state(|| {
        let (resources, density) = (Model::RESOURCES.to_string(), Model::DENSITY.to_string());
        ["8..12", "20..50", &resources, &density, "1"].map(String::from)
    });
    let input = |(index, label): (usize, String)| {
        let all = fields.clone();
        field(label, fields[index].clone(), move |text| {
            let mut changed = (*all).clone();
            changed[index] = text;
            all.set(changed);
        })
    };
    let request = request(&fields);
    let generate = request.clone().map(send).unwrap_or_default();
    html! {
        <div>
            <p class="muted">{say!(lab_random_how)}</p>
            <div class="fields">{for labels().into_iter().enumerate().map(input)}</div>
            {problem(request.as_ref().err().map(Words::words))}
            <div class="row actions">
                <Button class="primary" enabled={request.is_ok()} onpress={generate}>
                    {say!(lab_random_generate)}
                </Button>
            </div>
        </div>
    }
}
