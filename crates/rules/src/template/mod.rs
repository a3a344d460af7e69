//! Templates: literal text with `%dc:title%` placeholders, compiled once and filled per record.

mod choice;
mod parse;
mod pieces;

use crate::added_words::AddedWords;
use crate::date::{DateOrder, is_deposit_time};
use crate::fault::UnplacedFault;
use crate::fields::{FieldId, FieldNames, Record};
use crate::markup::{decode, starts_markup, with_words_in_brackets_kept};
use crate::text::{self, Escape};
use choice::Choice;
pub(crate) use parse::is_field_name;
use parse::{Piece, parse};
pub use pieces::{PieceKind, TemplatePiece, Which, link_template, template_pieces};

#[derive(Clone, Debug, Default)]
pub(crate) struct Template {
    segments: Vec<Segment>,
    has_placeholders: bool,
    /// The template names a `page:` field.
    pub uses_page: bool,
    pub date_order: Option<DateOrder>,
    words: AddedWords,
}

/// What a template makes. For plain text, the tags in its literal parts are left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Output {
    Html,
    Plain,
}

#[derive(Clone, Debug)]
enum Segment {
    Literal(String),
    Value {
        /// Tried in order. The fields within one alternative are read together.
        alternatives: Vec<Vec<FieldId>>,
        choice: Choice,
        escape: Escape,
    },
}

impl Template {
    /// A placeholder with a fault is always empty; the rest of the template still works.
    pub fn new(source: &str, output: Output, names: &mut FieldNames) -> (Self, Vec<UnplacedFault>) {
        let (pieces, faults) = parse(source);
        let mut template = Self::default();
        let mut position = Position::Text;
        for piece in pieces {
            match piece {
                Piece::Literal(literal, after) => {
                    let visible = position.advance(literal, after);
                    let literal = match output {
                        Output::Html => text::cleaned(&with_words_in_brackets_kept(literal)),
                        Output::Plain => text::cleaned(&decode(&visible)),
                    };
                    template.segments.push(Segment::Literal(literal));
                }
                Piece::Broken => template.has_placeholders = true,
                Piece::Placeholder(fields, choice, _) => {
                    template.has_placeholders = true;
                    if position == Position::AfterEquals {
                        position = Position::Tag;
                    }
                    let escape = match (output, position) {
                        (Output::Plain, Position::Text) => Escape::Plain,
                        (Output::Plain, _) => continue,
                        (_, Position::Text) => Escape::Html,
                        (_, Position::Quoted(_)) => Escape::QuotedAttribute,
                        _ => Escape::BareAttribute,
                    };
                    template.uses_page |= fields
                        .split(['|', '+'])
                        .any(|name| text::starts_with(name, "page:"));
                    template.segments.push(Segment::Value {
                        alternatives: alternatives(fields, names),
                        choice,
                        escape,
                    });
                }
            }
        }
        (template, faults)
    }

    pub fn worded(self, words: &AddedWords) -> Self {
        Self {
            words: words.clone(),
            ..self
        }
    }

    /// Appends the text. If it has placeholders and all are empty, appends nothing and says so.
    pub fn write(&self, record: &Record<'_>, out: &mut String) -> bool {
        let start = out.len();
        let mut filled = !self.has_placeholders;
        for segment in &self.segments {
            match segment {
                Segment::Literal(literal) => out.push_str(literal),
                Segment::Value {
                    alternatives,
                    choice,
                    escape,
                } => {
                    let before = out.len();
                    for fields in alternatives {
                        if record.may_have(fields) {
                            // An address that the record gives as a file is not the item's page, whatever its form.
                            let is_wanted = |value: &&str| {
                                !matches!(choice, Choice::Link) || !record.names_as_file(value)
                            };
                            choice.write(
                                &mut record.values(fields).filter(is_wanted),
                                (*escape, self.date_order, &self.words),
                                out,
                            );
                        }
                        if out.len() > before {
                            filled = true;
                            break;
                        }
                    }
                }
            }
        }
        if !filled {
            out.truncate(start);
        }
        filled
    }

