//! One finding of the review: a sentence, its question, and the photos that it is about.

use leptos::either::Either;
use leptos::prelude::*;
use vitrine_app::state::{Change, ChangeSide, Finding, Link, PhotoList, ReviewedPhoto, Tone};
use vitrine_app::{Command, Decision, PhotoGroup};

use crate::parts::{
    Controls, Description, Folded, Hint, LongList, OutsideLink, Picture, numbered, tone_class,
};
use crate::store::{use_commands, use_state};

#[component]
pub fn FindingView(finding: Memo<Finding>) -> impl IntoView {
    let role = move || (finding.read().tone == Tone::Alert).then_some("alert");
    let photos = Memo::new(move |_| finding.read().photos.clone());
    view! {
        <div class=move || tone_class(finding.read().tone)>
            <Show when=move || finding.read().text.is_some()>
                <p role=role>{move || finding.read().text.clone()}</p>
            </Show>
            <Controls controls=move || finding.read().controls.clone() />
            <ShowLet some=move || photos.get() let:list>
                <Photos list />
            </ShowLet>
        </div>
    }
}

#[component]
fn Photos(list: PhotoList) -> impl IntoView {
    let PhotoList {
        group,
        count,
        summary,
    } = list;
    let entries = move || {
        view! {
            <LongList count let:limit>
                <PhotoEntries group limit />
            </LongList>
        }
    };
    match summary {
        Some(summary) => Either::Left(view! { <Folded summary>{entries()}</Folded> }),
        None => Either::Right(entries()),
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
            {photo.thumbnail.map(|thumbnail| view! { <Picture thumbnail=Some(thumbnail) /> })}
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
fn Difference(change: Change) -> impl IntoView {
    view! {
        <div class="difference">
            <p>
                {change.field} " " <Show when=move || change.was_edited_on_flickr>
                    <span class="badge changed">"Edited on Flickr"</span>
                </Show>
            </p>
            <Side side=change.before />
            <Side side=change.after />
        </div>
    }
}

#[component]
fn Side(side: ChangeSide) -> impl IntoView {
    let text = if side.text.is_empty() {
        view! { <Hint text="Nothing" /> }.into_any()
    } else if side.is_markup {
        view! { <Description markup=side.text /> }.into_any()
    } else {
        view! { <p>{side.text}</p> }.into_any()
    };
    view! {
        <div>
            <span class="hint">{side.heading}</span>
            {text}
        </div>
    }
}
