//! Cuts PHP source into tokens, and checks that its brackets pair up.

use super::ImportError;
use super::strings::{Piece, double_quoted, heredoc, name_length, single_quoted};
use crate::text::starts_with;

pub(super) const MAX_DEPTH: usize = 32;

#[derive(Clone, PartialEq)]
pub(super) struct Token<'a> {
    pub kind: Kind<'a>,
    pub line: usize,
}

#[derive(Clone, PartialEq)]
pub(super) enum Kind<'a> {
    /// A keyword, or the name of a constant or function.
    Word(&'a str),
    Variable(&'a str),
    Number(&'a str),
    Text(Vec<Piece>),
    Symbol(&'a str),
}

/// `source` has LF line ends.
pub(super) fn tokens(source: &str) -> Result<Vec<Token<'_>>, ImportError> {
    let (mut tokens, mut open) = (Vec::new(), Vec::new());
    // A pasted excerpt has no opening tag.
    let mut at = opening_tag(source).unwrap_or(0);
    let mut line = 1 + line_breaks(&source[..at]);
    while at < source.len() {
        let rest = &source[at..];
        let (kind, length) = token(rest).map_err(|what| ImportError::Unclosed { what, line })?;
        match kind {
            Some(Kind::Symbol("(" | "[" | "{")) if open.len() == MAX_DEPTH => {
                return Err(ImportError::TooDeep { line });
            }
            Some(Kind::Symbol(bracket @ ("(" | "[" | "{"))) => open.push((bracket, line)),
            Some(Kind::Symbol(bracket @ (")" | "]" | "}"))) => match (open.pop(), bracket) {
                (Some(("(", _)), ")") | (Some(("[", _)), "]") | (Some(("{", _)), "}") => {}
                (Some((_, line)), _) => {
                    return Err(ImportError::Unclosed {
                        what: "bracket",
                        line,
                    });
                }
                (None, _) => return Err(ImportError::StrayBracket { line }),
            },
            _ => {}
        }
        tokens.extend(kind.map(|kind| Token { kind, line }));
        line += line_breaks(&rest[..length]);
        at += length;
    }
    match open.pop() {
        Some((_, line)) => Err(ImportError::Unclosed {
            what: "bracket",
            line,
        }),
        None => Ok(tokens),
    }
}

/// The token at the start of `text` and its length, or what was left unclosed.
fn token(text: &str) -> Result<(Option<Kind<'_>>, usize), &'static str> {
    let string = |read: Option<(Vec<Piece>, usize)>| {
        read.map(|(pieces, length)| (Some(Kind::Text(pieces)), length))
            .ok_or("quoted text")
    };
    let first = text.chars().next().unwrap_or(' ');
    let (kind, length) = match text.as_bytes() {
        // Text pasted from a web page or a word processor brings no-break spaces along.
        _ if first.is_whitespace() || first == '\u{feff}' => return Ok((None, first.len_utf8())),
        [b'/', b'*', ..] => return Ok((None, text[2..].find("*/").ok_or("comment")? + 4)),
        [b'/', b'/', ..] | [b'#', ..] => {
            let bytes = text.as_bytes();
            let end =
                (0..bytes.len()).find(|at| matches!(bytes[*at..], [b'\n', ..] | [b'?', b'>', ..]));
            return Ok((None, end.unwrap_or(text.len())));
        }
        [b'\'', ..] => return string(single_quoted(text)),
        [b'"', ..] => return string(double_quoted(text)),
        [b'<', b'<', b'<', ..] => return string(heredoc(text)),
        [b'?', b'>', ..] => (Kind::Symbol(";"), opening_tag(text).unwrap_or(text.len())),
        [b'$', ..] if name_length(&text[1..]) > 0 => {
            let length = 1 + name_length(&text[1..]);
            (Kind::Variable(&text[1..length]), length)
        }
        [b'0'..=b'9', ..] => {
            let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
            let whole = digits(text);
            let fraction = text[whole..].strip_prefix('.').map_or(0, digits);
            let length = whole + fraction + usize::from(fraction > 0);
            (Kind::Number(&text[..length]), length)
        }
        _ if name_length(text) > 0 => (Kind::Word(&text[..name_length(text)]), name_length(text)),
        [b'=', b'>' | b'=', ..] | [b'.', b'=', ..] | [b'|', b'|', ..] => {
            (Kind::Symbol(&text[..2]), 2)
        }
        _ => (Kind::Symbol(&text[..first.len_utf8()]), first.len_utf8()),
    };
    Ok((Some(kind), length))
}

/// Where the code after the next `<?php` or `<?` starts.
fn opening_tag(text: &str) -> Option<usize> {
    text.match_indices("<?")
        .map(|(at, _)| at + 2)
        .find(|at| !starts_with(&text[*at..], "xml"))
        .map(|at| {
            if starts_with(&text[at..], "php") {
                at + 3
            } else {
                at
            }
        })
}

fn line_breaks(text: &str) -> usize {
    text.bytes().filter(|b| *b == b'\n').count()
}
