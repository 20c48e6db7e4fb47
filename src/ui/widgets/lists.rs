//! Tables, and lists that show more on request.

use std::rc::Rc;

use wsp_model::policy::{Plan, Policy, ResourceId, StepId};
use wsp_text::say;
use yew::prelude::*;

use super::button::Button;
use super::marks::code_dot;

pub(crate) fn table(
    class: &'static str,
    header: &[impl AsRef<str>],
    rows: impl IntoIterator<Item = Vec<Html>>,
) -> Html {
    html! {
        <table {class}>
            <thead>
                <tr>
                    for name in header {
                        <th>{name.as_ref()}</th>
                    }
                </tr>
            </thead>
            <tbody>
                for cells in rows {
                    <tr>
                        for cell in cells {
                            <td>{cell}</td>
                        }
                    </tr>
                }
            </tbody>
        </table>
    }
}

const PAGE: usize = 40;

#[derive(Properties)]
struct PagedProps {
    total: usize,
    show: Rc<dyn Fn(usize) -> Html>,
}

impl PartialEq for PagedProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.show, &other.show)
    }
}

#[function_component]
fn Paged(props: &PagedProps) -> Html {
    let shown = use_state(|| PAGE);
    let count = (*shown).min(props.total);
    let left = props.total - count;
    html! {
        <>
            {(props.show)(count)}
            if left > 0 {
                <Button class="link" onpress={move |()| shown.set(count * 3)}>
                    {say!(widget_show_more, left)}
                </Button>
            }
        </>
    }
}

/// A long list, of which `show` draws the first so many items.
pub(crate) fn paged(total: usize, show: impl Fn(usize) -> Html + 'static) -> Html {
    html! { <Paged {total} show={Rc::new(show) as Rc<dyn Fn(usize) -> Html>} /> }
}

pub(crate) fn bullet_list(class: &'static str, lines: Vec<String>) -> Html {
    paged(lines.len(), move |count| {
        html! {
            <ul {class}>
                for line in &lines[..count] {
                    <li>{line}</li>
                }
            </ul>
        }
    })
}

/// Step and person.
pub(crate) fn people_table(policy: &Policy, plan: &Plan) -> Html {
    let (policy, assignments): (Policy, Vec<_>) = (policy.clone(), plan.assignments().collect());
    paged(assignments.len(), move |count| {
        let row = |&(step, resource): &(StepId, ResourceId)| {
            [policy.step(step), policy.resource(resource)]
                .map(|name| html! { <bdi>{name}</bdi> })
                .into()
        };
        let header = [say!(column_step), say!(column_who)];
        table("plan data", &header, assignments[..count].iter().map(row))
    })
}

/// Step, code and resource. Codes are numbered by first use in `order`, as the search numbers them.
pub(crate) fn plan_table(policy: &Policy, plan: &Plan, order: &[StepId]) -> Html {
    let mut code_of = vec![None; policy.resources.len()];
    let mut codes = 0..;
    for resource in order.iter().filter_map(|&step| plan.resource_of(step)) {
        code_of[resource] = code_of[resource].or_else(|| codes.next());
    }
    let (policy, assignments): (Policy, Vec<_>) = (policy.clone(), plan.assignments().collect());
    paged(assignments.len(), move |count| {
        let row = |&(step, resource): &(StepId, ResourceId)| {
            vec![
                html! { <bdi>{policy.step(step)}</bdi> },
                code_dot(code_of[resource]),
                html! { <bdi>{policy.resource(resource)}</bdi> },
            ]
        };
        let header = [say!(column_step), say!(column_code), say!(column_resource)];
        table("plan", &header, assignments[..count].iter().map(row))
    })
}
