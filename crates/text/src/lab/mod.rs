//! The Lab's words: its presets and errors, and its results as paragraphs and as tables.

mod figures;
mod observations;
mod tables;
#[cfg(test)]
mod tests;

use wsp_study::lab::{DuelOutcome, ExperimentError, Preset};

use crate::{Sentence, Words, sentence, wording};
pub use figures::duration;
pub use observations::in_words;
pub use tables::{ResultTable, tables};

wording! { Preset:
    Quick => lab_preset_quick,
    Experiment1 => lab_preset_experiment_1,
    Group1 => lab_preset_group_1,
    Group2 => lab_preset_group_2,
    Group3 => lab_preset_group_3,
    Group4 => lab_preset_group_4,
}

wording! { DuelOutcome:
    PbFaster => lab_outcome_pb_faster,
    MpbFaster => lab_outcome_mpb_faster,
    Tie => lab_outcome_tie,
    OnlyMpb => lab_outcome_only_mpb,
    OnlyPb => lab_outcome_only_pb,
    Neither => lab_outcome_neither,
}

impl Words for ExperimentError {
    fn sentence(&self) -> Sentence {
        match self {
            Self::InstanceCount { max } => sentence!(lab_bad_instance_count, max),
            Self::NoAlgorithm => sentence!(lab_no_algorithm),
            Self::TimeLimit(seconds) => {
                let (min, max) = (seconds.start().to_string(), *seconds.end() as u64);
                sentence!(lab_bad_time_limit, min, max)
            }
            Self::Model(cause) => cause.sentence(),
        }
    }
}
