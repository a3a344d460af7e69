//! One finding of the review: a sentence, its question, and the photos that it is about.

use leptos::either::EitherOf3;
use leptos::prelude::*;
use vitrine_app::state::{Finding, PhotoList, Rank, Tone};
use vitrine_app::{Command, Decision, PhotoGroup};

use super::comparison::ShownComparison;
use crate::parts::{CommandButton, Controls, Folded, LongList, PhotoEntry, Show, numbered};
use crate::store::use_state;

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
        <div
            class="finding"
            class:warning=move || finding.read().tone == Tone::Warning
            class:error=move || {
                matches!(finding.read().tone, Tone::Error | Tone::Alert)
                    || finding.read().rank() == Rank::Grave
            }
        >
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
    if group == PhotoGroup::Resembling {
        EitherOf3::A(view! { <ShownComparison /> })
    } else if is_folded {
        EitherOf3::B(view! { <Folded summary>{entries()}</Folded> })
    } else {
        EitherOf3::C(entries())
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
