//! Bytes to text: the one place that knows about encodings and line endings.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use wsp_model::policy::limits;

use crate::{Cause, FormatError};

/// Enough text to tell a code page, and little enough to stay quick.
const SAMPLE: usize = 64 * 1024;

/// The text with `\n` line endings, and the code page if one had to be guessed.
pub fn decode(
    bytes: &[u8],
    label: Option<&str>,
    language: &str,
) -> Result<(String, Option<&'static str>), FormatError> {
    limits::BYTES.admit(bytes.len()).map_err(FormatError::new)?;
    if bytes.starts_with(&[0xFF, 0xFE, 0, 0]) || bytes.starts_with(&[0, 0, 0xFE, 0xFF]) {
        return Err(FormatError::new(Cause::Utf32));
    }
    let mut guess = None;
    let (encoding, mark) = match (Encoding::for_bom(bytes), label) {
        (Some(marked), _) => marked,
        (None, Some(label)) => {
            let unknown = || FormatError::new(Cause::UnknownEncoding(label.into()));
            let encoding = Encoding::for_label(label.as_bytes()).ok_or_else(unknown)?;
            (encoding, 0)
        }
        (None, None) => {
            let encoding = unmarked_unicode(bytes).unwrap_or_else(|| {
                let encoding = code_page(bytes, language);
                guess = Some(encoding.name());
                encoding
            });
            (encoding, 0)
        }
    };
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    // Some tools add a second mark, and DOS tools end a file with Ctrl-Z.
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(['\u{1a}', '\0']);
    if text.contains('\0') {
        return Err(FormatError::new(Cause::ZeroByte));
    }
    let text = if text.contains('\r') {
        text.replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n")
    } else {
        text.into()
    };
    if damaged {
        let before = text.lines().position(|line| line.contains('\u{fffd}'));
        let cause = Cause::NotInEncoding(encoding.name().into());
        return Err(FormatError::on_line(before.unwrap_or(0) + 1, cause));
    }
    Ok((unfenced(text), guess))
}

fn unmarked_unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    // In UTF-16 every separator and line ending has a zero byte, always on the same side.
    let zeros = |side: usize| {
        let on_side = bytes.iter().take(SAMPLE).skip(side).step_by(2);
        on_side.filter(|&&byte| byte == 0).count()
    };
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > 4 * even + 1 => Some(UTF_16LE),
        (even, odd) if even > 4 * odd + 1 => Some(UTF_16BE),
        _ => is_mostly_utf8(bytes).then_some(UTF_8),
    }
}

/// One damaged byte should get its own message, not turn a UTF-8 file into a code page.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut damaged) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        damaged += usize::from(!chunk.invalid().is_empty());
    }
    damaged == 0 || sound > 2 * damaged
}

/// A few Chinese names are too little for the detector, which then often says Korean or Big5.
fn is_common_chinese(bytes: &[u8], guess: &'static Encoding) -> bool {
    let mut leads: Vec<u8> = Vec::new();
    for run in bytes.split(u8::is_ascii).filter(|run| !run.is_empty()) {
        if run.len() % 2 == 1 || run.iter().any(|&byte| byte < 0xA1) {
            return false;
        }
        leads.extend(run.iter().step_by(2));
    }
    let has_kana = leads.iter().any(|lead| matches!(lead, 0xA4 | 0xA5));
    let all_within = |last: u8| !has_kana && leads.iter().all(|&lead| lead <= last);
    // Hangul has the lower half of the range of common characters to itself.
    let plainly_korean = guess == encoding_rs::EUC_KR && leads.len() >= 8 && all_within(0xC8);
    !plainly_korean && all_within(if guess.is_single_byte() { 0xD7 } else { 0xF7 })
}

/// Text copied from a chat or a README may come in a code fence. Its lines are left blank, so
/// that line numbers stay true.
fn unfenced(text: String) -> String {
    let opened = text.trim().strip_prefix("```");
    if let Some(inner) = opened.and_then(|rest| rest.strip_suffix("```"))
        && let Some(first_break) = inner.find('\n')
    {
        let before = &text[..text.len() - text.trim_start().len()];
        return format!("{before}{}", &inner[first_break..]);
    }
    text
}

/// The detector takes its hint as a country's domain. English says nothing about a code page.
fn country_of(language: &str) -> Option<String> {
    let language = language.to_ascii_lowercase();
    let traditional = ["-tw", "-hk", "-hant"];
    let country = match language.split('-').next()? {
        "zh" if traditional.iter().any(|part| language.contains(part)) => "tw",
        "zh" => "cn",
        "ja" => "jp",
        "ko" => "kr",
        "cs" => "cz",
        "el" => "gr",
        "he" => "il",
        "ar" => "sa",
        "uk" => "ua",
        "sl" => "si",
        "vi" => "vn",
        "sv" | "da" | "nb" | "ca" => "de",
        same @ ("de" | "fr" | "es" | "pt" | "it" | "nl" | "fi" | "pl" | "hu" | "ro" | "hr"
        | "sk" | "ru" | "bg" | "tr" | "th" | "lt" | "lv") => same,
        _ => return None,
    };
    Some(country.into())
}

/// Two capitals with accents, as in APROVAÇÃO, are also one Chinese character, but not within a word.
fn has_only_accents(bytes: &[u8]) -> bool {
    let words = bytes.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    words.filter(|word| !word.is_ascii()).all(|word| {
        let accents = word.iter().filter(|byte| !byte.is_ascii());
        accents.clone().all(|&byte| byte >= 0xC0) && 2 * accents.count() < word.len()
    })
}

fn code_page(bytes: &[u8], language: &str) -> &'static Encoding {
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(64);
    let end = bytes.len().min(start + SAMPLE);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], end == bytes.len());
    let (sample, country) = (&bytes[start..end], country_of(language));
    let guess = detector.guess(country.as_deref().map(str::as_bytes), Utf8Detection::Deny);
    match country.as_deref() {
        None if has_only_accents(sample) && !guess.is_single_byte() => encoding_rs::WINDOWS_1252,
        None if has_only_accents(sample) => guess,
        None | Some("cn") if is_common_chinese(sample, guess) => encoding_rs::GBK,
        _ => guess,
    }
}
