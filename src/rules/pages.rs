//! A compound object's pages: which one is previewed, and which are published.

use leptos::ev::MouseEvent;
use leptos::prelude::*;
use vitrine_app::Command;

use crate::parts::{Badge, CommandButton, Hint, LongList, Picture};
use crate::store::{use_commands, use_state};

#[component]
pub fn Pages(#[prop(into)] count: Signal<usize>) -> impl IntoView {
    view! {
        <fieldset class="pages">
            <legend>"Pages to publish, each as a photo"</legend>
            <Hint text="Shift-click ticks or unticks a range. \
            A filter on “Page's title” leaves pages out of every record." />
            <LongList count let:limit>
                <For each=move || 0..limit.get() key=|at| *at let:at>
                    <li>
                        <Page at />
                    </li>
                </For>
            </LongList>
            <div class="actions">
                <CommandButton class="quiet" command=Command::WantEveryPage label="Every page" />
                <CommandButton
                    class="quiet"
                    command=Command::WantFirstPage
                    label="Only the first"
                />
            </div>
        </fieldset>
    }
}

#[component]
fn Page(at: usize) -> impl IntoView {
    let send = use_commands();
    let page = use_state(move |app| app.page_choice(at).unwrap_or_default());
    let (is_on_show, thumbnail) = (
        move || page.read().is_on_show.to_string(),
        move || page.get().thumbnail,
    );
    let tick = move |event: MouseEvent| {
        send.run(Command::WantPage {
            number: at + 1,
            is_wanted: event_target_checked(&event),
            as_range: event.shift_key(),
        })
    };
    view! {
        <button
            type="button"
            class="page"
            aria-label=format!("Preview page {}", at + 1)
            aria-pressed=is_on_show
            on:click=move |_| send.run(Command::PreviewPage(at))
        >
            <Picture thumbnail />
        </button>
        <label class="tick">
            <input type="checkbox" prop:checked=move || page.read().is_wanted on:click=tick />
            <span>{move || page.get().label}</span>
        </label>
        <ShowLet some=move || page.read().obstacle let:label>
            <Badge label kind="doubtful" />
        </ShowLet>
    }
}
