//! Content that is built only as far as the user asks for it.

use leptos::prelude::*;

use super::Show;
use crate::browser::page;

const ENTRIES_AT_A_TIME: usize = 100;

/// Something that is folded away, and built when it is first unfolded.
#[component]
pub fn Folded(
    #[prop(into)] summary: Signal<String>,
    #[prop(optional)] is_open: bool,
    children: ChildrenFn,
) -> impl IntoView {
    let was_opened = RwSignal::new(is_open);
    let on_toggle = move |event| {
        was_opened.set(true);
        page::reveal(&event);
    };
    view! {
        <details open=is_open on:toggle=on_toggle>
            <summary>{summary}</summary>
            <Show when=move || was_opened.get()>{children()}</Show>
        </details>
    }
}

/// A list that may be very long. Its children are given the number of entries to show.
#[component]
pub fn LongList<V: IntoView + 'static>(
    #[prop(into)] count: Signal<usize>,
    children: impl FnOnce(Signal<usize>) -> V,
) -> impl IntoView {
    let limit = RwSignal::new(ENTRIES_AT_A_TIME);
    let shown = Signal::derive(move || limit.get().min(count.get()));
    let has_more = move || limit.get() < count.get();
    let show_more = move |_| *limit.write() += ENTRIES_AT_A_TIME;
    view! {
        <ul class="entries">{children(shown)}</ul>
        <Show when=has_more>
            <button type="button" class="quiet" on:click=show_more>
                "Show more"
            </button>
        </Show>
    }
}

/// Entries with their positions, as keys for a `<For>` over a list in which two may be equal.
pub fn numbered<T: Clone>(entries: &[T]) -> Vec<(usize, T)> {
    entries.iter().cloned().enumerate().collect()
}
