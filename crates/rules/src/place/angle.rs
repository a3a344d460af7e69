//! Reads one latitude or longitude: `-77.4385`, `77°26′19″ W`, `Long. 77 26 19 W`.

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Angle {
    pub degrees: f64,
    /// Known from a hemisphere or a label.
    pub axis: Option<Axis>,
    pub decimals: usize,
    pub signed: bool,
    /// The angle has a degree sign.
    pub has_unit: bool,
    /// The angle has a leading zero, as call numbers do.
    pub padded: bool,
    /// The angle is one whole number with no unit or label, like the `4N` of a township or a street.
    pub bare: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Axis {
    North,
    East,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token {
    Number {
        value: f64,
        decimals: usize,
        padded: bool,
    },
    Sign {
        negative: bool,
    },
    /// 0 for degrees, 1 for minutes, 2 for seconds.
    Unit(usize),
    Hemisphere {
        axis: Axis,
        negative: bool,
    },
    Label(Axis),
    Separator {
        comma: bool,
    },
}

impl Angle {
    /// Reads all of `tokens` as one angle.
    pub fn read(mut tokens: &[Token]) -> Option<Self> {
        let mut angle = Self::default();
        let mut south_or_west = None;
        let labelled = tokens.iter().any(|token| matches!(token, Token::Label(_)));
        while let [
            word @ (Token::Hemisphere { .. } | Token::Label(_)),
            rest @ ..,
        ]
        | [
            rest @ ..,
            word @ (Token::Hemisphere { .. } | Token::Label(_)),
        ] = tokens
        {
            let axis = match *word {
                Token::Hemisphere { axis, negative }
                    if south_or_west.replace(negative).is_none() =>
                {
                    axis
                }
                Token::Label(axis) => axis,
                _ => return None,
            };
            if angle.axis.replace(axis).is_some_and(|other| other != axis) {
                return None;
            }
            tokens = rest;
        }
        let mut minus = None;
        if let [Token::Sign { negative }, rest @ ..] = tokens {
            (minus, tokens) = (Some(*negative), rest);
        }
        let mut parts = 0;
        while let [
            Token::Number {
                value,
                decimals,
                padded,
            },
            rest @ ..,
        ] = tokens
        {
            if parts > 0 && (*value >= 60.0 || angle.decimals > 0) {
                return None;
            }
            angle.degrees += value / [1.0, 60.0, 3600.0].get(parts)?;
            angle.decimals = *decimals;
            angle.padded |= padded;
            tokens = rest.strip_prefix(&[Token::Unit(parts)]).unwrap_or(rest);
            angle.has_unit |= parts == 0 && tokens.len() < rest.len();
            parts += 1;
        }
        let contradicts = minus.zip(south_or_west).is_some_and(|(a, b)| a != b);
        let unmarked = parts > 1 && !angle.has_unit && south_or_west.is_none();
        if !tokens.is_empty() || parts == 0 || contradicts || unmarked {
            return None;
        }
        angle.bare = parts == 1 && angle.decimals == 0 && !angle.has_unit && !labelled;
        angle.signed = minus.is_some();
        if minus.or(south_or_west) == Some(true) {
            angle.degrees = -angle.degrees;
        }
        Some(angle)
    }
}

/// `None` if the text holds anything that is no part of coordinates.
pub(super) fn tokens(text: &str, decimal_comma: bool) -> Option<Vec<Token>> {
    let mut tokens = Vec::new();
    let mut rest = text.trim();
    // Only ISO 6709, +37.5-077.4, has a sign straight after a digit; otherwise that is a range.
    let (iso, mut after_digit) = (rest.starts_with(['+', '-']), false);
    while let Some(character) = rest.chars().next() {
        let mut length = character.len_utf8();
        let token = match character {
            '0'..='9' => {
                let token;
                (token, length) = number(rest, if decimal_comma { ',' } else { '.' })?;
                Some(token)
            }
            'a'..='z' | 'A'..='Z' => {
                length = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
                let token = word(&rest[..length].to_ascii_lowercase())?;
                length += usize::from(rest[length..].starts_with('.'));
                Some(token)
            }
            // The old tool's data has the + of a URL's space before the sign.
            '+' if rest[1..].starts_with('-') => None,
            '+' | '-' | '−' | '–'
                if (iso || !after_digit)
                    && rest[length..].starts_with(|c: char| c.is_ascii_digit()) =>
            {
                Some(Token::Sign {
                    negative: character != '+',
                })
            }
            '°' | 'º' | '˚' | '⁰' => Some(Token::Unit(0)),
            '\'' if rest.starts_with("''") => {
                length = 2;
                Some(Token::Unit(2))
            }
            '\'' | '′' | '’' | 'ʹ' | '´' => Some(Token::Unit(1)),
            '"' | '″' | '”' | 'ʺ' => Some(Token::Unit(2)),
            '/' if rest.len() == 1 => None,
            ',' | ';' | '/' => Some(Token::Separator {
                comma: character == ',',
            }),
            '(' | ')' | '[' | ']' | ':' | '=' => None,
            _ if character.is_whitespace() => None,
            _ => return None,
        };
        after_digit = character.is_ascii_digit();
        tokens.extend(token);
        rest = &rest[length..];
    }
    Some(tokens)
}

fn number(text: &str, point: char) -> Option<(Token, usize)> {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits(text);
    let fraction = text[whole..]
        .strip_prefix(point)
        .map_or("", |rest| &rest[..digits(rest)]);
    if whole > 3 {
        return None;
    }
    let (mut value, mut scale) = (f64::from(text[..whole].parse::<u16>().ok()?), 1.0);
    for digit in fraction.bytes().take(10) {
        value = value * 10.0 + f64::from(digit - b'0');
        scale *= 10.0;
    }
    let token = Token::Number {
        value: value / scale,
        decimals: fraction.len(),
        padded: whole > 1 && text.starts_with('0'),
    };
    Some((
        token,
        whole + fraction.len() + usize::from(!fraction.is_empty()),
    ))
}

fn word(word: &str) -> Option<Token> {
    let hemisphere = |axis, negative| Token::Hemisphere { axis, negative };
    Some(match word {
        "n" | "north" => hemisphere(Axis::North, false),
        "s" | "south" => hemisphere(Axis::North, true),
        "e" | "east" => hemisphere(Axis::East, false),
        "w" | "west" => hemisphere(Axis::East, true),
        "lat" | "latitude" => Token::Label(Axis::North),
        "lon" | "long" | "lng" | "longitude" => Token::Label(Axis::East),
        "d" | "deg" | "degrees" => Token::Unit(0),
        "min" | "minutes" => Token::Unit(1),
        "sec" | "seconds" => Token::Unit(2),
        _ => return None,
    })
}
