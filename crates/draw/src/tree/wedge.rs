//! A folded subtree that only PB searched: a wedge below the M cut, with a speck for each node.

use super::camera::SLOT;
use super::layout::Family;
use super::{Camera, Tree};
use crate::svg::Path;

const SPECKS_IN_LINE: usize = 8;
const MAX_SPECKS: usize = 3 * SPECKS_IN_LINE;

impl Tree<'_> {
    /// Adds one row of the wedge to `outline`, and its nodes to `specks` by outcome.
    pub(super) fn draw_wedge(
        &self,
        row: &Family,
        part: usize,
        depth: usize,
        camera: &Camera,
        outline: &mut Path,
        specks: &mut [Path; 4],
    ) {
        let half_width = |part: usize| SLOT * camera.zoom * [0.12, 0.8, 0.95, 1.05][part.min(3)];
        let (above, centre) = (camera.x(row.parent_x), camera.x(row.left + 0.5));
        let (top, bottom) = (
            camera.y(depth as f32 - if part == 1 { 0.5 } else { 0.3 }),
            camera.y(depth as f32 + 0.7) + 0.3,
        );
        let waist = camera.y(depth as f32 + 0.2);
        let (narrow, wide) = (half_width(part - 1), half_width(part));
        outline
            .command('M', &[above - narrow, top])
            .command('L', &[centre - wide, waist, centre - wide, bottom]);
        outline
            .command(
                'L',
                &[
                    centre + wide,
                    bottom,
                    centre + wide,
                    waist,
                    above + narrow,
                    top,
                ],
            )
            .command('z', &[]);

        let mut nodes: Vec<_> = row.parent.into_iter().collect();
        for _ in 0..part {
            nodes = nodes
                .iter()
                .flat_map(|&node| self.trace.children(Some(node)))
                .take(4 * MAX_SPECKS)
                .collect();
        }
        let pitch = 10.0 * camera.zoom;
        for (line, nodes) in nodes[..nodes.len().min(MAX_SPECKS)]
            .chunks(SPECKS_IN_LINE)
            .enumerate()
        {
            for (index, &node) in nodes.iter().enumerate() {
                let x = centre + (index as f32 - nodes.len() as f32 / 2.0) * pitch;
                let y = camera.y(depth as f32 + 0.28) + line as f32 * pitch;
                specks[self.trace.outcome(node).index().min(3)].rect(
                    x,
                    y,
                    0.75 * pitch,
                    0.75 * pitch,
                );
            }
        }
    }
}
