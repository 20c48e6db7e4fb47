//! What a table, a column, a row or a word can be taken for.

use wsp_import::table::{
    ColumnMeaning, Phrase, RowMeaning, SettingError, Split, TableMeaning, WordMeaning, WordUse,
};

use crate::{Sentence, Words, list, sentence, wording};

impl Words for Phrase {
    fn sentence(&self) -> Sentence {
        match self {
            Self::English(text) => text.sentence(),
            Self::BadRule(error) => error.sentence(),
            Self::Table(meaning) => meaning.sentence(),
            Self::Column(meaning) => meaning.sentence(),
            Self::Word(usage, meaning) => word_meaning(*usage, *meaning),
        }
    }
}

/// The label of a meaning, for a word that is used in this way.
fn word_meaning(usage: WordUse, meaning: WordMeaning) -> Sentence {
    match (usage, meaning) {
        (WordUse::Kind | WordUse::Conflict, WordMeaning::No) => sentence!(meaning_word_no_rule),
        (WordUse::Rank, WordMeaning::No) => sentence!(meaning_word_no_rank),
        (WordUse::StandIn | WordUse::Gap, WordMeaning::No) => sentence!(meaning_word_no_name),
        (WordUse::Pattern, WordMeaning::Every) => sentence!(meaning_word_matches),
        (_, WordMeaning::Yes) => sentence!(meaning_word_yes),
        (_, WordMeaning::No) => sentence!(meaning_word_no),
        (_, WordMeaning::Person) => sentence!(meaning_word_person),
        (_, WordMeaning::Role) => sentence!(meaning_word_role),
        (_, WordMeaning::Every) => sentence!(meaning_word_every),
        (_, WordMeaning::Name) => sentence!(meaning_word_name),
        (_, WordMeaning::Above) => sentence!(meaning_word_above),
        (_, WordMeaning::Rank(rank)) => sentence!(meaning_word_rank, rank),
        (_, WordMeaning::Rule(kind)) => kind.name().sentence(),
    }
}

wording! { TableMeaning:
    Grants => meaning_table_grants,
    People => meaning_table_people,
    Steps => meaning_table_steps,
    Rules => meaning_table_rules,
    Exclusions => meaning_table_exclusions,
    Bindings => meaning_table_bindings,
    Conflicts => meaning_table_conflicts,
    Sentences => meaning_table_sentences,
    Casbin => meaning_table_casbin,
    Edges => meaning_table_edges,
    About => meaning_table_about,
    Skip => meaning_table_skip,
}

wording! { ColumnMeaning:
    Resource => meaning_column_resource,
    Role => meaning_column_role,
    Holder => meaning_column_holder,
    Step => meaning_column_step,
    StepMarks => meaning_column_step_marks,
    StepDoers => meaning_column_step_doers,
    ResourceMarks => meaning_column_resource_marks,
    RoleMarks => meaning_column_role_marks,
    RouteMarks => meaning_column_route_marks,
    Allows => meaning_column_allows,
    Denies => meaning_column_denies,
    Surname => meaning_column_surname,
    Id => meaning_column_id,
    Department => meaning_column_department,
    Rank => meaning_column_rank,
    Inherits => meaning_column_inherits,
    After => meaning_column_after,
    Before => meaning_column_before,
    OnlyFor => meaning_column_only_for,
    Routes => meaning_column_routes,
    Excludes => meaning_column_excludes,
    BoundTo => meaning_column_bound_to,
    MoreSteps => meaning_column_more_steps,
    Kind => meaning_column_kind,
    RuleName => meaning_column_rule_name,
    Reason => meaning_column_reason,
    Bound => meaning_column_bound,
    Then => meaning_column_then,
    Team => meaning_column_team,
    Locked => meaning_column_locked,
    Skip => meaning_column_skip,
}

wording! { RowMeaning:
    Data => meaning_row_data,
    Skip => meaning_row_skip,
    Section => meaning_row_section,
    Overrides => meaning_row_overrides,
}

wording! { Split:
    Never => meaning_split_never,
    Lines => meaning_split_lines,
    Semicolons => meaning_split_semicolons,
    Commas => meaning_split_commas,
    Any => meaning_split_any,
    Spaces => meaning_split_spaces,
}

wording! { SettingError:
    TableZero => meaning_flag_table_zero,
    NoMeaning => meaning_flag_no_meaning,
    NoColumn => meaning_flag_no_column,
    NoRow => meaning_flag_no_row,
    NoSide => meaning_flag_no_side,
    UnknownKey { keys = list::commas(keys) } => meaning_flag_unknown_key,
    UnknownWord => meaning_flag_unknown_word,
}
