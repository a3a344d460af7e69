//! One record in the list, as a picture or as a row of the table.

use leptos::ev::MouseEvent;
use leptos::prelude::*;
use vitrine_app::state::RecordCard as Card;
use vitrine_app::state::badge_label;
use vitrine_app::{Command, Screen, TableColumn};
use vitrine_publish::Badge as State;

use crate::parts::{Badge, Picture};
use crate::store::{use_commands, use_state};

/// `at` counts among the records on show.
#[component]
pub fn RecordCard(at: usize, was_seen: Signal<bool>) -> impl IntoView {
    let send = use_commands();
    let card = use_state(move |app| app.record_card(at).unwrap_or_default());
    view! {
        <div class="card" class:compound=move || card.read().is_compound>
            <Tick at card was_seen />
            <States card />
            <span class="has-pages" hidden=move || !card.read().is_compound>
                "Pages"
            </span>
            <span class="title">{move || card.read().title.clone()}</span>
            <span class="about">
                <span>{move || card.read().date.clone()}</span>
                <a href=Screen::LookOver.href() on:click=move |_| send.run(Command::Preview(at))>
                    "Preview"
                </a>
            </span>
        </div>
    }
}

/// The cells are in the order of [`TableColumn::ALL`], after the tick.
#[component]
pub fn RecordRow(at: usize, was_seen: Signal<bool>) -> impl IntoView {
    let send = use_commands();
    let card = use_state(move |app| app.record_card(at).unwrap_or_default());
    let cell = move |column| view! { <div role="cell">{use_state(move |app| app.table_cell(at, column))}</div> };
    view! {
        <div role="cell" class="picked">
            <Tick at card was_seen />
        </div>
        <div role="cell">
            <a href=Screen::LookOver.href() on:click=move |_| send.run(Command::Preview(at))>
                {move || card.read().title.clone()}
            </a>
        </div>
        {[TableColumn::Date, TableColumn::Creator, TableColumn::Licence].map(cell)}
        <div role="cell">
            <States card />
        </div>
    }
}

#[component]
fn Tick(at: usize, card: Memo<Card>, was_seen: Signal<bool>) -> impl IntoView {
    let send = use_commands();
    let lacks_details = Memo::new(move |_| was_seen.get() && card.read().is_outline);
    Effect::new(move || {
        if lacks_details.get() {
            send.run(Command::WantDetails(at));
        }
    });
    let tick = move |event: MouseEvent| {
        send.run(Command::Tick {
            at,
            is_ticked: event_target_checked(&event),
            as_range: event.shift_key(),
        });
    };
    view! {
        <Picture thumbnail=move || card.read().thumbnail.clone().filter(|_| was_seen.get()) />
        <input
            type="checkbox"
            aria-label=move || card.read().title.clone()
            prop:checked=move || card.read().is_ticked
            on:click=tick
        />
    }
}

/// They link to the photo, if there is one.
#[component]
fn States(card: Memo<Card>) -> impl IntoView {
    let labels = move || {
        let card = card.read();
        Vec::from_iter(
            card.badges
                .iter()
                .map(|badge| (badge_label(*badge), badge_kind(*badge)))
                .chain(card.is_closed.then_some(("Restricted", "doubtful")))
                .chain(card.is_withheld.then_some(("Never publish", "bad")))
                .chain(card.safety.map(|label| (label, "doubtful")))
                .chain((card.is_corrected && !card.is_withheld).then_some(("Corrected", ""))),
        )
    };
    let page = move || card.read().photo_page.clone();
    view! {
        <a
            class="states"
            href=page
            target="_blank"
            rel="noopener noreferrer"
            title=move || page().map(|_| "See it on Flickr")
        >
            <For each=labels key=|badge| *badge let((label, kind))>
                <Badge label kind />
            </For>
        </a>
    }
}

fn badge_kind(badge: State) -> &'static str {
    match badge {
        State::Public => "good",
        State::New => "under-way",
        State::Changed | State::Unconfirmed | State::Limited => "doubtful",
        State::Duplicated | State::WithheldOnShow => "bad",
        State::Private | State::Hidden | State::TakenDown => "",
    }
}
