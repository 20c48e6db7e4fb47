//! Files and pastes on their way in, and workbooks on their way out. The open policy changes only
//! when a reading is accepted.

use wsp_formats::Format;
use wsp_import::table::{Setting, TableMeaning};
use wsp_import::{Import, ReadOptions, Reading, Source};
use wsp_model::policy::Policy;
use wsp_text::{PolicyWords, list, say};

use super::storage::StoreRequest;
use super::{EditorAction, JobSlot, Notice, Page, PolicyTab, Screen};
use crate::worker::messages::ReaderJob;

/// The name of a source that was pasted.
pub(crate) const PASTE: &str = "the paste";

#[derive(Clone)]
pub(crate) enum ImportAction {
    /// While a preview is open, these join its files.
    Read(Vec<Source>),
    Resources(Option<usize>),
    Encoding(String),
    Set(Setting),
    /// Takes back the last setting.
    Unset,
    AddToOpen(bool),
    ShowTable(usize),
    /// Where there is a model too.
    ShowTables(bool),
    Process(String),
    /// Whether a person does the task of this name.
    Tick(String, bool),
    HeadCount(String, usize),
    Accept,
    /// Saves the policy as a workbook of this name.
    SaveWorkbook(Policy, String),
}

#[derive(Default)]
pub(crate) struct Importing {
    pub sources: Vec<Source>,
    pub options: ReadOptions,
    /// The tables are added to the open policy, and do not make a new one.
    pub adds_to_open: bool,
    /// The table that the preview shows.
    pub shown: usize,
    /// Where there is a model too.
    pub shows_tables: bool,
    /// The user has seen a question or a preview, and so gets to confirm the result.
    confirming: bool,
    /// The last reading, which stays on screen while the next one is made.
    pub result: Option<Import>,
    /// The files or the choices have changed since that reading.
    pub is_stale: bool,
}

impl Importing {
    pub(crate) fn name(&self) -> String {
        list::some(self.sources.iter().map(|source| &source.name)).into_text()
    }

    pub(crate) fn has_model(&self) -> bool {
        matches!(&self.result, Some(import) if import.model.is_some())
    }

    /// The reading, once nothing is left to ask.
    pub(crate) fn settled(&self) -> Option<&Reading> {
        let import = self.result.as_ref()?;
        let is_settled = !self.is_stale && import.questions.is_empty();
        import.result.as_ref().ok().filter(|_| is_settled)
    }
}

/// Whether a process of the model is a version of the open policy's, or the tables make no policy by
/// themselves and speak of its names.
fn belongs_to(import: &Import, open: &Policy) -> bool {
    if let Some(model) = &import.model {
        let mut processes = model.outlines.iter();
        return processes.any(|process| process.is_a_version_of(open));
    }
    let Ok(Reading { policy, .. }) = &import.result else {
        return false;
    };
    if policy.drawing.is_some() {
        return false;
    }
    let is_step = |name: &str| open.steps().any(|step| step.eq_ignore_ascii_case(name));
    let is_role = |name: &str| {
        let mut roles = open.role_names.iter();
        roles.any(|role| role.name.eq_ignore_ascii_case(name))
    };
    let are_all_steps = policy.resources.len() <= open.steps.len()
        && policy.resources().chain(policy.steps()).all(is_step);
    let is_grants = |meaning| matches!(meaning, Some(TableMeaning::Grants | TableMeaning::Casbin));
    let mut tables = import.tables.iter();
    let rows = tables.clone().flat_map(|table| &table.rows);
    let grants = tables.any(|table| is_grants(table.proposal.meaning));
    let cells = rows.flat_map(|(_, cells)| cells);
    let mentions = cells.take(200).any(|cell| is_step(cell) || is_role(cell));
    mentions && (!grants || are_all_steps)
}

fn needs_confirming(import: &Import) -> bool {
    match &import.result {
        Ok(reading) => import.has_content() || !reading.guesses.is_empty(),
        Err(_) => true,
    }
}

/// The preview goes to the next question once the table in view has none left.
fn table_to_show(import: &Import, before: Option<&Import>, shown: usize) -> usize {
    let asks_here = |import: &Import| import.questions.iter().any(|asked| asked.table == shown);
    let may_move = match before {
        Some(before) => asks_here(before) || before.tables.len() != import.tables.len(),
        None => true,
    };
    if may_move && !asks_here(import) {
        if let Some(question) = import.questions.first() {
            return question.table;
        }
        let is_aside = |meaning| matches!(meaning, Some(TableMeaning::Skip | TableMeaning::About));
        let mut tables = import.tables.iter();
        let first_read = tables.position(|table| !is_aside(table.proposal.meaning));
        if let (None, Some(table)) = (before, first_read) {
            return table;
        }
    }
    shown.min(import.tables.len().saturating_sub(1))
}

