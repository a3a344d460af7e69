//! Follows a PHP file's definitions and assignments, and notes every other statement.

use std::collections::{BTreeMap, BTreeSet};

use super::ImportError;
use super::expression::joined;
use super::lexer::{Kind, MAX_DEPTH, Token};
use super::strings::Piece;
use super::value::{Data, Key, Value, slot};

pub(super) const RULES: &str = "$manipulate_data";
/// The most bytes copied and entries searched. Without a limit, `$a = $a . $a;` doubles with every line.
const BUDGET: usize = 16 << 20;

/// What the file would have set.
#[derive(Default)]
pub(super) struct Script {
    /// Constants, and variables with their `$`.
    pub names: BTreeMap<String, Value>,
    /// The names that other values are built from.
    pub used: BTreeSet<String>,
    /// The lines of statements that were passed over.
    pub skipped: Vec<usize>,
    /// The line of the first `include` or `require`.
    pub include: Option<usize>,
    /// Lines that may change the rules in unknown ways: of one collection, or of all.
    pub unknown_changes: BTreeMap<Option<String>, usize>,
}

pub(super) struct Parser<'a> {
    tokens: &'a [Token<'a>],
    pub at: usize,
    pub script: Script,
    spent: usize,
}

pub(super) fn read(tokens: &[Token<'_>]) -> Result<Script, ImportError> {
    let mut parser = Parser {
        tokens,
        at: 0,
        script: Script::default(),
        spent: 0,
    };
    while parser.peek().is_some() {
        let start = parser.at;
        if !parser.statement()? {
            parser.at = start;
            parser.skip_statement()?;
        }
    }
    Ok(parser.script)
}

impl<'a> Parser<'a> {
    /// Reads one statement. False if it is of a kind that is not understood.
    fn statement(&mut self) -> Result<bool, ImportError> {
        let line = self.line();
        // A constant keeps its first value anyway, so these guards change nothing.
        let guards: [&[&str]; 3] = [
            &["if", "(", "!", "defined", "(", "''", ")", ")"],
            &["defined", "(", "''", ")", "or"],
            &["defined", "(", "''", ")", "||"],
        ];
        let guarded = guards.iter().any(|guard| self.eat_all(guard));
        let braced = guarded && self.eat("{");
        if self.eat_all(&["define", "("]) || self.eat_all(&["@", "define", "("]) {
            return Ok(self.define(line)? && self.end() && (!braced || self.eat("}")));
        }
        if guarded {
            return Ok(false);
        }
        if self.eat("const") {
            while let Some(Kind::Word(name)) = self.peek() {
                self.at += 1;
                if !self.eat("=") {
                    return Ok(false);
                }
                let value = self.expression()?;
                self.set_constant(name, value)?;
                self.eat(",");
            }
        } else if self.eat("global") {
            while matches!(self.peek(), Some(Kind::Variable(_) | Kind::Symbol(","))) {
                self.at += 1;
            }
        } else if let Some(Kind::Variable(name)) = self.peek() {
            return self.assignment(name, line);
        }
        Ok(self.end())
    }

    fn define(&mut self, line: usize) -> Result<bool, ImportError> {
        let name = self.expression()?;
        let Some(name) = name
            .text()
            .filter(|name| !name.starts_with('$') && self.eat(","))
        else {
            return Ok(false);
        };
        let value = self.expression()?;
        self.close(")");
        self.set_constant(name, Value { line, ..value })?;
        Ok(true)
    }

    fn set_constant(&mut self, name: &str, value: Value) -> Result<(), ImportError> {
        if value.depth() > MAX_DEPTH {
            return Err(ImportError::TooDeep { line: value.line });
        }
        self.script.names.entry(name.to_owned()).or_insert(value);
        Ok(())
    }

    fn assignment(&mut self, name: &str, line: usize) -> Result<bool, ImportError> {
        self.at += 1;
        let path = self.path()?;
        let append = self.eat(".=");
        // An assignment through $GLOBALS sets some other variable.
        if name == "GLOBALS" || !append && !self.eat("=") {
            return Ok(false);
        }
        let value = self.expression()?;
        // A key that is not known could be that of any entry.
        if !self.end() || path.contains(&Some(Key::Unknown)) {
            return Ok(false);
        }
        if path.len() + value.depth() > MAX_DEPTH {
            return Err(ImportError::TooDeep { line });
        }
        let empty = Value {
            line,
            data: Data::Array(Vec::new()),
        };
        let mut target = self.script.names.entry(format!("${name}")).or_insert(empty);
        for key in path {
            let Data::Array(entries) = &mut target.data else {
                return Ok(false);
            };
            self.spent += entries.len();
            target = slot(entries, key, line);
        }
        let before = std::mem::replace(&mut target.data, Data::Unknown);
        *target = Value {
            line,
            data: if append {
                joined(before, value.data)
            } else {
                value.data
            },
        };
        self.spend(0).map(|()| true)
    }

    /// Passes over a statement or block.
    fn skip_statement(&mut self) -> Result<(), ImportError> {
        let (start, line) = (self.at, self.line());
        self.script.skipped.push(line);
        if ["include", "include_once", "require", "require_once"]
            .iter()
            .any(|word| self.eat(word))
        {
            self.script.include.get_or_insert(line);
        }
        while let Some(kind) = self.peek() {
            self.skip_group();
            if matches!(kind, Kind::Symbol(";" | "{")) {
                break;
            }
        }
        // With "if (..): .. endif;" the statements that follow are still part of it.
        if self.is_block_with_colon(start) {
            let ends = ["endif", "endforeach", "endfor", "endwhile", "endswitch"];
            while self.peek().is_some() && !ends.iter().any(|end| self.eat(end)) {
                self.skip_group();
            }
        }
        self.invalidate_variables(start)
    }

    fn is_block_with_colon(&mut self, start: usize) -> bool {
        let end = std::mem::replace(&mut self.at, start);
        let found = ["if", "foreach", "for", "while", "switch"]
            .iter()
            .any(|word| self.eat(word))
            && {
                self.skip_group();
                self.eat(":")
            };
        self.at = end;
        found
    }

    /// The code passed over since `start` may have changed any variable that it names.
    pub fn invalidate_variables(&mut self, start: usize) -> Result<(), ImportError> {
        let skipped = &self.tokens[start..self.at];
        for (at, token) in skipped.iter().enumerate() {
            let literal = |at: usize| match &skipped.get(at)?.kind {
                Kind::Text(pieces) => match pieces.as_slice() {
                    [Piece::Literal(text)] => Some(text),
                    _ => None,
                },
                _ => None,
            };
            // The name in quotes is $GLOBALS['manipulate_data'].
            if token.kind == Kind::Variable(&RULES[1..])
                || literal(at).is_some_and(|text| *text == RULES[1..])
            {
                let symbol = |at: usize, symbol| {
                    skipped
                        .get(at)
                        .is_some_and(|token| token.kind == Kind::Symbol(symbol))
                };
                let alias = literal(at + 2).filter(|_| symbol(at + 1, "[") && symbol(at + 3, "]"));
                self.script
                    .unknown_changes
                    .entry(alias.cloned())
                    .or_insert(token.line);
            } else if let Kind::Variable(name) = token.kind
                && let Some(value) = self.script.names.get_mut(&format!("${name}"))
            {
                value.data = Data::Unknown;
            }
        }
        self.spend(skipped.len())
    }

    pub fn spend(&mut self, cost: usize) -> Result<(), ImportError> {
        self.spent += cost;
        if self.spent > BUDGET {
            Err(ImportError::TooComplex { line: self.line() })
        } else {
            Ok(())
        }
    }

    pub fn peek(&self) -> Option<&'a Kind<'a>> {
        self.tokens.get(self.at).map(|token| &token.kind)
    }

    pub fn line(&self) -> usize {
        self.tokens
            .get(self.at)
            .or(self.tokens.last())
            .map_or(1, |token| token.line)
    }

    /// Takes a symbol, a keyword in any case, or for `''` any string.
    pub fn eat(&mut self, wanted: &str) -> bool {
        let found = match self.peek() {
            Some(Kind::Symbol(text) | Kind::Word(text)) => text.eq_ignore_ascii_case(wanted),
            Some(Kind::Text(_)) => wanted == "''",
            _ => false,
        };
        self.at += usize::from(found);
        found
    }

    /// Takes all of `wanted` or nothing.
    pub fn eat_all(&mut self, wanted: &[&str]) -> bool {
        let start = self.at;
        let found = wanted.iter().all(|wanted| self.eat(wanted));
        if !found {
            self.at = start;
        }
        found
    }

    fn end(&mut self) -> bool {
        self.eat(";") || self.peek().is_none()
    }

    /// Moves past the bracket that closes the current group. True if it was next.
    pub fn close(&mut self, bracket: &str) -> bool {
        let start = self.at;
        while self.peek().is_some() && !self.eat(bracket) {
            self.skip_group();
        }
        self.at == start + 1
    }

    /// Passes over one token, or a whole group if it is an opening bracket.
    pub fn skip_group(&mut self) {
        let mut depth = 0;
        while let Some(kind) = self.peek() {
            self.at += 1;
            match kind {
                Kind::Symbol("(" | "[" | "{") => depth += 1,
                Kind::Symbol(")" | "]" | "}") => depth -= 1,
                _ => {}
            }
            if depth <= 0 {
                break;
            }
        }
    }
}
