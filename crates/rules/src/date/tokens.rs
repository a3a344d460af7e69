//! Cuts a date's text into years, months and numbers, with what stands between them.

use super::DateError;
use super::words::{Word, meaning, roman_month};

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    /// What stands before the token.
    pub gap: Gap,
    /// The token is written with one digit, which no standard form of a month is.
    pub one_digit: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Year(u16),
    /// One or two digits. Digits that are not known are 0.
    Number(u8),
    Month(u8),
    Season,
    Decade(u16),
    /// The `30s` of `1920s-30s`.
    ShortDecade,
}

/// Where several marks stand together, the last in this list counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    Space,
    Dot,
    Comma,
    Slash,
    Dash,
    Range,
    And,
    Semicolon,
}

/// The tokens, and whether anything marks the date as uncertain.
pub(super) fn tokens(text: &str) -> Result<(Vec<Token>, bool), DateError> {
    let mut lower = vitrine_accents::composed(text).to_lowercase();
    // Cameras write 1932:06:14, which would be taken for a year and a time.
    if let [_, _, _, _, b':', _, _, b':', ..] = lower.as_bytes() {
        lower = lower.replacen(':', "-", 2);
    }
    if says_undated(&lower) {
        return Err(DateError::Undated);
    }
    let mut scanner = Scanner {
        rest: lower.trim(),
        tokens: Vec::new(),
        gap: Gap::Space,
        uncertain: false,
        portion: false,
        decade: false,
    };
    while let Some(character) = scanner.rest.chars().next() {
        if character.is_ascii_digit() {
            scanner.number()?;
        } else if is_letter(character) {
            scanner.word()?;
        } else {
            scanner.mark(character)?;
        }
    }
    // "1920-" is a range that is still open.
    let open = matches!(scanner.gap, Gap::Dash | Gap::Slash | Gap::Range);
    Ok((scanner.tokens, scanner.uncertain || open))
}

fn says_undated(text: &str) -> bool {
    if text.bytes().any(|b| matches!(b, b'1'..=b'8')) {
        return false;
    }
    let squeezed: String = text.chars().filter(|c| c.is_alphanumeric()).collect();
    let known = "undated unknown unk nd sd na none nodate notdated dateunknown unknowndate notknown datenotidentified unavailable notavailable sansdate nondaté nondatée sa sf sinfecha sinaño oj od ohnejahr ohnedatum undatiert unbekannt zj zd zonderdatum ongedateerd onbekend senzadata semdata sinedata sineanno inconnue desconocida uuuu xxxx 0000 00000000 9999";
    known.split(' ').any(|form| form == squeezed)
}

fn is_letter(character: char) -> bool {
    character.is_ascii_alphabetic() || ('à'..='ÿ').contains(&character)
}

struct Scanner<'a> {
    rest: &'a str,
    tokens: Vec<Token>,
    gap: Gap,
    uncertain: bool,
    /// "Early", "mid" or "late" was seen.
    portion: bool,
    /// The next year is named as a decade.
    decade: bool,
}

impl<'a> Scanner<'a> {
    fn push(&mut self, kind: Kind) -> Result<(), DateError> {
        let gap = std::mem::replace(&mut self.gap, Gap::Space);
        if self.tokens.is_empty() && matches!(gap, Gap::Dash | Gap::Slash | Gap::Range) {
            return Err(DateError::OpenEnded);
        }
        self.tokens.push(Token {
            kind,
            gap,
            one_digit: false,
        });
        Ok(())
    }