/// `preview` is the reading that is under way, if there is one.
pub(super) fn reduce(preview: &mut Option<Importing>, page: &mut Page, action: ImportAction) {
    match (action, &mut *preview) {
        (ImportAction::SaveWorkbook(policy, name), _) => return page.save_workbook(policy, name),
        (ImportAction::Read(more), Some(importing))
            if importing.result.as_ref().is_some_and(Import::has_content) =>
        {
            importing.sources.extend(more);
        }
        (ImportAction::Read(sources), _) => {
            page.dialog = None;
            let mut importing = Importing {
                sources,
                ..Importing::default()
            };
            importing.options.language.clone_from(&page.language);
            *preview = Some(importing);
        }
        (ImportAction::Resources(count), Some(importing)) => importing.options.resources = count,
        (ImportAction::Encoding(name), Some(importing)) => importing.options.encoding = Some(name),
        (ImportAction::Set(setting), Some(importing)) => importing.options.settings.push(setting),
        (ImportAction::Unset, Some(importing)) => drop(importing.options.settings.pop()),
        (ImportAction::AddToOpen(on), Some(importing)) => importing.adds_to_open = on,
        (ImportAction::ShowTable(table), Some(importing)) => return importing.shown = table,
        (ImportAction::ShowTables(on), Some(importing)) => return importing.shows_tables = on,
        (ImportAction::Process(name), Some(importing)) => {
            importing.options.model.process = Some(name)
        }
        (ImportAction::Tick(task, on), Some(importing)) => {
            importing.options.model.ticks.push((task, on))
        }
        (ImportAction::HeadCount(role, count), Some(importing)) => {
            importing.options.model.head_counts.push((role, count))
        }
        (ImportAction::Accept, Some(importing)) => return importing.accept(page),
        (_, None) => {}
    }
    if let Some(importing) = preview {
        importing.start_reading(page);
    }
}

impl Importing {
    pub(super) fn start_reading(&mut self, page: &mut Page) {
        self.is_stale = true;
        let job = ReaderJob::Read {
            sources: self.sources.clone(),
            options: self.options.clone(),
            open: self.adds_to_open.then(|| Box::new(page.policy().clone())),
        };
        page.start_job(JobSlot::Read, job);
    }

    pub(super) fn finish_reading(&mut self, page: &mut Page, import: Import) {
        if !self.confirming && belongs_to(&import, page.policy()) {
            self.adds_to_open = true;
            self.confirming = true;
            return self.start_reading(page);
        }
        let before = self.result.as_ref();
        let had_questions = before.is_some_and(|before| !before.questions.is_empty());
        self.shown = table_to_show(&import, before, self.shown);
        self.shows_tables |= !import.questions.is_empty() && !had_questions;
        self.confirming |= needs_confirming(&import);
        self.result = Some(import);
        self.is_stale = false;
        if !self.confirming {
            self.accept(page);
        }
    }

    /// A change of the policy closes every dialog, and so this one.
    fn accept(&self, page: &mut Page) {
        let Some(reading) = self.settled() else {
            return;
        };
        page.notice_after_saving = Some(Notice::Info(self.summary(reading, page.policy())));
        let (mut policy, source) = (reading.policy.clone(), &self.sources[0].name);
        if self.adds_to_open {
            page.replace_policy(policy, None);
        } else {
            if policy.title.is_empty() && reading.format != Format::PolicyFile {
                policy.set_title(match source.as_str() {
                    PASTE => say!(notice_title_of_paste),
                    file => file.into(),
                });
            }
            page.open(policy);
            // Unlike an example, what the user brings is work of their own.
            page.store(StoreRequest::Protect(page.history.current.id));
        }
        let is_table_file =
            matches!(reading.format, Format::Table | Format::Workbook) && source != PASTE;
        if self.has_model() {
            // A model rarely has its rules, so adding them comes next.
            page.then(EditorAction::Tab(PolicyTab::Diagram));
            page.show(Screen::Policy);
        } else if is_table_file && !self.adds_to_open && page.screen == Screen::Explore {
            // Whoever brings a workbook wants to see it whole, and has not come for the search.
            page.show(Screen::Policy);
        }
    }

    fn summary(&self, reading: &Reading, open: &Policy) -> String {
        let (files, format) = (self.name(), reading.format);
        let size = reading.policy.size_in_words();
        let mut sentences = vec![if self.adds_to_open {
            let before = open.size_in_words();
            say!(notice_read_into_open, files, format, before, size)
        } else {
            say!(notice_read, files, format, size)
        }];
        // A preview has shown the notes already.
        if !self.confirming {
            for note in &reading.notes {
                sentences.push(say!(notice_read_note, note));
            }
        }
        list::paragraph(sentences).into_text()
    }
}
