//! Reading a policy from the files that a command names.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use wsp_import::bpmn::ModelOptions;
use wsp_import::table::{Flag, Preview, Says, Setting, TableQuestion, column_letters};
use wsp_import::{Guess, Import, Note, ReadOptions, Reading, Source};
use wsp_model::policy::{Policy, limits, words_of_casbin_caveat};
use wsp_text::{PolicyWords, Words, say};

use super::failure::name_of;
use super::{Failure, printable, tell};

/// The rest are counted. Answers to these often settle those too.
const QUESTIONS_SHOWN: usize = 8;
/// Given to each option, since `next_help_heading` would also take in the command's own.
const ANSWERS: &str = "Answers about tables (T is a table's number, from 1)";

fn parser(flag: Flag) -> impl Fn(&str) -> Result<Setting, Failure> + Clone {
    move |value| Setting::parse(flag, value).map_err(Failure::refused)
}

#[derive(Args)]
pub(crate) struct Input {
    /// The policy; - for standard input
    file: PathBuf,
    /// A further table, such as people and their roles, or a changed BPMN model; may be repeated
    #[arg(long, value_name = "FILE", help_heading = "Reading")]
    with: Vec<PathBuf>,
    /// A further table whose pairs of steps are exclusions
    #[arg(long, value_name = "FILE", help_heading = "Reading")]
    exclusions: Option<PathBuf>,
    /// How many resources there are, for a graph or a list of rules that names none
    #[arg(long, value_name = "N", help_heading = "Reading")]
    resources: Option<usize>,
    /// Which process of a BPMN model to read, by its name, its id or its pool
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    process: Option<String>,
    /// How many stand-ins a role of a BPMN model gets if nobody is named for it [default: 1]
    #[arg(long, value_name = "N", help_heading = "Reading")]
    staff: Option<usize>,
    /// The code page of a file that is not Unicode, such as gbk or windows-1252
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    pub encoding: Option<String>,
    #[command(flatten)]
    answers: Answers,
}

/// T is a table's number. A question prints the flags that answer it.
#[derive(Args)]
struct Answers {
    /// Say on standard error what each table, column and word was taken for
    #[arg(long, help_heading = ANSWERS)]
    show_tables: bool,
    /// What a table's first column holds
    #[arg(long, value_name = "[T:]resources|steps", value_parser = parser(Flag::Rows), help_heading = ANSWERS)]
    rows: Vec<Setting>,
    /// Whether a two-column table starts with a header
    #[arg(long, value_name = "true|false", hide_possible_values = true, help_heading = ANSWERS)]
    header: Option<bool>,
    /// The row of a table's header
    #[arg(long, value_name = "[T:]ROW|none", value_parser = parser(Flag::HeaderRow), help_heading = ANSWERS)]
    header_row: Vec<Setting>,
    /// What a table is, such as 2=bindings or 3=skip
    #[arg(long, value_name = "[T=]MEANING", value_parser = parser(Flag::Table), help_heading = ANSWERS)]
    table: Vec<Setting>,
    /// What a column holds, such as C=role or 2:D=skip
    #[arg(long, value_name = "[T:]LETTER=MEANING", value_parser = parser(Flag::Column), help_heading = ANSWERS)]
    column: Vec<Setting>,
    /// What parts the names in a column's cells, such as B=commas or B=none
    #[arg(long, value_name = "[T:]LETTER=HOW", value_parser = parser(Flag::Split), help_heading = ANSWERS)]
    split: Vec<Setting>,
    /// What a row is: data, skip, section, or overrides for a denial that wins
    #[arg(long, value_name = "[T:]ROW=MEANING", value_parser = parser(Flag::Row), help_heading = ANSWERS)]
    row: Vec<Setting>,
    /// What a word means, such as Read=no or Hard=exclusion
    #[arg(long, value_name = "[T:]WORD=MEANING", value_parser = parser(Flag::Word), help_heading = ANSWERS)]
    #[arg(allow_hyphen_values = true)]
    word: Vec<Setting>,
    /// Which name is meant, such as Ordr=Order; nothing after the = passes it over
    #[arg(long, value_name = "NAME=MEANT", value_parser = parser(Flag::Name), help_heading = ANSWERS)]
    #[arg(allow_hyphen_values = true)]
    name: Vec<Setting>,
}

impl Answers {
    fn settings(&self) -> Vec<Setting> {
        let on_shape = [&self.rows, &self.header_row, &self.table, &self.column];
        let on_cells = [&self.split, &self.row, &self.word, &self.name];
        let all = on_shape.into_iter().chain(on_cells);
        all.flatten().cloned().collect()
    }
}

impl Input {
    pub(crate) fn read(&self) -> Result<Policy, Failure> {
        let options = ReadOptions {
            resources: self.resources,
            encoding: self.encoding.clone(),
            header: self.answers.header,
            settings: self.answers.settings(),
            model: ModelOptions {
                process: self.process.clone(),
                staff: self.staff,
                ..ModelOptions::default()
            },
            ..ReadOptions::default()
        };
        let sources = self.sources()?;
        let import = wsp_import::import(&sources, None, &options);
        if self.answers.show_tables {
            for (index, table) in import.tables.iter().enumerate() {
                show_table(index, table, &sources);
            }
        }
        let has_model_flags = self.process.is_some() || self.staff.is_some();
        if has_model_flags && import.model.is_none() && import.result.is_ok() {
            let warning = "--process and --staff are for BPMN models, and were ignored";
            tell("warning", warning);
        }
        let policy = self.report(import, sources.len())?;
        let count = policy.resources.len();
        if self.resources.is_some_and(|wanted| wanted != count) {
            let warning =
                "--resources is for graphs and was ignored, since this file names its resources";
            tell("warning", warning);
        }
        Ok(policy)
    }

    fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.file]
            .into_iter()
            .chain(&self.with)
            .chain(&self.exclusions)
    }

    fn sources(&self) -> Result<Vec<Source>, Failure> {
        if self.paths().filter(|path| is_stdin(path)).count() > 1 {
            return Err(Failure::SecondStandardInput);
        }
        let source = |(position, path): (usize, &PathBuf)| {
            Ok(Source {
                name: name_of(path),
                bytes: bytes_of(path)?,
                lists_exclusions: position > self.with.len(),
            })
        };
        self.paths().enumerate().map(source).collect()
    }

    pub(crate) fn admit_second_file(&self, other: &Path) -> Result<(), Failure> {
        if is_stdin(other) && self.paths().any(|path| is_stdin(path)) {
            Err(Failure::SecondStandardInput)
        } else {
            Ok(())
        }
    }

    fn report(&self, import: Import, files: usize) -> Result<Policy, Failure> {
        // With several files, each message names its own.
        let located = |text: String| match files {
            1 => format!("{}: {text}", name_of(&self.file)),
            _ => text,
        };
        let one_table = import.tables.len() == 1;
        for question in import.questions.iter().take(QUESTIONS_SHOWN) {
            tell("question", located(question.words()));
            show_answers(question, one_table);
        }
        match import.questions.len() {
            0 => {}
            1 => return Err(Failure::OpenQuestion),
            count => return Err(Failure::OpenQuestions(count)),
        }
        let reading = import.result.map_err(|error| {
            let failure = if error.needs_resources() {
                Failure::NeedsResources(error.sentence())
            } else {
                Failure::refused(error)
            };
            match files {
                1 => failure.in_file(&self.file),
                _ => failure,
            }
        })?;
        let warn = |text: String| tell("warning", located(text));
        for guess in &reading.guesses {
            let option = match guess {
                Guess::Encoding(_) => "--encoding NAME".into(),
                Guess::Process { .. } => "--process NAME".into(),
                Guess::Staff(_) => "--staff N or --with FILE".into(),
                Guess::Table { otherwise, .. } => otherwise.flag(one_table),
            };
            warn(format!("{} ({option} changes that)", guess.words()));
        }
        reading.notes.iter().map(Words::words).for_each(warn);
        for caveat in unsaid_caveats(&reading, import.model.is_some()) {
            warn(caveat);
        }
        Ok(reading.policy)
    }
}

/// A saved policy is still subject to its caveats. A model or a Casbin policy that was read just now
/// has said its own, but for stand-ins that the policy had before.
fn unsaid_caveats(reading: &Reading, has_model: bool) -> Vec<String> {
    let policy = &reading.policy;
    let mut caveats = policy.caveats();
    if has_model {
        let is_on_staff = |guess: &Guess| matches!(guess, Guess::Staff(_));
        let has_said_staff = reading.guesses.iter().any(is_on_staff);
        caveats = Vec::from_iter(policy.caveat_on_stand_ins().filter(|_| !has_said_staff));
        caveats.extend(policy.casbin_caveats().map(String::from));
    }
    let assumed = reading.guesses.iter().filter_map(|guess| match guess {
        Guess::Table { note, .. } => Some(note),
        _ => None,
    });
    let said = Vec::from_iter(assumed.chain(&reading.notes).filter_map(Note::as_caveat));
    caveats.retain(|caveat| {
        let words = words_of_casbin_caveat(caveat);
        words.is_none_or(|words| !said.iter().any(|caveat| caveat == words))
    });
    caveats
}

fn show_answers(question: &TableQuestion, one_table: bool) {
    for (label, setting) in &question.answers {
        let is_global = matches!(setting.says, Says::Name(..));
        let flag = setting.flag(one_table || is_global);
        tell(&format!("  {}", printable(&flag)), label.words());
    }
}

fn show_table(index: usize, table: &Preview, sources: &[Source]) {
    let meaning = table.proposal.meaning.map_or("?", |meaning| meaning.key());
    let file = &sources[table.file].name;
    let mut name = table.name.words();
    if *file != name {
        name = format!("{file}, {name}");
    }
    let number = index + 1;
    tell(&format!("table {number}"), format!("{name}: {meaning}"));
    let means = |text: &str, key: &str| format!("{}: {key}", say!(command_quoted, text));
    for (&position, column) in &table.proposal.columns {
        let meaning = column.meaning.map_or("?", |meaning| meaning.key());
        let label = format!("  column {}", column_letters(position));
        tell(&label, means(&column.heading, meaning));
    }
    for word in &table.proposal.words {
        let meaning = word.meaning.map_or("?".into(), |meaning| meaning.key());
        tell("  word", means(&word.text, &meaning));
    }
}

fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// Reads one byte past the limit at most, which is enough for the reader to refuse the file.
pub(crate) fn bytes_of(path: &Path) -> Result<Vec<u8>, Failure> {
    let unreadable = |error| Failure::Unreadable(error).in_file(path);
    let source: Box<dyn Read> = if is_stdin(path) {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path).map_err(unreadable)?)
    };
    let mut bytes = Vec::new();
    source
        .take(limits::BYTES.most as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    Ok(bytes)
}