    fn take(&mut self, wanted: fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) = self
            .rest
            .split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        taken
    }

    /// Passes over one of `endings`, unless it is only the start of a longer word or number.
    fn ending(&mut self, endings: &[&str]) -> bool {
        let mut rests = endings
            .iter()
            .filter_map(|ending| self.rest.strip_prefix(ending));
        let rest =
            rests.find(|rest| !rest.starts_with(|c: char| is_letter(c) || c.is_ascii_digit()));
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn number(&mut self) -> Result<(), DateError> {
        let digits = self.take(|c| c.is_ascii_digit());
        if digits.len() <= 2 && self.rest.starts_with(':') && !self.tokens.is_empty() {
            self.time();
            return Ok(());
        }
        let number = |range: std::ops::Range<usize>| digits[range].parse::<u16>().unwrap_or(0);
        let small =
            |range: std::ops::Range<usize>| Kind::Number(digits[range].parse().unwrap_or(0));
        match digits.len() {
            1 | 2 if self.tokens.is_empty() && self.ending(&["--", "??", "xx", "uu"]) => {
                Err(DateError::Century)
            }
            2 if self.ending(&["s", "'s", "’s"]) => self.push(Kind::ShortDecade),
            1 if self.ending(&["x", "u"]) => self.push(Kind::Number(0)),
            1 | 2 if self.rest.starts_with('月') => match digits.parse() {
                Ok(month @ 1..=12) => self.push(Kind::Month(month)),
                _ => Err(DateError::Impossible),
            },
            1 | 2 => {
                self.ending(&["st", "nd", "rd", "th", "d", "er"]);
                self.push(small(0..digits.len()))?;
                if let Some(token) = self.tokens.last_mut() {
                    token.one_digit = digits.len() == 1;
                }
                Ok(())
            }
            3 if (100..300).contains(&number(0..3)) && self.ending(&["-", "?", "x", "u", "_"]) => {
                self.push(Kind::Decade(number(0..3) * 10))
            }
            4 if (1000..3000).contains(&number(0..4)) => self.year(number(0..4)),
            8 if (1500..2100).contains(&number(0..4)) => {
                self.push(Kind::Year(number(0..4)))?;
                self.tokens.extend([4..6, 6..8].map(|range| Token {
                    kind: small(range),
                    gap: Gap::Dash,
                    one_digit: false,
                }));
                Ok(())
            }
            _ => Err(DateError::Unreadable),
        }
    }

    fn year(&mut self, year: u16) -> Result<(), DateError> {
        let is_named = std::mem::take(&mut self.decade) && year.is_multiple_of(10);
        let endings = ["s", "'s", "’s", "er-jahre", "er-jahren", "er", "ern"];
        if !self.ending(&endings) && !is_named {
            self.push(Kind::Year(year))
        } else if !year.is_multiple_of(10) {
            Err(DateError::Unreadable)
        } else if year.is_multiple_of(100) && (year < 1900 || self.portion) {
            Err(DateError::Century)
        } else {
            self.push(Kind::Decade(year))
        }
    }

    /// Passes over a time of day and its zone. In catalogues it is seldom the time of the picture.
    fn time(&mut self) {
        let clock = |c: char| c.is_ascii_digit() || c == ':' || c == '.';
        self.take(clock);
        let offset = self.rest.trim_start().strip_prefix(['+', '-']);
        if let Some(offset) = offset.filter(|offset| {
            offset.starts_with('0')
                || offset.get(2..3) == Some(":")
                || offset.get(2..) == Some("00")
        }) {
            self.rest = offset;
            self.take(clock);
        }
        self.rest = self.rest.trim_start();
        self.ending(&["am", "pm", "a.m.", "p.m."]);
        self.rest = self.rest.trim_start();
        self.ending(&[
            "z", "utc", "gmt", "est", "edt", "cst", "cdt", "mst", "mdt", "pst", "pdt",
        ]);
        self.gap = Gap::Space;
    }

    fn word(&mut self) -> Result<(), DateError> {
        if self.ending(&["n.d", "no date"]) {
            self.uncertain = true;
            return Ok(());
        }
        self.ending(&["a.d"]);
        let word = self.take(is_letter);
        // What is left of an article, as in "l'été".
        if let Some(rest) = self
            .rest
            .strip_prefix(['\'', '’'])
            .filter(|rest| rest.starts_with(is_letter))
        {
            self.rest = rest;
            if word == "d" {
                return Ok(());
            }
        }
        let is_time = word == "t" && self.rest.get(2..3) == Some(":");
        if word.is_empty() || is_time {
            return Ok(());
        }
        let after_day = matches!(
            self.tokens.last(),
            Some(Token {
                kind: Kind::Number(_),
                ..
            })
        );
        let roman = || roman_month(word).filter(|_| after_day).map(Word::Month);
        match meaning(word).or_else(roman).ok_or(DateError::Unreadable)? {
            Word::Month(month) => return self.push(Kind::Month(month)),
            Word::Season => return self.push(Kind::Season),
            Word::Blank => return self.push(Kind::Number(0)),
            Word::Limit => return Err(DateError::OpenEnded),
            Word::Century => return Err(DateError::Century),
            Word::Circa | Word::Undated => self.uncertain = true,
            Word::Portion => {
                (self.uncertain, self.portion) = (true, true);
                self.rest = self.rest.trim_start_matches(['-', ' ']);
                self.ending(&["to"]);
            }
            // As in "1500 a.C.", a single letter that does not stand free is an abbreviation.
            Word::To | Word::And if word.chars().count() == 1 && !self.rest.starts_with(' ') => {
                return Err(DateError::Unreadable);
            }
            Word::ToOrIn if self.tokens.is_empty() => {}
            Word::To | Word::ToOrIn => self.gap = self.gap.max(Gap::Range),
            Word::Decade => self.decade = true,
            Word::And => self.gap = self.gap.max(Gap::And),
            Word::Filler => {}
        }
        Ok(())
    }

    fn mark(&mut self, mark: char) -> Result<(), DateError> {
        if self.rest.starts_with("??") && matches!(self.gap, Gap::Dash | Gap::Slash) {
            self.take(|c| c == '?');
            return self.push(Kind::Number(0));
        }
        self.rest = &self.rest[mark.len_utf8()..];
        let gap = match mark {
            '-' | '‐' | '‑' if self.rest.starts_with([' ', '-']) => Gap::Range,
            '-' | '‐' | '‑' | '_' => Gap::Dash,
            '–' | '—' | '−' => Gap::Range,
            '.' if self.rest.starts_with('.') => Gap::Range,
            '.' if self.rest.starts_with(|c: char| c.is_ascii_digit()) && self.after_digits() => {
                Gap::Dot
            }
            '/' => Gap::Slash,
            ',' => Gap::Comma,
            '&' => Gap::And,
            ';' | '|' | '\n' => Gap::Semicolon,
            '<' if self.rest.starts_with("br>") => {
                self.rest = &self.rest[3..];
                Gap::Semicolon
            }
            '?' | '~' | '%' | '©' => {
                self.uncertain = true;
                Gap::Space
            }
            '.' | ':' | '=' | '[' | ']' | '(' | ')' | '{' | '}' | '"' | '年' | '月' | '日'
            | '\u{feff}' => Gap::Space,
            _ if mark.is_whitespace() => Gap::Space,
            _ => return Err(DateError::Unreadable),
        };
        self.gap = self.gap.max(gap);
        Ok(())
    }

    fn after_digits(&self) -> bool {
        matches!(
            self.tokens.last(),
            Some(Token {
                kind: Kind::Year(_) | Kind::Number(_),
                ..
            })
        )
    }
}
