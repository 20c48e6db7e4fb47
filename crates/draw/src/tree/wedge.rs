//! A folded subtree that only PB searched: a wedge below the M cut, with a speck for each node.

use super::Tree;
use super::camera::{Camera, SLOT};
use super::layout::Family;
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
        let y = |below: f32| camera.y(depth as f32 + below);
        let top = y(if part == 1 { -0.5 } else { -0.3 });
        // It overlaps the next row a little, or a seam would show.
        let (waist, bottom) = (y(0.2), y(0.7) + 0.3);
        let (narrow, wide) = (half_width(part - 1), half_width(part));
        let (left, right) = (centre - wide, centre + wide);
        outline
            .command('M', &[above - narrow, top])
            .command('L', &[left, waist, left, bottom])
            .command('L', &[right, bottom, right, waist, above + narrow, top])
            .command('z', &[]);

        let mut nodes: Vec<_> = row.parent.into_iter().collect();
        for _ in 0..part {
            let children_of = |&node| self.trace.children(Some(node));
            // More are kept than are shown, since those that were cut have no children.
            let children = nodes.iter().flat_map(children_of);
            nodes = children.take(4 * MAX_SPECKS).collect();
        }
        nodes.truncate(MAX_SPECKS);
        let pitch = 10.0 * camera.zoom;
        for (line, nodes) in nodes.chunks(SPECKS_IN_LINE).enumerate() {
            for (index, &node) in nodes.iter().enumerate() {
                let x = centre + (index as f32 - nodes.len() as f32 / 2.0) * pitch;
                let path = &mut specks[self.trace.outcome(node).index().min(3)];
                path.rect(x, y(0.28) + line as f32 * pitch, 0.75 * pitch, 0.75 * pitch);
            }
        }
    }
}
