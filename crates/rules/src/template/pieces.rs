//! A template as plain controls can show it: fields, and the words between them.

use super::parse::{Piece, parse};

/// The default rules' Link line, around its placeholder.
const LINK: [&str; 3] = ["<a href=\"", "\">", "</a>"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TemplatePiece {
    /// As it stands in the template, which is its pieces' texts in a row.
    pub text: String,
    /// The fields that it reads. Words read none.
    pub fields: Vec<String>,
}

/// Words and fields by turns, from words to words, which may be empty. `None` for one with a mistake or with HTML.
pub fn template_pieces(source: &str) -> Option<Vec<TemplatePiece>> {
    let words = |text: &str| TemplatePiece {
        text: text.to_owned(),
        fields: Vec::new(),
    };
    let link = source
        .strip_prefix(LINK[0])
        .and_then(|rest| rest.strip_suffix(LINK[2])?.split_once(LINK[1]));
    if let Some((address, _)) = link.filter(|(address, label)| address == label) {
        let mut pieces = template_pieces(address)
            .filter(|pieces| pieces.len() == 3 && pieces[1].text == address)?;
        source.clone_into(&mut pieces[1].text);
        return Some(pieces);
    }
    let (parsed, faults) = parse(source);
    let (mut pieces, mut rest) = (vec![words("")], source);
    for piece in parsed {
        match piece {
            Piece::Literal(literal, _) if literal.contains('<') && source.contains('>') => {
                return None;
            }
            Piece::Literal(literal, _) => {
                *pieces.last_mut()? = words(literal);
                rest = &rest[literal.len()..];
            }
            Piece::Placeholder(fields, _, length) => {
                let fields = fields.split(['|', '+']).map(str::to_owned).collect();
                pieces.extend([
                    TemplatePiece {
                        text: rest[..length].to_owned(),
                        fields,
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
