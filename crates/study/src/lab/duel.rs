//! PB against MPB, instance by instance.

use wsp_solver::solve::Algorithm;

use super::measure::Measure;
use super::row::LabRow;
use super::summary::mean;

/// Which of PB and MPB did better on an instance.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DuelOutcome {
    PbFaster,
    MpbFaster,
    /// A browser's coarse clock often gives both the same time.
    Tie,
    OnlyMpb,
    OnlyPb,
    Neither,
}

impl DuelOutcome {
    /// In the order of the tables.
    pub const ALL: [Self; 6] = [
        Self::PbFaster,
        Self::MpbFaster,
        Self::Tie,
        Self::OnlyMpb,
        Self::OnlyPb,
        Self::Neither,
    ];
}

#[derive(Clone, Copy)]
struct Duel<'a> {
    pb: &'a Measure,
    mpb: &'a Measure,
}

impl Duel<'_> {
    fn outcome(self) -> DuelOutcome {
        match (self.pb.satisfiable, self.mpb.satisfiable) {
            (Some(_), Some(_)) if self.pb.seconds < self.mpb.seconds => DuelOutcome::PbFaster,
            (Some(_), Some(_)) if self.mpb.seconds < self.pb.seconds => DuelOutcome::MpbFaster,
            (Some(_), Some(_)) => DuelOutcome::Tie,
            (None, Some(_)) => DuelOutcome::OnlyMpb,
            (Some(_), None) => DuelOutcome::OnlyPb,
            (None, None) => DuelOutcome::Neither,
        }
    }

    fn factor(self) -> Option<f64> {
        let (pb, mpb) = (self.pb.seconds, self.mpb.seconds);
        match self.outcome() {
            DuelOutcome::PbFaster | DuelOutcome::OnlyPb => Some(mpb / pb),
            DuelOutcome::MpbFaster | DuelOutcome::OnlyMpb => Some(pb / mpb),
            DuelOutcome::Tie | DuelOutcome::Neither => None,
        }
    }
}

/// Some instances on which both PB and MPB ran. A mean is missing if there are none.
pub struct Duels<'a>(Vec<Duel<'a>>);

impl<'a> Duels<'a> {
    /// A duel for each row that has both.
    pub fn of(rows: impl IntoIterator<Item = &'a LabRow>) -> Self {
        let duel = |row: &'a LabRow| {
            let (pb, mpb) = (row.of(Algorithm::Pb)?, row.of(Algorithm::Mpb)?);
            Some(Duel { pb, mpb })
        };
        Self(rows.into_iter().filter_map(duel).collect())
    }

    fn only(&self, keep: impl Fn(&Duel) -> bool) -> Self {
        Self(self.0.iter().copied().filter(keep).collect())
    }

    /// Those that ended so.
    pub fn ended(&self, outcome: DuelOutcome) -> Self {
        self.only(|duel| duel.outcome() == outcome)
    }

    pub(super) fn finished_by_both(&self) -> Self {
        self.only(|duel| duel.pb.satisfiable.is_some() && duel.mpb.satisfiable.is_some())
    }

    /// Those in which both visited the same nodes. MPB's are among PB's, so it is enough to count.
    pub fn with_same_nodes(&self) -> Self {
        self.finished_by_both()
            .only(|duel| duel.pb.nodes == duel.mpb.nodes)
    }

    /// Those in which most of PB's nodes lay below MPB's cuts, as each does that is not MPB's too.
    pub(super) fn with_pb_stuck(&self) -> Self {
        self.only(|duel| duel.pb.nodes > 2 * duel.mpb.nodes)
    }

    /// How many instances they are.
    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// The mean of the loser's time over the winner's. If the loser timed out, the true factor is larger.
    pub fn mean_factor(&self) -> Option<f64> {
        mean(self.0.iter().filter_map(|duel| duel.factor()))
    }

    /// The means of one figure, for PB and for MPB.
    pub fn means(&self, figure: fn(&Measure) -> Option<f64>) -> (Option<f64>, Option<f64>) {
        let pb = mean(self.0.iter().filter_map(|duel| figure(duel.pb)));
        let mpb = mean(self.0.iter().filter_map(|duel| figure(duel.mpb)));
        (pb, mpb)
    }

    /// MPB's time over PB's: a ratio of the totals, and not a mean of the ratios.
    pub fn time_ratio(&self) -> Option<f64> {
        let (pb, mpb) = self.means(|measure| Some(measure.seconds));
        Some(mpb? / pb?)
    }
}
