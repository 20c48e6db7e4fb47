//! PB against MPB, on one instance.

use wsp_solver::solve::Algorithm;

use super::{Measure, Row};

#[derive(Clone, Copy)]
pub struct Duel<'a> {
    pub pb: &'a Measure,
    pub mpb: &'a Measure,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    PbFaster,
    MpbFaster,
    /// A browser's coarse clock often gives both the same time.
    Tie,
    OnlyMpb,
    OnlyPb,
    Neither,
}

impl Outcome {
    pub const ALL: [Self; 6] = [
        Self::PbFaster,
        Self::MpbFaster,
        Self::Tie,
        Self::OnlyMpb,
        Self::OnlyPb,
        Self::Neither,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::PbFaster => "PB faster",
            Self::MpbFaster => "MPB faster",
            Self::Tie => "Equally fast",
            Self::OnlyMpb => "Only MPB finished",
            Self::OnlyPb => "Only PB finished",
            Self::Neither => "Neither finished",
        }
    }

    /// Those of the duels that ended so.
    pub fn among<'a>(self, duels: &[Duel<'a>]) -> Vec<Duel<'a>> {
        let ended_so = duels.iter().filter(|duel| duel.outcome() == self);
        ended_so.copied().collect()
    }
}

impl Duel<'_> {
    fn outcome(self) -> Outcome {
        match (self.pb.satisfiable, self.mpb.satisfiable) {
            (Some(_), Some(_)) if self.pb.seconds < self.mpb.seconds => Outcome::PbFaster,
            (Some(_), Some(_)) if self.mpb.seconds < self.pb.seconds => Outcome::MpbFaster,
            (Some(_), Some(_)) => Outcome::Tie,
            (None, Some(_)) => Outcome::OnlyMpb,
            (Some(_), None) => Outcome::OnlyPb,
            (None, None) => Outcome::Neither,
        }
    }

    pub fn both_finished(self) -> bool {
        self.pb.satisfiable.is_some() && self.mpb.satisfiable.is_some()
    }

    /// MPB's nodes are among PB's, so as many nodes are the same nodes.
    pub fn has_same_nodes(self) -> bool {
        self.both_finished() && self.pb.nodes == self.mpb.nodes
    }

    /// The loser's time over the winner's. If the loser timed out, the true factor is larger.
    pub fn factor(self) -> Option<f64> {
        match self.outcome() {
            Outcome::PbFaster | Outcome::OnlyPb => Some(self.mpb.seconds / self.pb.seconds),
            Outcome::MpbFaster | Outcome::OnlyMpb => Some(self.pb.seconds / self.mpb.seconds),
            Outcome::Tie | Outcome::Neither => None,
        }
    }
}

pub fn duels<'a>(rows: impl IntoIterator<Item = &'a Row>) -> Vec<Duel<'a>> {
    let duel = |row: &'a Row| {
        Some(Duel {
            pb: row.of(Algorithm::Pb)?,
            mpb: row.of(Algorithm::Mpb)?,
        })
    };
    rows.into_iter().filter_map(duel).collect()
}
