//! Loads the engine of the rules' patterns when a rule first has one.

use std::cell::{Cell, OnceCell};
use std::sync::Arc;

use js_sys::{Array, Promise};
use vitrine_rules::{Matcher, PatternRefusal, use_pattern_engine};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::js;
use super::workers::part_address;

#[wasm_bindgen]
extern "C" {
    fn import(address: &str) -> Promise;

    type Pattern;
    #[wasm_bindgen(method)]
    fn matches(this: &Pattern, value: &str) -> bool;
}

thread_local! {
    static MODULE: OnceCell<JsValue> = const { OnceCell::new() };
    /// It is taken when loading begins.
    static WHEN_LOADED: Cell<Option<Box<dyn FnOnce()>>> = const { Cell::new(None) };
}

/// Until `when_loaded` is called, each pattern counts as a mistake in its rule.
pub fn provide_patterns(when_loaded: impl FnOnce() + 'static) {
    WHEN_LOADED.set(Some(Box::new(when_loaded)));
    use_pattern_engine(compile);
}

fn compile(text: &str) -> Result<Matcher, PatternRefusal> {
    let Some(module) = MODULE.with(|module| module.get().cloned()) else {
        if let Some(when_loaded) = WHEN_LOADED.take() {
            spawn_local(load(when_loaded));
        }
        return Err(PatternRefusal::NotLoaded);
    };
    let pattern: Pattern = js::call(&module, "compile", &[&text.into()])
        .map_err(refusal)?
        .unchecked_into();
    Ok(Arc::new(move |value| pattern.matches(value)))
}

async fn load(when_loaded: Box<dyn FnOnce()>) {
    if let Ok(loaded) = js::settled(import(&part_address("patterns.js")).into()).await {
        MODULE.with(|module| _ = module.set(loaded));
        when_loaded();
    }
}

fn refusal(thrown: JsValue) -> PatternRefusal {
    let thrown = Array::from(&thrown);
    let offset = |at| thrown.get(at).as_f64().unwrap_or_default() as usize;
    match thrown.get(2).as_string() {
        Some(reason) => PatternRefusal::Syntax(offset(0)..offset(1), reason),
        None => PatternRefusal::TooLarge,
    }
}
