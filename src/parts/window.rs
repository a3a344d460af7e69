//! A list of any length of which only the part near the window is in the page.

use std::ops::Range;
use std::sync::Arc;

use leptos::prelude::*;
use leptos::{ev, html};

use super::{each, memo};
use crate::browser::page::{self, Placement};

/// Entries kept beyond each edge of the window, for the keyboard and for quick scrolling.
const SPARE: usize = 48;

pub struct Window {
    /// The style sheet gives this class its `--row` height.
    pub class: &'static str,
    pub label: &'static str,
    pub count: Signal<usize>,
    /// In pixels: the list has as many columns of at least this width as fit.
    pub column: f64,
    /// Builds the entry at a position. The signal says whether it has come into view.
    pub entry: Arc<dyn Fn(usize, Signal<bool>) -> AnyView + Send + Sync>,
}

impl Window {
    pub fn view(self) -> AnyView {
        let Self {
            class,
            label,
            count,
            column,
            entry,
        } = self;
        let count = memo(move || count.get());
        let (frame, placement) = (
            NodeRef::<html::Div>::new(),
            RwSignal::new(Placement::default()),
        );
        let measure = move || {
            frame
                .try_get_untracked()
                .flatten()
                .into_iter()
                .for_each(|frame| placement.set(page::placement(&frame)))
        };
        let listeners = [
            window_event_listener(ev::scroll, move |_| measure()),
            window_event_listener(ev::resize, move |_| measure()),
        ];
        on_cleanup(move || listeners.into_iter().for_each(WindowListenerHandle::remove));

        let columns = memo(move || {
            let width = placement.read().width;
            // On a phone, two narrow columns serve better than one wide.
            ((width / column) as usize).max(if column < width && width < 2.0 * column {
                2
            } else {
                1
            })
        });
        let rows = memo(move || count.get().div_ceil(columns.get()));
        Effect::new(move || {
            rows.track();
            frame.track();
            if placement.read_untracked().width == 0.0 {
                measure();
            }
            // Once the page has taken the new height.
            request_animation_frame(measure);
        });
        let in_view = memo(move || {
            let Placement {
                top,
                height,
                window_height,
                ..
            } = placement.get();
            let row = height / rows.get_untracked().max(1) as f64;
            let at = |offset: f64| {
                if row < 1.0 {
                    0
                } else {
                    (offset / row).max(0.0) as usize * columns.get()
                }
            };
            at(-top - row)..at(window_height - top + 2.0 * row)
        });
        let built = memo(move || {
            let (Range { start, end }, spare) =
                (in_view.get(), SPARE.next_multiple_of(columns.get()));
            start.saturating_sub(spare).min(count.get())..(end + spare).min(count.get())
        });
        let item = move |at: usize| {
            let was_seen = Memo::new(move |was: Option<&bool>| {
                was == Some(&true) || in_view.read().contains(&at)
            });
            view! { <li aria-posinset=at + 1 aria-setsize=count>{entry(at, was_seen.into())}</li> }
                .into_any()
        };
        view! {
            // Not custom properties, since changing one has every entry styled anew.
            <div node_ref=frame class=format!("window {class}") style:height=move || format!("calc({} * var(--row))", rows.get())>
                <ul aria-label=label
                    style:grid-template-columns=move || format!("repeat({}, minmax(0, 1fr))", columns.get())
                    style:padding-top=move || format!("calc({} * var(--row))", built.get().start / columns.get())>
                    {each(move || built.get(), item)}</ul>
            </div>
        }
        .into_any()
    }
}
