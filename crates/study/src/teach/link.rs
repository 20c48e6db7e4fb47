//! The link to a homework, and the link that replays one student's answers. docs/formats.md has
//! the fields. The policy is not among them, so a student cannot swap it for an easier one.

use std::fmt::{self, Display};

use wsp_model::policy::ResourceId;
use wsp_solver::search::Check;

use super::{Assignment, HandMove, Mode, Wish, student_number};

const START: &str = "homework=";
const VERSION: &str = "1";
/// More than anyone makes by hand, and few enough to replay at once.
const MAX_ANSWERS: usize = 5000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answers {
    Predictions(Vec<Option<Check>>),
    Moves(Vec<HandMove>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HomeworkLink {
    pub assignment: Assignment,
    /// A student's number, and what they have answered so far.
    pub work: Option<(String, Answers)>,
}

fn wish_key(wish: Wish) -> &'static str {
    match wish {
        Wish::CutByC => "c",
        Wish::CutByA => "a",
        Wish::CutByM => "m",
        Wish::Rematching => "rematch",
        Wish::Backtracking => "backtrack",
        // Students see the link, so this does not spell out the verdict.
        Wish::NoPlan => "x",
    }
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
    pub fn none(mode: Mode) -> Self {
        match mode {
            Mode::ByHand => Self::Moves(Vec::new()),
            Mode::Watch | Mode::Predict => Self::Predictions(Vec::new()),
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Predictions(guesses) => guesses.len(),
            Self::Moves(moves) => moves.len(),
        }
    }

    fn keys(&self) -> Vec<String> {
        match self {
            Self::Predictions(guesses) => guesses
                .iter()
                .map(|&guess| guess_key(guess).into())
                .collect(),
            Self::Moves(moves) => moves.iter().map(|&one| move_key(one)).collect(),
        }
    }
}

impl Display for HomeworkLink {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Assignment {
            steps,
            wishes,
            mode,
            seed,
        } = &self.assignment;
        let wishes: Vec<_> = wishes.iter().map(|&wish| wish_key(wish)).collect();
        write!(
            out,
            "{START}{VERSION}&seed={seed}&steps={steps}&must={}&mode={}",
            wishes.join("."),
            mode.key()
        )?;
        if let Some((student, answers)) = &self.work {
            let keys = answers.keys();
            // The count comes last, so a link that was cut short cannot pass for unfinished work.
            write!(
                out,
                "&student={student}&answers={}&count={}",
                keys.join("."),
                keys.len()
            )?;
        }
        Ok(())
    }
}

impl HomeworkLink {
    pub fn for_class(assignment: &Assignment) -> Self {
        Self {
            assignment: assignment.clone(),
            work: None,
        }
    }

    pub const DAMAGED: &str = "the link was cut short or changed; ask for the whole of it";

    /// Nothing for a fragment that is not about homework.
    pub fn read(fragment: &str) -> Option<Result<Self, &'static str>> {
        let version = fragment.strip_prefix(START)?.split('&').next()?;
        Some(match version {
            VERSION | "" => Self::read_fields(fragment).ok_or(Self::DAMAGED),
            _ => Err("the link needs a newer WSP Explorer"),
        })
    }

    fn read_fields(fragment: &str) -> Option<Self> {
        let field = |name: &str| {
            fragment
                .split('&')
                .find_map(|part| part.strip_prefix(name)?.strip_prefix('='))
        };
        let wish_of = |key: &str| Wish::ALL.into_iter().find(|&wish| wish_key(wish) == key);
        let assignment = Assignment {
            steps: field("steps")?
                .parse()
                .ok()
                .filter(|steps| Assignment::SIZES.contains(steps))?,
            wishes: list(field("must")?, wish_of)?,
            mode: Some(Mode::from_key(field("mode")?)).filter(|&mode| mode != Mode::Watch)?,
            seed: field("seed")?.parse().ok()?,
        };
        let Some(student) = field("student") else {
            return Some(Self {
                assignment,
                work: None,
            });
        };
        let answers = match assignment.mode {
            Mode::ByHand => Answers::Moves(list(field("answers")?, move_of)?),
            Mode::Watch | Mode::Predict => Answers::Predictions(list(field("answers")?, guess_of)?),
        };
        let count: usize = field("count")?.parse().ok()?;
        let work = Some((student_number(student).ok()?, answers.clone()));
        (count == answers.len() && count <= MAX_ANSWERS).then_some(Self { assignment, work })
    }
}
