//! A matching of codes to resources that grows by augmenting paths and undoes exactly.

use wsp_model::bits;

const NONE: u32 = u32::MAX;

/// A bipartite matching of codes to resources. The caller keeps the edges, as rows of candidates.
#[derive(Clone, Debug)]
pub struct Matching {
    resource_of: Vec<u32>,
    code_of: Vec<u32>,
    taken: Vec<u64>,
    /// Each change as (code, the resource it had before).
    trail: Vec<(u32, u32)>,
    /// The codes that the last path search reached, each with the position of the one before.
    reached: Vec<(u32, u32)>,
    seen: Vec<u64>,
    detours: u64,
}

impl Matching {
    /// An empty matching.
    pub fn new(max_codes: usize, resources: usize) -> Self {
        let width = bits::width_for(resources);
        Self {
            resource_of: vec![NONE; max_codes],
            code_of: vec![NONE; resources],
            taken: vec![0; width],
            trail: Vec::with_capacity(2 * max_codes),
            reached: Vec::new(),
            seen: vec![0; width],
            detours: 0,
        }
    }

    /// The code's resource, if it is matched.
    #[inline]
    pub fn resource_of(&self, code: usize) -> Option<usize> {
        let resource = self.resource_of[code];
        (resource != NONE).then_some(resource as usize)
    }

    /// How many other codes the searches for augmenting paths have looked at.
    pub(crate) fn detours(&self) -> u64 {
        self.detours
    }

    /// A point that [`Self::undo_to`] can return to.
    #[inline]
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Takes back every change since `mark`.
    #[inline]
    pub fn undo_to(&mut self, mark: usize) {
        while self.trail.len() > mark {
            if let Some((code, resource)) = self.trail.pop() {
                self.put(code, resource);
            }
        }
    }

    /// Finds `code` a resource after its candidates changed, moving other codes if it must.
    /// On failure the code is left without one, and [`Self::hall_codes`] says why.
    #[inline]
    pub fn rematch<'a>(&mut self, code: usize, candidates: impl Fn(usize) -> &'a [u64]) -> bool {
        let own = candidates(code);
        if self
            .resource_of(code)
            .is_some_and(|resource| bits::contains(own, resource))
        {
            return true;
        }
        // A code with more candidates than there are codes always ends here, so the path
        // search below never meets a long list.
        if let Some(free) = bits::first_outside(own, &self.taken) {
            self.assign(code as u32, free as u32);
            return true;
        }
        self.assign(code as u32, NONE);
        self.augment(code, candidates)
    }

    /// Gives a code that has no resource one that no code has.
    #[inline]
    pub fn give(&mut self, code: usize, resource: usize) {
        debug_assert!(!bits::contains(&self.taken, resource), "it is free");
        self.assign(code as u32, resource as u32);
    }

    /// Leaves the code without a resource, and returns the one that it had.
    #[inline]
    pub(crate) fn take_back(&mut self, code: usize) -> Option<usize> {
        let resource = self.resource_of(code)?;
        self.assign(code as u32, NONE);
        Some(resource)
    }

    /// Breadth first, so that the path shown is a shortest one.
    fn augment<'a>(&mut self, code: usize, candidates: impl Fn(usize) -> &'a [u64]) -> bool {
        self.seen.fill(0);
        self.reached.clear();
        self.reached.push((code as u32, NONE));
        let mut next = 0;
        while let Some(&(code, _)) = self.reached.get(next) {
            for (index, &word) in candidates(code as usize).iter().enumerate() {
                let fresh = word & !self.seen[index];
                self.seen[index] |= fresh;
                for bit in bits::word_ones(fresh) {
                    let holder = self.code_of[index * 64 + bit];
                    self.reached.push((holder, next as u32));
                    self.detours += 1;
                    if let Some(free) =
                        bits::first_outside(candidates(holder as usize), &self.taken)
                    {
                        self.shift_along_path(free as u32);
                        return true;
                    }
                }
            }
            next += 1;
        }
        false
    }

    /// The last code reached takes `free`, and each code before it takes what the next gave up.
    fn shift_along_path(&mut self, mut free: u32) {
        let mut at = self.reached.len() as u32 - 1;
        while at != NONE {
            let (code, before) = self.reached[at as usize];
            let released = self.resource_of[code as usize];
            self.assign(code, free);
            (free, at) = (released, before);
        }
    }

    /// After a failed [`Self::rematch`], a Hall set: codes that have one candidate too few among them.
    pub fn hall_codes(&self) -> Vec<usize> {
        let mut codes = Vec::from_iter(self.reached.iter().map(|&(code, _)| code as usize));
        codes.sort_unstable();
        codes
    }

    /// The codes that got a new resource since `mark`, from the start of the path to its end.
    pub(crate) fn moved_since(&self, mark: usize) -> Vec<usize> {
        let changes = self.trail[mark..].iter().rev();
        let mut codes: Vec<usize> = changes.map(|&(code, _)| code as usize).collect();
        // The code that started the search was first left without a resource, so it is there twice.
        if codes.len() > 1 && codes.first() == codes.last() {
            codes.pop();
        }
        codes
    }

    #[inline]
    fn assign(&mut self, code: u32, resource: u32) {
        self.trail.push((code, self.resource_of[code as usize]));
        self.put(code, resource);
    }

    #[inline]
    fn put(&mut self, code: u32, resource: u32) {
        let old = std::mem::replace(&mut self.resource_of[code as usize], resource);
        if old != NONE {
            bits::remove(&mut self.taken, old as usize);
        }
        if resource != NONE {
            bits::insert(&mut self.taken, resource as usize);
            self.code_of[resource as usize] = code;
        }
    }
}
