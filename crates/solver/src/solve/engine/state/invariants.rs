//! What is true of the blocks whenever propagation has reached its fixed point.

use wsp_model::bits;

use super::Blocks;

impl Blocks {
    pub(crate) fn assert_invariants(&self) {
        assert!(self.is_quiet(), "nothing is waiting");
        for step in 0..self.step_count {
            let block = self.root(step);
            assert_eq!(self.root(block), block, "a root is its own root");
            let next = self.memory.get(self.next_steps, step);
            assert_eq!(self.root(next), block, "a ring stays in its block");
            if self.memory.has_bit(self.live, 0, step) {
                assert_eq!(step, block, "only roots are live");
                self.assert_block(block);
            }
        }
    }

    fn assert_block(&self, block: usize) {
        let members = (0..self.step_count).filter(|&step| self.root(step) == block);
        let known = self.memory.get(self.member_counts, block);
        assert_eq!(known, members.count(), "a block knows its number of steps");
        let size = bits::count(self.domain(block));
        assert_eq!(self.domain_size(block), size, "a domain knows its size");
        assert!(size > 0, "an empty domain is a conflict");
        for rival in self.rivals_of(block) {
            let is_mutual = rival != block && self.are_rivals(rival, block);
            assert!(is_mutual, "rivalry is between two, and mutual");
            let clashes = size == 1 && self.may_take(rival, self.first_resource(block));
            assert!(!clashes, "a block's only resource is gone from its rivals");
        }
    }
}
