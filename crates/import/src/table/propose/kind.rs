//! What a list's pairs of steps are, by all that stands around them. They are exclusions only if
//! nothing says otherwise.

use wsp_model::policy::RuleKind;

use super::Draft;
use super::known::Class;
use crate::table::TableNote;
use crate::table::english::quoted;
use crate::table::meaning::ColumnMeaning::{
    After, Before, Denies, Kind, Reason, RuleName, Skip, Step,
};
use crate::table::meaning::TableMeaning::{self, Bindings, Exclusions};
use crate::table::setting::Says;
use crate::table::vocabulary::{RulePhrase, Sense, Topic, heading, rule_phrase, topic};

impl<'a> Draft<'a> {
    /// The kind of the rows that do not say their own, by all that stands around them.
    pub(super) fn choose_kind(&mut self) {
        if self.table.is_own {
            return self.proposal.meaning = Some(TableMeaning::Rules);
        }
        let all = [Exclusions, Bindings, TableMeaning::Skip];
        if let Some(role) = self.names_a_role().filter(|_| self.is_last_round) {
            let text = format!(
                "{} is a role, and rules are between steps; a conflict of roles cannot be read",
                quoted(role)
            );
            return self.ask_about_table(text, &[TableMeaning::Skip, Exclusions]);
        }
        let has_heading = |words: [&str; 3]| {
            let mut cells = self.header.iter().flat_map(|header| header.texts());
            cells.any(|cell| words.contains(&cell.to_lowercase().as_str()))
        };
        let is_order = self.is_about(Topic::Order)
            || (has_heading(["from", "first", "earlier"]) && has_heading(["to", "then", "later"]));
        if is_order && !self.proposal.has(Kind) {
            return self.ask_about_order();
        }
        let is_expected = |topic| matches!(topic, Topic::Nothing | Topic::Rules | Topic::Denials);
        let (mut said, mut unknown) = (Vec::new(), None);
        for text in self.surroundings() {
            if let Some(phrase) = rule_phrase(text) {
                said.push((phrase, text));
            } else if !topic(text).is_some_and(is_expected) && heading(text).is_none() {
                unknown = unknown.or(Some(text));
            }
        }
        if let Some(title) = self.caption_about(Topic::Outdated) {
            said.push((RulePhrase::Unclear, title));
        }
        let phrases = || said.iter().map(|&(phrase, _)| phrase);
        let all_say = |kind| phrases().all(|phrase| phrase == RulePhrase::Kind(kind));
        let all_are_kinds = phrases().all(|phrase| matches!(phrase, RulePhrase::Kind(_)));
        let is_vouched_for = self.table.lists_exclusions
            || !said.is_empty()
            || self.is_about(Topic::Denials)
            || self.proposal.has(Denies);
        self.proposal.meaning = Some(match unknown {
            _ if self.proposal.has(Kind) && all_are_kinds => TableMeaning::Rules,
            Some(text) if !is_vouched_for => {
                let text = quoted(text);
                let text = format!("these are pairs of steps, but what does {text} mean for them?");
                return self.ask_about_table(text, &all);
            }
            _ if all_say(RuleKind::Exclusion) => Exclusions,
            _ if all_say(RuleKind::Binding) && !self.table.lists_exclusions => Bindings,
            _ => {
                let exclusion = RulePhrase::Kind(RuleKind::Exclusion);
                let other = said.iter().find(|&&(phrase, _)| phrase != exclusion);
                let text = quoted(other.map_or("", |&(_, text)| text));
                let text =
                    format!("{text} casts doubt on whether these steps need different people");
                return self.ask_about_table(text, &all);
            }
        });
        if self.proposal.meaning == Some(Exclusions) {
            self.doubt_remarks();
            if !is_vouched_for {
                let first = self.body.first().unwrap_or(&self.table.rows[0]);
                let note = TableNote::ReadAsExclusions(first.place());
                self.assume(note, Says::Table(Bindings));
            }
        }
    }

    /// The titles, the headings of the steps, and the file's name if that says a kind.
    fn surroundings(&self) -> Vec<&'a str> {
        let mut texts: Vec<&str> = self.captions().collect();
        for column in self.proposal.columns_of(Step) {
            texts.extend(self.header.and_then(|header| header.get(column)));
        }
        if self.table.file > 0 && !self.table.is_below && !self.table.sheet.is_worksheet {
            let file = self.table.file_name.rsplit(['/', '\\']).next();
            texts.extend(file.filter(|name| rule_phrase(name).is_some()));
        }
        texts
    }

    fn names_a_role(&self) -> Option<&'a str> {
        let steps = self.proposal.columns_of(Step);
        let names = || steps.iter().flat_map(|step| self.profiles[step].names());
        let is_role = |name: &&str| {
            self.elsewhere.has(Class::Role, name) || self.elsewhere.has(Class::Holder, name)
        };
        let role = names().find(is_role)?;
        (!names().any(|name| self.elsewhere.has(Class::Step, name))).then_some(role)
    }

    fn ask_about_order(&mut self) {
        let Some(&second) = self.proposal.columns_of(Step).get(1) else {
            return;
        };
        let text =
            "these pairs of steps seem to be an order, and no rules; which step comes first?";
        let question = self.about_column(second, text).or_column(&[Before, After]);
        let question = question.or_table(&[Exclusions, TableMeaning::Skip]);
        self.proposal.meaning = None;
        self.questions.push(question);
    }

    /// A remark may say that its row is no exclusion.
    fn doubt_remarks(&mut self) {
        let is_remark = |meaning| matches!(meaning, Reason | Skip | RuleName);
        for column in self.proposal.columns_where(is_remark) {
            let demands_the_same = |cell: &str| {
                let words = cell.to_lowercase();
                let demands = ["must", "should", "has to", "have to", "need", "always"];
                let is_a_demand = demands.iter().any(|word| words.contains(word));
                rule_phrase(cell) == Some(RulePhrase::Kind(RuleKind::Binding))
                    && (is_a_demand || words.split(' ').count() <= 3)
            };
            let waives = |cell: &str| {
                let phrase = rule_phrase(cell);
                cell.split(' ').count() <= 2
                    && matches!(phrase, Some(RulePhrase::NoRule | RulePhrase::Unclear))
                    && self.sense(column) != Some(Sense::Harmless)
            };
            let is_telling = |cell: &&str| demands_the_same(cell) || waives(cell);
            let telling = self.names(column).find(is_telling);
            if let Some(cell) = telling.filter(|_| !self.is_chosen(column)) {
                let text = format!(
                    "{} sounds as if not every row is an exclusion; does this column say the kind of rule?",
                    quoted(cell)
                );
                self.ask_about_column(column, text, &[Kind, Reason, Skip]);
            }
        }
    }
}
