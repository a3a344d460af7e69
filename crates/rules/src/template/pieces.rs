//! A template as plain controls can show it: fields and links, and the words between them.

use super::choice::Choice;
use super::parse::{Piece, parse};
use crate::markup::{Tag, decode, starts_markup};
use crate::text::{self, Escape};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TemplatePiece {
    /// As it stands in the template, which is its pieces' texts in a row.
    pub text: String,
    pub kind: PieceKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PieceKind {
    Words,
    /// `name` is the first of the fields that it reads.
    Field {
        name: String,
        which: Which,
    },
    /// `address` is words or one field. With no `words`, the address itself is shown.
    Link {
        address: Box<TemplatePiece>,
        words: Option<String>,
    },
}

/// Which of a field's values is taken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Which {
    /// The first or all, with no condition.
    Usual,
    /// Counted from 1.
    Nth(usize),
    Last,
    Starting(String),
    /// With the pattern as it was written.
    Matching(String),
    ItemPage,
    Coordinates,
}

/// The template of a link. `address` is a placeholder or a web address, and `words` may be empty.
pub fn link_template(address: &str, words: &str) -> String {
    let mut html = String::from("<a href=\"");
    text::push(&mut html, address.trim(), Escape::QuotedAttribute);
    html.push_str("\">");
    text::push(
        &mut html,
        if words.trim().is_empty() {
            address
        } else {
            words
        }
        .trim(),
        Escape::Html,
    );
    html + "</a>"
}

/// Words and other pieces by turns, from words to words, which may be empty. `None` for a template with a mistake, or
/// with other HTML than a plain link.
pub fn template_pieces(source: &str) -> Option<Vec<TemplatePiece>> {
    let (mut pieces, mut rest) = (Vec::new(), source);
    while let Some(start) = rest.find("<a href=\"") {
        let (before, link) = (&rest[..start], link_at(&rest[start..])?);
        rest = &rest[start + link.text.len()..];
        pieces.extend(without_links(before)?);
        pieces.push(link);
    }
    pieces.extend(without_links(rest)?);
    Some(pieces)
}

fn link_at(source: &str) -> Option<TemplatePiece> {
    let tag = Tag::at(source)?;
    let (address, (label, _)) = (
        tag.attribute("href")?,
        source[tag.length..].split_once("</a>")?,
    );
    let words = match (label == address, &without_links(label)?[..]) {
        (true, _) => None,
        (false, [_]) => Some(decode(label)),
        (false, _) => return None,
    };
    let mut of_address = without_links(address)?;
    of_address.retain(|piece| !piece.text.is_empty());
    let [address] = of_address.try_into().ok()?;
    Some(TemplatePiece {
        text: source[..tag.length + label.len() + "</a>".len()].to_owned(),
        kind: PieceKind::Link {
            address: Box::new(address),
            words,
        },
    })
}

fn without_links(source: &str) -> Option<Vec<TemplatePiece>> {
    let words = |text: &str| TemplatePiece {
        text: text.to_owned(),
        kind: PieceKind::Words,
    };
    let has_html = |text: &str| {
        text.match_indices('<')
            .any(|(at, _)| starts_markup(&text[at..]))
    };
    let (parsed, faults) = parse(source);
    let (mut pieces, mut rest) = (vec![words("")], source);
    for piece in parsed {
        match piece {
            Piece::Literal(literal, _) if has_html(literal) && source.contains('>') => return None,
            Piece::Literal(literal, _) => {
                *pieces.last_mut()? = words(literal);
                rest = &rest[literal.len()..];
            }
            Piece::Placeholder(fields, choice, length) => {
                let text = &rest[..length];
                let name = fields.split(['|', '+']).next()?.to_owned();
                let kind = PieceKind::Field {
                    name,
                    which: which(&choice, text),
                };
                pieces.extend([
                    TemplatePiece {
                        text: text.to_owned(),
                        kind,
                    },
                    words(""),
                ]);
                rest = &rest[length..];
            }
            Piece::Broken => return None,
        }
    }
    faults.is_empty().then_some(pieces)
}

fn which(choice: &Choice, placeholder: &str) -> Which {
    let argument = placeholder
        .split_once(',')
        .map_or("", |(_, rest)| rest.trim_end_matches('%').trim());
    match choice {
        Choice::Index(index @ 1..) => Which::Nth(index.saturating_add(1)),
        Choice::SecondItem => Which::Nth(2),
        Choice::Last | Choice::LastItem => Which::Last,
        Choice::ItemStarting(start) => Which::Starting(start.clone()),
        Choice::Matching(_) => Which::Matching(argument.to_owned()),
        Choice::Link => Which::ItemPage,
        Choice::Place => Which::Coordinates,
        _ => Which::Usual,
    }
}
