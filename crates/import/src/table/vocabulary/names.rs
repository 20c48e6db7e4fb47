//! Whether a name sounds like a step, or like someone who does steps.

use super::{Words, among};

const VERBS: &str = "accept access add adjust administer allocate amend analyse analyze apply approve archive \
    assemble assess assign attach authorise authorize book browse build calculate cancel certify change check close \
    collect comment commit complete configure confirm copy count countersign create delete deliver deploy deposit \
    disburse dispatch dispense download draft edit enter evaluate execute export file fill generate grant import \
    initiate inspect install invite issue list lock log maintain make manage merge moderate modify monitor move \
    notify open order pack pay perform pick place post prepare prescribe print process publish push raise read \
    receive reconcile record refund register reject release remove rename report request reset restore review revoke \
    run save scan schedule search see select send set share ship sign start submit transfer update upload use \
    validate verify view void write approval creation anlegen erfassen prufen freigeben genehmigen buchen bestellen \
    bezahlen zahlen erstellen andern loschen prufung freigabe creer valider approuver payer saisir verifier \
    commander crear aprobar pagar revisar registrar solicitar criar aprovar approvare pagare goedkeuren betalen";
const STEP_NOUNS: &str = "step task activity s t";
const DOERS: &str = "admin administrator accountant agent analyst approver architect assistant associate auditor \
    author bookkeeper buyer cashier ceo cfo chair chief clerk consultant contractor contributor controller coo \
    coordinator cto customer developer director doctor editor employee engineer executive finance guest head hr \
    intern lead legal maintainer manager member moderator nurse officer operator owner partner person pharmacist \
    physician president receptionist reporter representative requester resource reviewer role sales secretary \
    specialist staff student superadmin superuser supervisor teacher lecturer tutor professor operative handler \
    assessor underwriter solicitor inspector team technician teller tester treasurer u user viewer vp leiter einkauf \
    einkaufer buchhalter buchhaltung sachbearbeiter mitarbeiter comptable directeur gerente jefe medewerker persona \
    pessoa personne volunteer lawyer dev senior junior trainee";
const PEOPLE: &str =
    "alice bob carol charlie dave david eve frank anna john mary maria dr mr mrs ms";

pub(crate) fn is_doer(word: &str) -> bool {
    among(word, DOERS) || among(word, PEOPLE)
}

/// "Data admin", "payer" and "role:hr" do. "User 7" and "kim@sales" do not.
pub(crate) fn sounds_like_a_role(name: &str) -> bool {
    let words = Words::of(name).0;
    let (Some(first), Some(last)) = (words.first(), words.last()) else {
        return false;
    };
    let one = last.strip_suffix('s').unwrap_or(last);
    let follows_a_verb = |ending| one.strip_suffix(ending).is_some_and(is_verb);
    let is_from_a_verb = ["r", "er", "or"].into_iter().any(follows_a_verb);
    let is_a_title =
        last.len() > 1 && (among(last, DOERS) || among(last, "group anonymous everyone public"));
    !name.contains('@') && (among(first, "role group") || is_a_title || is_from_a_verb)
}

pub(crate) fn is_verb(word: &str) -> bool {
    VERBS.split_ascii_whitespace().any(|verb| verb == word)
}

fn sounds_like_a_step(name: &str) -> f32 {
    let words = Words::of(name).0;
    let (Some(first), Some(last)) = (words.first(), words.last()) else {
        return 0.0;
    };
    let is_verb_doer = [
        "order", "release", "process", "access", "report", "record", "review", "build",
    ]
    .contains(&&**first);
    if name.contains('@')
        || (is_verb_doer && words.len() == 2 && among(last, "manager clerk owner officer engineer"))
    {
        -1.0
    } else if is_verb(first) || among(first, STEP_NOUNS) || (first == "can" && words.len() > 1) {
        1.0
    } else if is_verb(last) {
        // As in "user:create".
        1.0
    } else if is_doer(first) || is_doer(last) {
        -1.0
    } else {
        by_its_form(name, first, last)
    }
}

/// Weaker signs: "Signs cheques" and "Invoice payment" against "Kim Park".
fn by_its_form(name: &str, first: &str, last: &str) -> f32 {
    let words: Vec<&str> = name.split(' ').collect();
    let endings = ["ing", "ment", "tion"];
    let is_a_doing = endings.iter().any(|ending| last.ends_with(ending))
        && !among(last, "department management administration");
    let is_capitalized = |word: &&str| word.starts_with(char::is_uppercase);
    if words.len() > 1 && (among(first, VERBS) || is_a_doing) {
        0.5
    } else if words.len() == 2 && words.iter().all(is_capitalized) {
        -0.25
    } else {
        0.0
    }
}

/// From 1, if the names all sound like steps, to -1, if they all sound like people or roles.
pub(crate) fn stepness<'a>(names: impl IntoIterator<Item = &'a str>) -> f32 {
    let scores: Vec<f32> = names.into_iter().take(50).map(sounds_like_a_step).collect();
    scores.iter().sum::<f32>() / scores.len().max(1) as f32
}

/// In figures, in any order.
pub(crate) fn is_date(cell: &str) -> bool {
    let parts: Vec<&str> = cell.split(['-', '/', '.']).collect();
    cell.len() >= 8 && parts.len() == 3 && parts.iter().all(|part| part.parse::<u16>().is_ok())
}

/// An e-mail address, a web address, a telephone number or a date.
pub(crate) fn is_contact_or_date(cell: &str) -> bool {
    let is_digit_or_sign = |c: char| c.is_ascii_digit() || "+-./:() TZ".contains(c);
    let is_digits = cell.chars().all(is_digit_or_sign);
    (cell.contains('@') && !cell.contains(' '))
        || cell.contains("://")
        || (is_digits && cell.len() >= 8)
}
