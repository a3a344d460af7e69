//! One finding of the review: a sentence, its question, and the photos that it is about.

use leptos::either::Either;
use leptos::prelude::*;
use vitrine_app::state::{
    Change, ChangeSide, Finding, Link, Passage, PhotoList, ReviewedPhoto, Thumbnail, Tone,
};
use vitrine_app::{Command, Decision, PhotoGroup};

use crate::parts::{
    CommandButton, Controls, Folded, Hint, LongList, OutsideLink, Picture, numbered, tone_class,
};
use crate::store::{use_commands, use_state};

#[component]
pub fn FindingView(finding: Memo<Finding>) -> impl IntoView {
    let role = move || (finding.read().tone == Tone::Alert).then_some("alert");
    // An open list stays open while it grows, and while its ticks come and go.
    let photos = Memo::new(move |_| finding.read().photos.clone());
    let group = Memo::new(move |_| {
        photos
            .read()
            .as_ref()
            .map(|list| (list.group, list.summary.is_some()))
    });
    view! {
        <div class=move || tone_class(finding.read().tone)>
            <Show when=move || finding.read().text.is_some()>
                <p role=role>{move || finding.read().text.clone()}</p>
            </Show>
            <Controls controls=move || finding.read().controls.clone() />
            <ShowLet some=move || group.get() let((group, is_folded))>
                <Photos group is_folded list=photos />
            </ShowLet>
        </div>
    }
}

#[component]
fn Photos(group: PhotoGroup, is_folded: bool, list: Memo<Option<PhotoList>>) -> impl IntoView {
    let count = Signal::derive(move || list.read().as_ref().map_or(0, |list| list.count));
    let can_tick_all =
        Signal::derive(move || list.read().as_ref().is_some_and(|list| list.can_tick_all));
    let summary =
        Signal::derive(move || list.get().and_then(|list| list.summary).unwrap_or_default());
    let include_all = move |is_included| Command::Decide(Decision::IncludeAll(group, is_included));
    let entries = move || {
        view! {
            <Show when=move || can_tick_all.get()>
                <div class="actions">
                    <CommandButton class="quiet" command=include_all(true) label="Tick all" />
                    <CommandButton class="quiet" command=include_all(false) label="Tick none" />
                </div>
            </Show>
            <LongList count let:limit>
                <PhotoEntries group limit />
            </LongList>
        }
    };
    if is_folded {
        Either::Left(view! { <Folded summary>{entries()}</Folded> })
    } else {
        Either::Right(entries())
    }
}

#[component]
fn PhotoEntries(group: PhotoGroup, limit: Signal<usize>) -> impl IntoView {
    let photos = use_state(move |app| app.reviewed_photos(group, limit.get()));
    view! {
        <For each=move || numbered(&photos.read()) key=Clone::clone let((_, photo))>
            <PhotoEntry photo />
        </For>
    }
}

#[component]
fn PhotoEntry(photo: ReviewedPhoto) -> impl IntoView {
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
            <Pictures own=photo.thumbnail counterpart=photo.counterpart />
            <div class="words">
                <strong>{photo.title}</strong>
                " "
                {photo.reason}
                {links.collect_view()}
            </div>
            {changes.collect_view()}
        </li>
    }
}

#[component]
fn Pictures(own: Option<Thumbnail>, counterpart: Option<Thumbnail>) -> impl IntoView {
    if counterpart.is_none() {
        return Either::Left(own.map(|thumbnail| view! { <Picture thumbnail=Some(thumbnail) /> }));
    }
    Either::Right(view! {
        <div class="pair">
            <figure>
                <Picture thumbnail=own />
                <figcaption>"Your item"</figcaption>
            </figure>
            <figure>
                <Picture thumbnail=counterpart />
                <figcaption>"On Flickr"</figcaption>
            </figure>
        </div>
    })
}

#[component]
fn Difference(change: Change) -> impl IntoView {
    view! {
        <div class="difference">
            <p>
                {change.field} " " <Show when=move || change.was_edited_on_flickr>
                    <span class="badge changed">"Edited on Flickr"</span>
                </Show>
            </p>
            <Side side=change.before is_new=false />
            <Side side=change.after is_new=true />
        </div>
    }
}

#[component]
fn Side(side: ChangeSide, is_new: bool) -> impl IntoView {
    let passage = |Passage { text, differs }| match (differs, is_new) {
        (false, _) => text.into_any(),
        (true, false) => view! { <del>{text}</del> }.into_any(),
        (true, true) => view! { <ins>{text}</ins> }.into_any(),
    };
    let text = if side.passages.is_empty() {
        Either::Left(view! { <Hint text="Nothing" /> })
    } else {
        Either::Right(
            view! { <p class="compared">{side.passages.into_iter().map(passage).collect_view()}</p> },
        )
    };
    view! {
        <div>
            <span class="hint">{side.heading}</span>
            {text}
        </div>
    }
}
