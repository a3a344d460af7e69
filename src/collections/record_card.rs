//! One record in the list.

use leptos::ev::MouseEvent;
use leptos::prelude::*;
use vitrine_app::{Command, Screen};

use crate::parts::{Badge, Picture};
use crate::store::{use_commands, use_state};

/// `at` counts among the records on show.
#[component]
pub fn RecordCard(at: usize, was_seen: Signal<bool>) -> impl IntoView {
    let send = use_commands();
    let card = use_state(move |app| app.record_card(at).unwrap_or_default());
    let title = move || card.read().title.clone();
    let tick = move |event: MouseEvent| {
        send.run(Command::Tick {
            at,
            is_ticked: event_target_checked(&event),
            as_range: event.shift_key(),
        });
    };
    view! {
        <div class="card">
            <Picture thumbnail=move || card.read().thumbnail.clone().filter(|_| was_seen.get()) />
            <input
                type="checkbox"
                aria-label=title
                prop:checked=move || card.read().is_ticked
                on:click=tick
            />
            <ShowLet some=move || card.read().badge let:badge>
                <Badge label=badge.label() />
            </ShowLet>
            <span class="title">{title}</span>
            <span class="about">
                <span>{move || card.read().date.clone()}</span>
                <a href=Screen::Rules.href() on:click=move |_| send.run(Command::Preview(at))>
                    "Preview"
                </a>
            </span>
        </div>
    }
}
