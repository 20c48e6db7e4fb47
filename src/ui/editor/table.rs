//! The grid's markup. Only the cells in view exist, between spacers that stand for the rest.

use std::ops::Range;

use wsp_model::policy::{ResourceId, StepId};
use wsp_text::say;
use yew::prelude::*;

use super::cells::GridCells;
use super::places::CELL;

/// All that the grid lists, and the part of it that is drawn.
pub(crate) struct Window<'a> {
    pub steps: &'a [StepId],
    pub resources: &'a [ResourceId],
    pub rows: Range<usize>,
    pub columns: Range<usize>,
    /// The room for names, in rem.
    pub names: f32,
    pub rem: f32,
}

pub(crate) fn view(cells: &GridCells, window: Window) -> Html {
    let Window {
        steps,
        resources,
        rows,
        columns,
        names,
        rem,
    } = window;
    let pixels = |cells: usize| ((cells as f32 * CELL * rem) as u32).to_string();
    // Keys keep a focused cell the same element while the grid scrolls.
    let row = |row: usize| {
        html! {
            <tr key={cells.policy.steps[steps[row]].key} aria-rowindex={(row + 2).to_string()}>
                <th>{cells.step_header(steps[row], row + 1)}</th>
                <td class="gap" />
                for column in columns.clone() {
                    <td key={column}>
                        {cells.cell(steps[row], resources[column], (row + 1, column + 1))}
                    </td>
                }
            </tr>
        }
    };
    let head = html! {
        <tr>
            <td class="corner" />
            <td class="gap" />
            for column in columns.clone() {
                <th key={column}>
                    {cells.resource_header(resources[column], column + 1)}
                </th>
            }
        </tr>
    };
    let spacer = |rows: usize| {
        html! {
            <tbody aria-hidden="true">
                <tr>
                    <td class="gap" height={pixels(rows)} />
                </tr>
            </tbody>
        }
    };

    let total_width = (names * rem + resources.len() as f32 * CELL * rem) as u32;
    html! {
        <table
            role="grid"
            aria-label={say!(grid_label)}
            aria-rowcount={(steps.len() + 1).to_string()}
            width={total_width.to_string()}
        >
            <colgroup>
                <col class="names" />
                <col width={pixels(columns.start)} />
                for _ in columns.clone() {
                    <col class="marks" />
                }
                <col />
            </colgroup>
            <thead>{head}</thead>
            {spacer(rows.start)}
            <tbody>{for rows.clone().map(row)}</tbody>
            {spacer(steps.len() - rows.end)}
        </table>
    }
}
