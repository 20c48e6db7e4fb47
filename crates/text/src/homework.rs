//! What a teacher may require of a homework, and what can be wrong with its numbers and links.

use wsp_study::teach::{HomeworkLinkError, Requirement, StudentError};

use crate::wording;

wording! { Requirement:
    CutByC => homework_c_cut,
    CutByA => homework_a_cut,
    CutByM => homework_m_cut,
    Rematching => homework_rematching,
    Backtracking => homework_backtrack,
    NoPlan => homework_no_plan,
}

wording! { StudentError:
    Missing => homework_number_missing,
    Malformed { max_length } => homework_number_malformed,
    EmptyClass => homework_class_empty,
    TooMany { max } => homework_class_too_large,
    BadRange(word) => homework_class_bad_range,
    BadNumber { word, cause } => homework_class_bad_number,
    StrayWords(part) => homework_class_stray_words,
}

wording! { HomeworkLinkError:
    Damaged => homework_link_damaged,
    TooNew => homework_link_too_new,
}

#[cfg(test)]
mod tests {
    use wsp_study::teach::student_numbers;

    use crate::Words;

    #[test]
    fn a_bad_class_list_is_told_what_is_wrong() {
        for (typed, cause) in [
            ("", "at least one"),
            ("9..1", "not a range"),
            ("1..9999", "at most 300"),
            ("a&b", "letters"),
            ("2024001\tAnn Berg", "only the student numbers"),
        ] {
            assert!(student_numbers(typed).unwrap_err().words().contains(cause));
        }
    }
}
