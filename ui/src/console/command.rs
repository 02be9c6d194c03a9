//! What a line asks for.

use super::case::is_name;
use super::refusal::Cause;
use crate::{phrase, text::phrase::Phrase};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command<'a> {
    /// A blank line, or a remark.
    Nothing,
    Help,
    List,
    Lock,
    Unlock(u32),
    Restore,
    End,
    Cancel,
    Get(&'a str),
    Set(Assignment<'a>),
    /// `ID=VALUE`, as a list has it.
    Listed(Assignment<'a>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Assignment<'a> {
    pub id: &'a str,
    pub value: &'a str,
    /// As in `set name =abc`, where the `=` may be a part of a text.
    pub has_loose_equals: bool,
}

pub fn parse(line: &str) -> Result<Command<'_>, Cause> {
    let (command, rest) = first_word(line.trim_end_matches(is_space));
    let is = |name| is_name(name, command);
    if (command.is_empty() && rest.is_empty()) || command.starts_with('#') {
        return Ok(Command::Nothing);
    } else if let Some((id, value)) = split_assignment(line) {
        let (before, value) = (
            line.strip_suffix(value).unwrap_or(line),
            value.trim_end_matches(is_space),
        );
        let has_loose_equals = is(phrase!("set"))
            && before
                .strip_suffix('=')
                .is_some_and(|before| before.ends_with(is_space));
        let assignment = Assignment {
            id,
            value,
            has_loose_equals,
        };
        return match rest.starts_with('=') {
            _ if id.is_empty() => Err(Cause::Usage),
            _ if value.is_empty() => Err(Cause::NoValue),
            true => Ok(Command::Listed(assignment)),
            false => Ok(Command::Set(assignment)),
        };
    }
    let before_remark = line.split(['#']).next().unwrap_or(line);
    let (command, rest) = first_word(before_remark);
    let (word, rest) = first_word(rest);
    let is = |name| is_name(name, command);
    Ok(match (word, rest) {
        _ if is(phrase!("help")) || command == "?" => Command::Help,
        ("", "") if is(phrase!("list")) => Command::List,
        ("", "") if is(phrase!("lock")) => Command::Lock,
        ("", "") if is(phrase!("restore")) => Command::Restore,
        ("", "") if is(phrase!("end")) => Command::End,
        ("", "") if is(phrase!("cancel")) => Command::Cancel,
        (id, "") if is(phrase!("get")) && !id.is_empty() => Command::Get(id),
        (pin, "") if is(phrase!("unlock")) => Command::Unlock(pin.parse().or(Err(Cause::Usage))?),
        _ => return Err(Cause::Usage),
    })
}

/// The id of `ID=VALUE` or `set ID VALUE`, and the line from the start of its value on.
fn split_assignment(line: &str) -> Option<(&str, &str)> {
    let (id, rest) = match first_word(line) {
        (id, rest) if rest.starts_with('=') => (id, rest),
        (command, rest) if is_name(phrase!("set"), command) => first_word(rest),
        _ => return None,
    };
    Some((
        id,
        rest.strip_prefix('=')
            .unwrap_or(rest)
            .trim_start_matches(is_space),
    ))
}

/// Whether the last character of an unfinished line may be a part of a secret.
///
/// The command or the id may be mistyped, so all is hidden that is not known to be harmless.
pub fn ends_in_secret(
    line: &str,
    is_public: impl Fn(&str) -> bool,
    begins_id: impl Fn(&str) -> bool,
) -> bool {
    let (word, rest) = first_word(line);
    let commands = [
        phrase!("list"),
        phrase!("get"),
        phrase!("set"),
        phrase!("unlock"),
        phrase!("lock"),
        phrase!("restore"),
        phrase!("end"),
        phrase!("cancel"),
        phrase!("help"),
    ];
    let begins = |command: Phrase<'_>| {
        command
            .bytes()
            .take(word.len())
            .eq(word.bytes().map(|byte| byte.to_ascii_lowercase()))
    };
    match split_assignment(line) {
        _ if word.starts_with('#') || is_name(phrase!("get"), word) => false,
        Some((id, "")) => !begins_id(id) && !line.ends_with(|c| is_space(c) || c == '='),
        Some((id, _)) => !is_public(id),
        None => {
            !rest.is_empty()
                || !(line.ends_with(is_space)
                    || begins_id(word)
                    || commands.into_iter().any(begins))
        }
    }
}

/// Text that is pasted from a page often has spaces that do not break, and a file may begin with a BOM.
fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\u{A0}' | '\u{FEFF}')
}

/// And the rest, without the spaces before either. A word ends at a space or an `=`.
fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches(is_space);
    let length = text.find(|c| is_space(c) || c == '=').unwrap_or(text.len());
    let (word, rest) = text.split_at_checked(length).unwrap_or((text, ""));
    (word, rest.trim_start_matches(is_space))
}
