//! The engine of the rules' patterns, as `src/browser/patterns.rs` calls it.

use js_sys::Array;
use vitrine_rules::{Matcher, PatternRefusal, regex_engine};
use wasm_bindgen::prelude::*;

fn main() {}

#[wasm_bindgen]
pub struct Pattern(Matcher);

#[wasm_bindgen]
impl Pattern {
    pub fn matches(&self, value: &str) -> bool {
        self.0(value)
    }
}

/// It throws the start, end and reason of a mistake, or an empty array if the pattern is too large.
#[wasm_bindgen]
pub fn compile(text: &str) -> Result<Pattern, Array> {
    regex_engine(text)
        .map(Pattern)
        .map_err(|refusal| match refusal {
            PatternRefusal::Syntax(span, reason) => {
                Array::of3(&span.start.into(), &span.end.into(), &reason.into())
            }
            PatternRefusal::TooLarge | PatternRefusal::NotLoaded => Array::new(),
        })
}
