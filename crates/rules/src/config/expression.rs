//! Works out the PHP expressions that need no running: strings, arrays, names and `.`.

use super::ImportError;
use super::lexer::{Kind, MAX_DEPTH};
use super::script::Parser;
use super::strings::Piece;
use super::value::{Data, Key, Value, slot};

impl Parser<'_> {
    /// Reads up to the next `,`, `;`, `=>` or closing bracket at this depth.
    pub fn expression(&mut self) -> Result<Value, ImportError> {
        let (start, line) = (self.at, self.line());
        let mut data = self.term()?;
        while self.eat(".") {
            data = joined(data, self.term()?);
        }
        if !self.at_end_of_expression() {
            while !self.at_end_of_expression() {
                self.skip_group();
            }
            self.invalidate_variables(start)?;
            data = Data::Unknown;
        }
        Ok(Value { line, data })
    }

    fn at_end_of_expression(&self) -> bool {
        matches!(
            self.peek(),
            None | Some(Kind::Symbol("," | ";" | "=>" | ")" | "]" | "}"))
        )
    }

    fn term(&mut self) -> Result<Data, ImportError> {
        if self.eat_all(&["array", "("]) {
            return self.array(")");
        }
        if self.eat("[") {
            return self.array("]");
        }
        if self.eat("(") {
            let inside = self.expression()?.data;
            return Ok(if self.close(")") {
                inside
            } else {
                Data::Unknown
            });
        }
        let data = match self.peek() {
            Some(Kind::Number(number)) => Data::Text((*number).into()),
            Some(Kind::Word("PHP_EOL")) => Data::Text("\n".into()),
            Some(Kind::Word(word))
                if ["null", "false"]
                    .iter()
                    .any(|empty| word.eq_ignore_ascii_case(empty)) =>
            {
                Data::Text(String::new())
            }
            Some(Kind::Word(name)) => self.copy(name)?,
            Some(Kind::Variable(name)) => return self.element(name),
            Some(Kind::Text(pieces)) => {
                let mut data = Data::Text(String::new());
                for piece in pieces {
                    let next = match piece {
                        Piece::Literal(text) => Data::Text(text.clone()),
                        Piece::Variable(name) => self.copy(&format!("${name}"))?,
                        Piece::Unknown => Data::Unknown,
                    };
                    data = joined(data, next);
                }
                data
            }
            _ => return Ok(Data::Unknown),
        };
        self.at += 1;
        Ok(data)
    }

    /// `$name`, or `$name['key']`.
    fn element(&mut self, name: &str) -> Result<Data, ImportError> {
        let mut data = self.copy(&format!("${name}"))?;
        self.at += 1;
        for key in self.path()? {
            let entry = match data {
                Data::Array(entries) => entries
                    .into_iter()
                    .find(|(known, _)| Some(known) == key.as_ref() && *known != Key::Unknown),
                _ => None,
            };
            data = entry.map_or(Data::Unknown, |(_, value)| value.data);
        }
        Ok(data)
    }

    /// The keys of `['a'][0][]`.
    pub fn path(&mut self) -> Result<Vec<Option<Key>>, ImportError> {
        let mut path = Vec::new();
        while self.eat("[") {
            if path.len() == MAX_DEPTH {
                return Err(ImportError::TooDeep { line: self.line() });
            }
            path.push(if self.eat("]") {
                None
            } else {
                let key = Key::of(&self.expression()?);
                Some(if self.close("]") { key } else { Key::Unknown })
            });
        }
        Ok(path)
    }

    fn copy(&mut self, name: &str) -> Result<Data, ImportError> {
        self.spend(
            self.script
                .names
                .get(name)
                .map_or(0, Value::approximate_bytes),
        )?;
        self.script.used.insert(name.to_owned());
        Ok(self
            .script
            .names
            .get(name)
            .map_or(Data::Unknown, |value| value.data.clone()))
    }

    fn array(&mut self, bracket: &str) -> Result<Data, ImportError> {
        let mut entries = Vec::new();
        while !self.eat(bracket) && self.peek().is_some() {
            let line = self.line();
            let (mut key, mut value) = (None, self.expression()?);
            if self.eat("=>") {
                key = Some(Key::of(&value));
                value = self.expression()?;
            }
            self.spend(entries.len())?;
            *slot(&mut entries, key, line) = Value { line, ..value };
            if !self.eat(",") && self.peek() != Some(&Kind::Symbol(bracket)) {
                // A missing comma, say. What follows may be an entry, and no one knows its key.
                let line = self.line();
                entries.push((
                    Key::Unknown,
                    Value {
                        line,
                        data: Data::Unknown,
                    },
                ));
                while !self.eat(",")
                    && self
                        .peek()
                        .is_some_and(|kind| *kind != Kind::Symbol(bracket))
                {
                    self.skip_group();
                }
            }
        }
        Ok(Data::Array(entries))
    }
}

pub(super) fn joined(left: Data, right: Data) -> Data {
    match (left, right) {
        (Data::Text(left), Data::Text(right)) => Data::Text(left + &right),
        _ => Data::Unknown,
    }
}
