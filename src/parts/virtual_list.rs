//! A list of any length of which only the part near the window is in the page.

use std::ops::Range;

use leptos::prelude::*;
use leptos::{ev, html};

use crate::browser::page::{self, Placement};

/// Entries kept beyond each edge of the window, for the keyboard and for quick scrolling.
const SPARE: usize = 48;

/// Its children are given an entry's position, and whether that entry has come into view yet.
#[component]
pub fn VirtualList<V: IntoView + 'static>(
    /// The style sheet gives this class its `--row` height.
    class: &'static str,
    label: &'static str,
    #[prop(into)] count: Signal<usize>,
    /// In pixels: the list has as many columns of at least this width as fit. Without it, there is one.
    #[prop(default = f64::MAX)]
    column_width: f64,
    children: impl Fn(usize, Signal<bool>) -> V + Clone + Send + 'static,
) -> impl IntoView {
    let frame = NodeRef::<html::Div>::new();
    let Layout {
        count,
        columns,
        rows,
        in_view,
        built,
    } = Layout::follow(frame, count, column_width);
    let entry = move |at: usize| {
        view! {
            <li aria-posinset=at + 1 aria-setsize=count>
                {children(at, was_seen(in_view, at))}
            </li>
        }
    };
    // Not custom properties, since changing one has every entry styled anew.
    let height = move || format!("calc({} * var(--row))", rows.get());
    let template = move || format!("repeat({}, minmax(0, 1fr))", columns.get());
    let padding = move || format!("calc({} * var(--row))", built.get().start / columns.get());
    view! {
        <div node_ref=frame class=format!("window {class}") style:height=height>
            <ul aria-label=label style:grid-template-columns=template style:padding-top=padding>
                <For each=move || built.get() key=|at| *at children=entry />
            </ul>
        </div>
    }
}

/// The same for the rows below a table's heading.
#[component]
pub fn VirtualRows<V: IntoView + 'static>(
    #[prop(into)] count: Signal<usize>,
    children: impl Fn(usize, Signal<bool>) -> V + Clone + Send + 'static,
) -> impl IntoView {
    let frame = NodeRef::<html::Div>::new();
    let Layout {
        rows,
        in_view,
        built,
        ..
    } = Layout::follow(frame, count, f64::MAX);
    let row = move |at: usize| {
        view! {
            <div role="row" aria-rowindex=at + 2>
                {children(at, was_seen(in_view, at))}
            </div>
        }
    };
    let height = move || format!("calc({} * var(--row))", rows.get());
    let padding = move || format!("calc({} * var(--row))", built.get().start);
    view! {
        <div
            node_ref=frame
            class="window"
            role="rowgroup"
            style:height=height
            style:padding-top=padding
        >
            <For each=move || built.get() key=|at| *at children=row />
        </div>
    }
}

fn was_seen(in_view: Memo<Range<usize>>, at: usize) -> Signal<bool> {
    Memo::new(move |was: Option<&bool>| was == Some(&true) || in_view.read().contains(&at)).into()
}

struct Layout {
    count: Memo<usize>,
    columns: Memo<usize>,
    rows: Memo<usize>,
    in_view: Memo<Range<usize>>,
    built: Memo<Range<usize>>,
}

impl Layout {
    /// Measures `frame` again whenever the window scrolls or is resized, or the list changes its height.
    fn follow(frame: NodeRef<html::Div>, count: Signal<usize>, column_width: f64) -> Self {
        let placement = RwSignal::new(Placement::default());
        let measure = move || {
            if let Some(Some(frame)) = frame.try_get_untracked() {
                placement.set(page::placement(&frame));
            }
        };
        let on_scroll = window_event_listener(ev::scroll, move |_| measure());
        let on_resize = window_event_listener(ev::resize, move |_| measure());
        on_cleanup(move || {
            on_scroll.remove();
            on_resize.remove();
        });
        let count = Memo::new(move |_| count.get());
        let columns = Memo::new(move |_| columns_in(placement.read().width, column_width));
        let rows = Memo::new(move |_| count.get().div_ceil(columns.get()));
        Effect::new(move || {
            rows.track();
            frame.track();
            if placement.read_untracked().width == 0.0 {
                measure();
            }
            // Once the page has taken the new height.
            request_animation_frame(measure);
        });
        // The number of rows changes before the frame's height does, so only a new measurement may start this.
        let in_view =
            Memo::new(move |_| in_view(placement.get(), rows.get_untracked(), columns.get()));
        let built = Memo::new(move |_| {
            let (Range { start, end }, spare) =
                (in_view.get(), SPARE.next_multiple_of(columns.get()));
            start.saturating_sub(spare).min(count.get())..(end + spare).min(count.get())
        });
        Self {
            count,
            columns,
            rows,
            in_view,
            built,
        }
    }
}

fn columns_in(width: f64, column_width: f64) -> usize {
    // On a phone, two narrow columns serve better than one wide.
    let least = if width > column_width { 2 } else { 1 };
    ((width / column_width) as usize).max(least)
}

/// The entries in the window, and a row or two on either side.
fn in_view(
    Placement {
        top,
        height,
        window_height,
        ..
    }: Placement,
    rows: usize,
    columns: usize,
) -> Range<usize> {
    let row_height = height / rows.max(1) as f64;
    if row_height < 1.0 {
        return 0..0;
    }
    let first_at = |offset: f64| (offset / row_height).max(0.0) as usize * columns;
    first_at(-top - row_height)..first_at(window_height - top + 2.0 * row_height)
}
