//! The lesson's chapters, and what each says.

use crate::{Sentence, say, sentence};

/// A page of the lesson, with one thing to do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Chapter {
    #[default]
    Plan,
    Explosion,
    Patterns,
    CheckC,
    CheckA,
    CheckM,
    HallSet,
    Backtracking,
    PbAndMpb,
    Cost,
}

/// What a chapter says beside its picture.
pub struct ChapterText {
    pub title: String,
    pub paragraphs: [Sentence; 2],
    pub task: Sentence,
    /// Shown once the task is done.
    pub moral: Sentence,
}

impl Chapter {
    /// In the order in which they are read.
    pub const ALL: [Self; 10] = [
        Self::Plan,
        Self::Explosion,
        Self::Patterns,
        Self::CheckC,
        Self::CheckA,
        Self::CheckM,
        Self::HallSet,
        Self::Backtracking,
        Self::PbAndMpb,
        Self::Cost,
    ];

    /// Its name in a link. Links that have been sent depend on it.
    pub fn key(self) -> &'static str {
        match self {
            Self::Plan => "plan",
            Self::Explosion => "explosion",
            Self::Patterns => "patterns",
            Self::CheckC => "c",
            Self::CheckA => "a",
            Self::CheckM => "m",
            Self::HallSet => "hall",
            Self::Backtracking => "backtracking",
            Self::PbAndMpb => "pb",
            Self::Cost => "cost",
        }
    }

    /// The chapter that has this [key](Self::key), if any does.
    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|chapter| chapter.key() == key)
    }

    /// Nothing after the last.
    pub fn next(self) -> Option<Self> {
        Self::ALL.get(self as usize + 1).copied()
    }

    /// Nothing before the first.
    pub fn previous(self) -> Option<Self> {
        Some(Self::ALL[(self as usize).checked_sub(1)?])
    }

    /// What fits on its tab.
    pub fn short_title(self) -> String {
        match self {
            Self::Plan => say!(chapter_plan_tab),
            Self::Explosion => say!(chapter_explosion_tab),
            Self::Patterns => say!(chapter_patterns_tab),
            Self::CheckC => say!(chapter_c_tab),
            Self::CheckA => say!(chapter_a_tab),
            Self::CheckM => say!(chapter_m_tab),
            Self::HallSet => say!(chapter_hall_tab),
            Self::Backtracking => say!(chapter_backtracking_tab),
            Self::PbAndMpb => say!(chapter_pb_tab),
            Self::Cost => say!(chapter_cost_tab),
        }
    }

    /// All that it says while it is open.
    pub fn text(self) -> ChapterText {
        match self {
            Self::Plan => ChapterText {
                title: say!(chapter_plan_title),
                paragraphs: [
                    sentence!(chapter_plan_first),
                    sentence!(chapter_plan_second),
                ],
                task: sentence!(chapter_plan_task),
                moral: sentence!(chapter_plan_moral),
            },
            Self::Explosion => ChapterText {
                title: say!(chapter_explosion_title),
                paragraphs: [
                    sentence!(chapter_explosion_first),
                    sentence!(chapter_explosion_second),
                ],
                task: sentence!(chapter_explosion_task),
                moral: sentence!(chapter_explosion_moral),
            },
            Self::Patterns => ChapterText {
                title: say!(chapter_patterns_title),
                paragraphs: [
                    sentence!(chapter_patterns_first),
                    sentence!(chapter_patterns_second),
                ],
                task: sentence!(chapter_patterns_task),
                moral: sentence!(chapter_patterns_moral),
            },
            Self::CheckC => ChapterText {
                title: say!(chapter_c_title),
                paragraphs: [sentence!(chapter_c_first), sentence!(chapter_c_second)],
                task: sentence!(chapter_c_task),
                moral: sentence!(chapter_c_moral),
            },
            Self::CheckA => ChapterText {
                title: say!(chapter_a_title),
                paragraphs: [sentence!(chapter_a_first), sentence!(chapter_a_second)],
                task: sentence!(chapter_a_task),
                moral: sentence!(chapter_a_moral),
            },
            Self::CheckM => ChapterText {
                title: say!(chapter_m_title),
                paragraphs: [sentence!(chapter_m_first), sentence!(chapter_m_second)],
                task: sentence!(chapter_m_task),
                moral: sentence!(chapter_m_moral),
            },
            Self::HallSet => ChapterText {
                title: say!(chapter_hall_title),
                paragraphs: [
                    sentence!(chapter_hall_first),
                    sentence!(chapter_hall_second),
                ],
                task: sentence!(chapter_hall_task),
                moral: sentence!(chapter_hall_moral),
            },
            Self::Backtracking => ChapterText {
                title: say!(chapter_backtracking_title),
                paragraphs: [
                    sentence!(chapter_backtracking_first),
                    sentence!(chapter_backtracking_second),
                ],
                task: sentence!(chapter_backtracking_task),
                moral: sentence!(chapter_backtracking_moral),
            },
            Self::PbAndMpb => ChapterText {
                title: say!(chapter_pb_title),
                paragraphs: [sentence!(chapter_pb_first), sentence!(chapter_pb_second)],
                task: sentence!(chapter_pb_task),
                moral: sentence!(chapter_pb_moral),
            },
            Self::Cost => ChapterText {
                title: say!(chapter_cost_title),
                paragraphs: [
                    sentence!(chapter_cost_first),
                    sentence!(chapter_cost_second),
                ],
                task: sentence!(chapter_cost_task),
                moral: sentence!(chapter_cost_moral),
            },
        }
    }
}
