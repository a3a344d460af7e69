//! A photo in a list, with what would change about it.

use leptos::either::Either;
use leptos::prelude::*;
use vitrine_app::state::{Change, Link, Passage, ReviewedPhoto, Side, Thumbnail};
use vitrine_app::{Command, Decision};
use vitrine_publish::{Marker, Side as Whose};
use vitrine_rules::PhotoField;

use super::{OutsideLink, Picture, Show};
use crate::store::{use_commands, use_state};

#[component]
pub fn PhotoEntry(photo: ReviewedPhoto) -> impl IntoView {
    let links = photo.links.into_iter().map(|Link { label, url }| {
        view! {
            " "
            <OutsideLink url label />
        }
    });
    let changes = photo
        .changes
        .into_iter()
        .map(|change| view! { <Difference change /> });
    let (send, marker) = (use_commands(), photo.marker);
    let is_included = use_state(move |app| app.photo_tick(marker?));
    let include = move |event| {
        if let Some(marker) = marker {
            send.run(Command::Decide(Decision::Include(
                marker,
                event_target_checked(&event),
            )));
        }
    };
    let captions = if photo.are_both_on_flickr {
        ["Older", "Newer"]
    } else {
        ["Your item", "On Flickr"]
    };
    let tick_label = StoredValue::new(format!("Include {}", photo.title));
    view! {
        <li class="reviewed">
            <Show when=move || is_included.get().is_some()>
                <input
                    type="checkbox"
                    aria-label=tick_label.get_value()
                    prop:checked=move || is_included.get() == Some(true)
                    on:change=include
                />
            </Show>
            <Pictures own=photo.thumbnail counterpart=photo.counterpart captions />
            <div class="words">
                <strong>{photo.title}</strong>
                " "
                {photo.reason}
                {links.collect_view()}
                {changes.collect_view()}
            </div>
        </li>
    }
}

#[component]
fn Pictures(
    own: Option<Thumbnail>,
    counterpart: Option<Thumbnail>,
    captions: [&'static str; 2],
) -> impl IntoView {
    if counterpart.is_none() {
        return Either::Left(own.map(|thumbnail| view! { <Picture thumbnail=Some(thumbnail) /> }));
    }
    Either::Right(view! {
        <div class="pair">
            <figure>
                <Picture thumbnail=own />
                <figcaption>{captions[0]}</figcaption>
            </figure>
            <figure>
                <Picture thumbnail=counterpart />
                <figcaption>{captions[1]}</figcaption>
            </figure>
        </div>
    })
}

#[component]
fn Difference(change: Change) -> impl IntoView {
    let [before, after] = change.headings;
    let passage = move |Passage { text, side }| match side {
        Side::Both => text.into_any(),
        Side::Before => view! { <del title=before>{text}</del> }.into_any(),
        Side::After => view! { <ins title=after>{text}</ins> }.into_any(),
    };
    let legend = change.warning.map(|warning| {
        view! {
            <p class="legend compared">
                <span class="badge doubtful">{warning}</span>
                " "
                <del>{before}</del>
                " "
                <ins>{after}</ins>
            </p>
        }
    });
    view! {
        <div class="difference">
            <span class="hint">{change.field}</span>
            <p class="compared">{change.passages.into_iter().map(passage).collect_view()}</p>
            {legend}
            {change.question.map(|(photo, field)| view! { <Sides photo field /> })}
        </div>
    }
}

#[component]
fn Sides(photo: Marker, field: PhotoField) -> impl IntoView {
    let (send, chosen) = (
        use_commands(),
        use_state(move |app| app.side_of(photo, field)),
    );
    let button = move |(side, label): (Whose, &'static str)| {
        view! {
            <button
                type="button"
                aria-pressed=move || (chosen.get() == Some(side)).to_string()
                on:click=move |_| {
                    send.run(Command::Decide(Decision::TakeSideOn(photo, field, side)))
                }
            >
                {label}
            </button>
        }
    };
    view! {
        <div class="switch" role="group" aria-label="Whose text holds">
            {[(Whose::Flickrs, "Keep Flickr's"), (Whose::Ours, "Use ours")].map(button)}
        </div>
    }
}
