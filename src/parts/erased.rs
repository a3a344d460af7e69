//! Leptos's reactive pieces with their closures boxed. Generic ones are compiled anew for each use,
//! which adds up to a good part of the download.

use std::ops::Range;
use std::sync::Arc;

use leptos::prelude::*;

/// A part of the page that follows the signals that `content` reads.
pub fn live<V: IntoView + 'static>(content: impl Fn() -> V + Send + 'static) -> AnyView {
    fn build(content: Box<dyn Fn() -> AnyView + Send>) -> AnyView {
        content.into_any()
    }
    build(Box::new(move || content().into_any()))
}

pub fn memo<T: PartialEq + Send + Sync + 'static>(
    value: impl Fn() -> T + Send + Sync + 'static,
) -> Memo<T> {
    fn build<T: PartialEq + Send + Sync + 'static>(
        value: Box<dyn Fn() -> T + Send + Sync>,
    ) -> Memo<T> {
        Memo::new(move |_| value())
    }
    build(Box::new(value))
}

/// One entry for each position. An entry is built once, and stays while its position is in the range.
pub fn each(
    positions: impl Fn() -> Range<usize> + Send + 'static,
    entry: impl Fn(usize) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    fn build(
        positions: Box<dyn Fn() -> Range<usize> + Send>,
        entry: Arc<dyn Fn(usize) -> AnyView + Send + Sync>,
    ) -> AnyView {
        view! { <For each=positions key=|at| *at children=move |at| entry(at) /> }.into_any()
    }
    build(Box::new(positions), Arc::new(entry))
}
