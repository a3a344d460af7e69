//! What runs a pattern. The `regex` crate is large and few rules need it, so the page loads it apart, on first use.

use std::cell::Cell;
use std::ops::Range;
use std::sync::Arc;

use regex::RegexBuilder;

/// The largest compiled pattern, in bytes. This bounds the time that a key press in the editor can take.
const MAX_SIZE: usize = 4 << 20;

/// Tells whether a value matches.
pub type Matcher = Arc<dyn Fn(&str) -> bool + Send + Sync>;
/// Compiles a pattern that is in the syntax of the `regex` crate.
pub type PatternEngine = fn(&str) -> Result<Matcher, PatternRefusal>;

#[derive(Debug)]
pub enum PatternRefusal {
    /// The bytes of the pattern that are at fault, and why.
    Syntax(Range<usize>, String),
    TooLarge,
    /// Rules that were compiled meanwhile must be compiled again once it is.
    NotLoaded,
}

thread_local! {
    static ENGINE: Cell<PatternEngine> = const {
        Cell::new(if cfg!(target_family = "wasm") { |_| Err(PatternRefusal::NotLoaded) } else { regex_engine })
    };
}

/// A program for wasm must choose one. Any other has [`regex_engine`].
pub fn use_pattern_engine(engine: PatternEngine) {
    ENGINE.set(engine);
}

pub(super) fn compile(text: &str) -> Result<Matcher, PatternRefusal> {
    ENGINE.get()(text)
}

pub fn regex_engine(text: &str) -> Result<Matcher, PatternRefusal> {
    if let Ok(regex) = RegexBuilder::new(text).size_limit(MAX_SIZE).build() {
        return Ok(Arc::new(move |value| regex.is_match(value)));
    }
    let (span, reason) = match regex_syntax::parse(text) {
        Err(regex_syntax::Error::Parse(error)) => (*error.span(), error.kind().to_string()),
        Err(regex_syntax::Error::Translate(error)) => (*error.span(), error.kind().to_string()),
        _ => return Err(PatternRefusal::TooLarge),
    };
    Err(PatternRefusal::Syntax(
        span.start.offset..span.end.offset,
        reason,
    ))
}
