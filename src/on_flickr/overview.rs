//! How the account is doing, on one screen.

use leptos::prelude::*;
use vitrine_app::state::{InboxState, OnFlickrState};
use vitrine_app::{Command, Section};

use super::numbers::Charts;
use crate::parts::{CommandButton, Hint, Picture, Show, numbered};
use crate::store::use_state;

/// So many photos stand for the inbox, and for the numbers.
const GLIMPSES: usize = 3;

#[component]
pub fn Overview(state: Memo<OnFlickrState>, inbox: Memo<InboxState>) -> impl IntoView {
    let latest = use_state(|app| {
        let items = (0..GLIMPSES).map_while(|at| app.news_item(None, at));
        let said = items.map(|item| {
            (
                item.thumbnail,
                item.entries.into_iter().rfind(|entry| !entry.is_reply),
            )
        });
        Vec::from_iter(said.map(|(thumbnail, entry)| (thumbnail, entry.unwrap_or_default().text)))
    });
    let most_viewed = use_state(|app| {
        Vec::from_iter(
            app.most_viewed(GLIMPSES)
                .into_iter()
                .map(|row| (row.thumbnail, row.name.label)),
        )
    });
    let glimpses = |entries: Memo<Vec<_>>| {
        view! {
            <ul class="glimpses">
                <For
                    each=move || numbered(&entries.read())
                    key=Clone::clone
                    let((_, (thumbnail, text)))
                >
                    <li>
                        <Picture thumbnail />
                        <span>{text}</span>
                    </li>
                </For>
            </ul>
        }
    };
    view! {
        <div class="actions reading">
            <strong>
                {move || (!state.read().charts.is_empty()).then(|| state.read().summary.clone())}
            </strong>
            <Hint text=move || state.read().read_at.clone() />
            <CommandButton
                class="quiet"
                command=Command::ReadNumbers
                label="Read the numbers again"
            />
        </div>
        <Show when=move || !state.read().charts.is_empty()>
            <Charts state />
            <div class="errands">
                <section class="panel">
                    <h2>
                        <a href=Section::Inbox.href()>"From visitors"</a>
                    </h2>
                    <Hint text=move || Some(inbox.read().summary.clone()) />
                    {glimpses(latest)}
                    <Show when=move || inbox.read().has_news>
                        <CommandButton
                            class="quiet flush"
                            command=Command::DownloadContributions
                            label="Download contributions"
                        />
                    </Show>
                </section>
                <section class="panel">
                    <h2>
                        <a href=Section::Numbers.href()>"Most viewed"</a>
                    </h2>
                    {glimpses(most_viewed)}
                </section>
                <section class="panel">
                    <h2>"Earlier uploads"</h2>
                    <Hint text=move || Some(state.read().unmatched.clone()) />
                    <CommandButton
                        command=Command::MatchEarlierUploads
                        label="Match earlier uploads"
                    />
                </section>
            </div>
        </Show>
    }
}
