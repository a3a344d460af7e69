//! One record in the list.

use leptos::prelude::*;
use vitrine_publish::Mark;

use crate::parts::{live, memo, picture};
use crate::state::app;
use crate::state::screen::Screen;
use crate::words::{shortened, title_or_untitled};

/// `at` counts among the records on show. `anchor` is the position from which Shift ticks a range.
pub fn card(at: usize, was_seen: Signal<bool>, anchor: StoredValue<Option<u32>>) -> AnyView {
    let (listing, analysis) = (app().listing, app().analysis);
    let position = memo(move || {
        (
            analysis.shown.read().get(at).copied(),
            listing.edition.get(),
        )
    });
    (move || {
        position
            .get()
            .0
            .and_then(|position| untrack(|| content(at, position, was_seen, anchor)))
    })
    .into_any()
}

fn content(
    at: usize,
    position: u32,
    was_seen: Signal<bool>,
    anchor: StoredValue<Option<u32>>,
) -> Option<AnyView> {
    let (listing, analysis, index) = (app().listing, app().analysis, position as usize);
    let record = listing.record(index)?;
    let title = shortened(&title_or_untitled(record.title().unwrap_or_default()), 200);
    let date = shortened(
        record
            .first(&[
                "dc:date",
                "dcterms:created",
                "dcterms:date",
                "mods:originInfo/dateCreated",
            ])
            .unwrap_or_default(),
        40,
    );
    let thumbnail = memo(move || was_seen.get().then(|| listing.thumbnail(&record)).flatten());
    let tick = move |event: leptos::ev::MouseEvent| {
        let shown = analysis.shown.get_untracked();
        let from = anchor
            .get_value()
            .filter(|_| event.shift_key())
            .and_then(|anchor| shown.binary_search(&anchor).ok())
            .unwrap_or(at);
        listing.tick(
            shown.get(from.min(at)..=from.max(at)).unwrap_or_default(),
            event_target_checked(&event),
        );
        anchor.set_value(Some(position));
        listing.current.set(index);
    };
    let mark = move || {
        let mark = analysis.marks.read().values.get(index).copied()?;
        Some(
            view! { <span class=format!("badge {}", mark_name(mark).to_lowercase())>{mark_name(mark)}</span> },
        )
    };
    let view = view! {
        <div class="card">
            {live(move || picture(thumbnail.get()))}
            <input type="checkbox" aria-label=title.clone() prop:checked=move || listing.is_ticked(index)  on:click=tick />
            {live(mark)}
            <span class="title">{title.clone()}</span>
            <span class="about">
                <span>{date}</span>
                <a href=Screen::Rules.href() on:click=move |_| listing.current.set(index)>"Preview"</a>
            </span>
        </div>
    };
    Some(view.into_any())
}

pub fn mark_name(mark: Mark) -> &'static str {
    match mark {
        Mark::New => "New",
        Mark::Published => "Published",
        Mark::Changed => "Changed",
        Mark::Unconfirmed => "Unconfirmed",
    }
}
