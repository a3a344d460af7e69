//! A compound object's pages: which one is previewed, and which are published.

use leptos::prelude::*;
use vitrine_app::Command;

use crate::parts::{CommandButton, Controls, LongList, Picture};
use crate::store::{use_commands, use_state};

#[component]
pub fn Pages(#[prop(into)] count: Signal<usize>) -> impl IntoView {
    view! {
        <fieldset class="pages">
            <legend>"Pages to publish, each as a photo"</legend>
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
    let page = use_state(move |app| app.page_choice(at));
    let is_on_show = move || {
        page.read()
            .as_ref()
            .is_some_and(|page| page.is_on_show)
            .to_string()
    };
    let thumbnail = move || page.get()?.thumbnail;
    let tick = move || Vec::from_iter(page.get().map(|page| page.tick));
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
        <Controls controls=tick />
    }
}
