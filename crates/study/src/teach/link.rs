//! The link to a homework, and the link that replays one student's answers. docs/formats.md has
//! the fields. The policy is not among them, so a student cannot swap it for an easier one.

use std::fmt::{self, Display};

use wsp_model::policy::ResourceId;
use wsp_solver::search::Check;

use super::hand::HandMove;
use super::homework::{Assignment, Requirement};
use super::mode::Mode;
use super::students::student_number;

const START: &str = "homework=";
const VERSION: &str = "1";
/// More than anyone makes by hand, and few enough to replay at once.
const MAX_ANSWERS: usize = 5000;

/// What a student has answered so far, in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answers {
    Predictions(Vec<Option<Check>>),
    Moves(Vec<HandMove>),
}

/// What follows the `#` in a link to a homework. `Display` writes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HomeworkLink {
    pub assignment: Assignment,
    /// A student's number, and what they have answered so far.
    pub work: Option<(String, Answers)>,
}

/// Why a link to a homework cannot be followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HomeworkLinkError {
    Damaged,
    /// It is of a version that this program does not know.
    TooNew,
}

fn requirement_key(requirement: Requirement) -> &'static str {
    match requirement {
        Requirement::CutByC => "c",
        Requirement::CutByA => "a",
        Requirement::CutByM => "m",
        Requirement::Rematching => "rematch",
        Requirement::Backtracking => "backtrack",
        // Students see the link, so this does not spell out the verdict.
        Requirement::NoPlan => "x",
    }
}

fn requirement_of(key: &str) -> Option<Requirement> {
    let mut all = Requirement::ALL.into_iter();
    all.find(|&requirement| requirement_key(requirement) == key)
}

fn move_key(one: HandMove) -> String {
    match one {
        HandMove::Try { depth, choice } => format!("t{depth}-{choice}"),
        HandMove::Draw { code, resource } => format!("d{code}-{}", resource.index()),
        HandMove::Back => "b".into(),
        HandMove::NoMatching => "m".into(),
        HandMove::NoPlan => "n".into(),
        HandMove::Hint => "h".into(),
        HandMove::Stop => "s".into(),
        HandMove::Pick(_) => unreachable!("a pick is not recorded"),
    }
}

fn move_of(key: &str) -> Option<HandMove> {
    let plain = [
        HandMove::Back,
        HandMove::NoMatching,
        HandMove::NoPlan,
        HandMove::Hint,
        HandMove::Stop,
    ];
    if let Some(one) = plain.into_iter().find(|&one| move_key(one) == key) {
        return Some(one);
    }
    let (kind, numbers) = key.split_at_checked(1)?;
    let (first, second) = numbers.split_once('-')?;
    let [first, second] = [first.parse::<u8>().ok()?, second.parse().ok()?].map(usize::from);
    match kind {
        "t" => Some(HandMove::Try {
            depth: first,
            choice: second,
        }),
        "d" => Some(HandMove::Draw {
            code: first,
            resource: ResourceId::new(second),
        }),
        _ => None,
    }
}

fn guess_key(guess: Option<Check>) -> &'static str {
    guess.map_or("P", Check::letter)
}

fn guess_of(key: &str) -> Option<Option<Check>> {
    let mut guesses = Check::ALL.map(Some).into_iter().chain([None]);
    guesses.find(|&guess| guess_key(guess) == key)
}

/// The items of a list with full stops between them.
fn list<T>(text: &str, item: impl Fn(&str) -> Option<T>) -> Option<Vec<T>> {
    text.split_terminator('.').map(item).collect()
}

impl Answers {
    /// No answers yet, of the kind that `mode` takes.
    pub fn none(mode: Mode) -> Self {
        match mode {
            Mode::ByHand => Self::Moves(Vec::new()),
            Mode::Watch | Mode::Predict => Self::Predictions(Vec::new()),
        }
    }

    /// How many predictions or moves there are.
    pub fn count(&self) -> usize {
        match self {
            Self::Predictions(guesses) => guesses.len(),
            Self::Moves(moves) => moves.len(),
        }
    }

    fn keys(&self) -> Vec<String> {
        match self {
            Self::Predictions(all) => all.iter().map(|&one| guess_key(one).into()).collect(),
            Self::Moves(all) => all.iter().map(|&one| move_key(one)).collect(),
        }
    }
}

impl Display for HomeworkLink {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (seed, steps) = (self.assignment.seed, self.assignment.steps);
        let required = self.assignment.requirements.iter();
        let must = Vec::from_iter(required.copied().map(requirement_key));
        let (must, mode) = (must.join("."), self.assignment.mode.key());
        write!(out, "{START}{VERSION}&seed={seed}&steps={steps}")?;
        write!(out, "&must={must}&mode={mode}")?;
        if let Some((student, answers)) = &self.work {
            let keys = answers.keys();
            let (answers, count) = (keys.join("."), keys.len());
            // The count comes last, so a link that was cut short cannot pass for unfinished work.
            write!(out, "&student={student}&answers={answers}&count={count}")?;
        }
        Ok(())
    }
}

impl HomeworkLink {
    /// The link that a teacher hands out, which names no student.
    pub fn for_class(assignment: &Assignment) -> Self {
        Self {
            assignment: assignment.clone(),
            work: None,
        }
    }

    /// Nothing for a fragment that is not about homework.
    pub fn read(fragment: &str) -> Option<Result<Self, HomeworkLinkError>> {
        let version = fragment.strip_prefix(START)?.split('&').next()?;
        Some(match version {
            VERSION | "" => Self::read_fields(fragment).ok_or(HomeworkLinkError::Damaged),
            _ => Err(HomeworkLinkError::TooNew),
        })
    }

    fn read_fields(fragment: &str) -> Option<Self> {
        let field = |name: &str| {
            let mut parts = fragment.split('&');
            parts.find_map(|part| part.strip_prefix(name)?.strip_prefix('='))
        };
        let steps = field("steps")?.parse().ok();
        let assignment = Assignment {
            steps: steps.filter(|steps| Assignment::SIZES.contains(steps))?,
            requirements: list(field("must")?, requirement_of)?,
            mode: Some(Mode::from_key(field("mode")?)).filter(|&mode| mode != Mode::Watch)?,
            seed: field("seed")?.parse().ok()?,
        };
        let Some(student) = field("student") else {
            return Some(Self::for_class(&assignment));
        };
        let answers = match assignment.mode {
            Mode::ByHand => Answers::Moves(list(field("answers")?, move_of)?),
            Mode::Watch | Mode::Predict => Answers::Predictions(list(field("answers")?, guess_of)?),
        };
        let count: usize = field("count")?.parse().ok()?;
        let is_whole = count == answers.count() && count <= MAX_ANSWERS;
        let work = Some((student_number(student).ok()?, answers));
        is_whole.then_some(Self { assignment, work })
    }
}