    /// For each placeholder, the fields that it reads. Placeholders that read the same are given once.
    pub fn sources(&self) -> Vec<Vec<FieldId>> {
        let mut sources = Vec::new();
        for segment in &self.segments {
            if let Segment::Value { alternatives, .. } = segment
                && !sources.contains(&alternatives.concat())
            {
                sources.push(alternatives.concat());
            }
        }
        sources
    }

    /// Whether it looks for coordinates among other values, and passes over what is none.
    pub fn seeks_place(&self) -> bool {
        self.segments.iter().any(|segment| {
            matches!(
                segment,
                Segment::Value {
                    choice: Choice::Place,
                    ..
                }
            )
        })
    }

    /// A value of its fields that it passes over as the time of a deposit.
    pub fn deposit_time<'a>(&self, record: &Record<'a>) -> Option<&'a str> {
        self.segments.iter().find_map(|segment| match segment {
            Segment::Value {
                alternatives,
                choice: Choice::Date | Choice::Earliest,
                ..
            } => alternatives
                .iter()
                .find_map(|fields| record.values(fields).find(|value| is_deposit_time(value))),
            _ => None,
        })
    }

    /// A value of its fields, if one of its placeholders takes only a value that meets a condition.
    pub fn passed_over<'a>(&self, record: &Record<'a>) -> Option<&'a str> {
        self.segments.iter().find_map(|segment| match segment {
            Segment::Value {
                alternatives,
                choice,
                ..
            } if choice.is_conditional() => alternatives
                .iter()
                .find_map(|fields| record.values(fields).next()),
            _ => None,
        })
    }

    /// The trimmed text, unless there is none.
    pub fn text(&self, record: &Record<'_>) -> Option<String> {
        let mut out = String::new();
        self.write(record, &mut out);
        text::trim(&mut out);
        (!out.is_empty()).then_some(out)
    }
}

/// What a template uses, for the report on an import.
pub(crate) struct TemplateUsage {
    /// An index that may lie past a field's last value.
    pub has_index: bool,
    pub has_pattern: bool,
    pub faults: Vec<UnplacedFault>,
}

pub(crate) fn template_usage(source: &str) -> TemplateUsage {
    let (pieces, faults) = parse(source);
    TemplateUsage {
        has_index: pieces
            .iter()
            .any(|piece| matches!(piece, Piece::Placeholder(_, Choice::Index(1..), _))),
        has_pattern: pieces
            .iter()
            .any(|piece| matches!(piece, Piece::Placeholder(_, Choice::Matching(_), _))),
        faults,
    }
}

/// Numbers the fields of `a+b|c`.
pub(crate) fn alternatives(fields: &str, names: &mut FieldNames) -> Vec<Vec<FieldId>> {
    fields
        .split('|')
        .map(|group| group.split('+').map(|name| names.id(name)).collect())
        .collect()
}

/// Where in the HTML the literal text so far has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Text,
    Tag,
    AfterEquals,
    Quoted(char),
}

impl Position {
    /// Moves over `literal` and returns its text outside tags. `after` is the rest of the template.
    fn advance(&mut self, literal: &str, after: &str) -> String {
        let last_end = if after.contains('>') {
            Some(literal.len())
        } else {
            literal.rfind('>')
        };
        let mut visible = String::new();
        for (at, character) in literal.char_indices() {
            *self = match (*self, character) {
                (Self::Text, '<') if last_end > Some(at) && starts_markup(&literal[at..]) => {
                    if text::starts_with(&literal[at..], "<br") {
                        visible.push(' ');
                    }
                    Self::Tag
                }
                (Self::Text, _) => {
                    visible.push(character);
                    Self::Text
                }
                (Self::Quoted(quote), _) if character == quote => Self::Tag,
                (Self::Quoted(_), _) => *self,
                (_, '>') => Self::Text,
                (_, '=') => Self::AfterEquals,
                (Self::AfterEquals, '"' | '\'') => Self::Quoted(character),
                _ if character.is_ascii_whitespace() => *self,
                _ => Self::Tag,
            };
        }
        visible
    }
}
