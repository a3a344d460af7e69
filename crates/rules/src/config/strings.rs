//! PHP's four kinds of string. Each reader gives the pieces and the length, or `None` if unclosed.

#[derive(Clone, PartialEq)]
pub(super) enum Piece {
    Literal(String),
    Variable(String),
    /// An expression such as `{$site['name']}`.
    Unknown,
}

pub(super) fn single_quoted(text: &str) -> Option<(Vec<Piece>, usize)> {
    let end = closing_quote(text, b'\'')?;
    let mut literal = String::new();
    let mut characters = text[1..end].chars().peekable();
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|next| character == '\\' && matches!(next, '\\' | '\''));
        literal.push(escaped.unwrap_or(character));
    }
    Some((vec![Piece::Literal(literal)], end + 1))
}

pub(super) fn double_quoted(text: &str) -> Option<(Vec<Piece>, usize)> {
    let end = closing_quote(text, b'"')?;
    Some((interpolated(&text[1..end], true), end + 1))
}

/// `<<<END`, or the nowdoc `<<<'END'`.
pub(super) fn heredoc(text: &str) -> Option<(Vec<Piece>, usize)> {
    let (head, body) = text.split_once('\n')?;
    let label = head[3..].trim().trim_matches(['"', '\'']);
    let mut at = 0;
    let indent = body.split_inclusive('\n').find_map(|line| {
        let code = line.trim_start_matches([' ', '\t']);
        if !label.is_empty() && code[..name_length(code)] == *label {
            return Some(&line[..line.len() - code.len()]);
        }
        at += line.len();
        None
    })?;
    let lines = body[..at.saturating_sub(1)].split_inclusive('\n');
    let content: String = lines
        .map(|line| line.strip_prefix(indent).unwrap_or(line))
        .collect();
    let pieces = if head.contains('\'') {
        vec![Piece::Literal(content)]
    } else {
        interpolated(&content, false)
    };
    Some((pieces, head.len() + 1 + at + indent.len() + label.len()))
}

/// The length of the name, of a variable or constant, at the start of `text`.
pub(super) fn name_length(text: &str) -> usize {
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        return 0;
    }
    text.find(|c: char| !c.is_alphanumeric() && c != '_')
        .unwrap_or(text.len())
}

fn closing_quote(text: &str, quote: u8) -> Option<usize> {
    let mut at = 1;
    loop {
        match *text.as_bytes().get(at)? {
            byte if byte == quote => return Some(at),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

fn interpolated(mut text: &str, in_quotes: bool) -> Vec<Piece> {
    let (mut pieces, mut bytes) = (Vec::new(), Vec::new());
    while let Some(character) = text.chars().next() {
        let length = if let Some((piece, length)) = variable(text) {
            pieces.extend([literal(&std::mem::take(&mut bytes)), piece]);
            length
        } else if let Some(length) = escape(text, in_quotes, &mut bytes) {
            length
        } else {
            bytes.extend(&text.as_bytes()[..character.len_utf8()]);
            character.len_utf8()
        };
        text = &text[length..];
    }
    pieces.push(literal(&bytes));
    pieces
}

/// Escapes give bytes: UTF-8 where they form it, and otherwise Latin-1.
fn literal(bytes: &[u8]) -> Piece {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().copied().map(char::from));
    }
    Piece::Literal(text)
}

fn variable(text: &str) -> Option<(Piece, usize)> {
    if let Some(inside) = text.strip_prefix("{$").or_else(|| text.strip_prefix("${")) {
        let (name, after) = inside.split_at(name_length(inside));
        return Some(if after.starts_with('}') {
            (Piece::Variable(name.into()), name.len() + 3)
        } else {
            (Piece::Unknown, 2)
        });
    }
    let inside = text.strip_prefix('$')?;
    let (name, after) = inside.split_at(name_length(inside));
    let piece = if after.starts_with('[') || after.starts_with("->") {
        Piece::Unknown
    } else {
        Piece::Variable(name.into())
    };
    (!name.is_empty()).then_some((piece, name.len() + 1))
}

/// An escape that PHP does not know, such as `\/` or `\d`, keeps its backslash.
fn escape(text: &str, in_quotes: bool, bytes: &mut Vec<u8>) -> Option<usize> {
    let rest = text.strip_prefix('\\')?;
    let digits = |text: &str, radix: u32, most: usize| {
        let count = text
            .chars()
            .take(most)
            .take_while(|c| c.is_digit(radix))
            .count();
        Some((u32::from_str_radix(&text[..count], radix).ok()?, count))
    };
    let (code, length) = match *rest.as_bytes().first()? {
        b'n' => (10, 1),
        b't' => (9, 1),
        b'r' => (13, 1),
        b'v' => (11, 1),
        b'f' => (12, 1),
        b'e' => (27, 1),
        byte @ (b'\\' | b'$') => (byte.into(), 1),
        b'"' if in_quotes => (34, 1),
        b'0'..=b'7' => digits(rest, 8, 3)?,
        b'x' => digits(&rest[1..], 16, 2).map(|(code, count)| (code, count + 1))?,
        b'u' => {
            let (code, count) = digits(rest.strip_prefix("u{")?, 16, 6)?;
            rest[2 + count..].strip_prefix('}')?;
            bytes.extend(char::from_u32(code)?.encode_utf8(&mut [0; 4]).bytes());
            return Some(count + 4);
        }
        _ => return None,
    };
    bytes.push(code.to_le_bytes()[0]);
    Some(length + 1)
}
