//! Visitors' comments, tags and notes, beside each picture.

use leptos::prelude::*;
use vitrine_app::state::{NewsItem, OnFlickrState};
use vitrine_app::{Command, Mark};

use crate::parts::{
    CommandButton, Controls, Hint, LongList, Messages, OutsideLink, Picture, Select, Show,
};
use crate::store::{use_commands, use_state};

#[component]
pub fn News(state: Memo<OnFlickrState>) -> impl IntoView {
    let (send, mark) = (use_commands(), RwSignal::new(None::<Mark>));
    let count = use_state(move |app| app.news_count(mark.get()));
    let is_looking = move || state.read().news_progress.is_some();
    let look = move |_| {
        send.run(if is_looking() {
            Command::StopLooking
        } else {
            Command::LookForNews
        })
    };
    let first = move |limit: Signal<usize>| move || 0..count.get().min(limit.get());
    view! {
        <section class="panel news" aria-labelledby="news-title">
            <div class="heading">
                <div>
                    <h2 id="news-title">"What visitors have added"</h2>
                    <Hint text="Their comments, tags and notes. \
                    Only photos that have changed since the last look are asked about." />
                </div>
                <button type="button" class="primary" on:click=look>
                    {move || if is_looking() { "Stop looking" } else { "Look for news" }}
                </button>
            </div>
            <p class="busy">{move || state.read().news_progress.clone()}</p>
            <div class="outcome" aria-live="polite">
                <Messages messages=move || state.read().news_outcome.clone() />
            </div>
            <Show when=move || state.read().has_news>
                <div class="inline">
                    <Select
                        id="news-mark"
                        label="Show"
                        options=move || state.read().marks.clone()
                        value=move || mark.get()
                        on_change=move |chosen| mark.set(chosen)
                    />
                    <CommandButton
                        command=Command::DownloadContributions
                        label="Download contributions"
                    />
                </div>
                <LongList count let:limit>
                    <For each=first(limit) key=|at| *at let:at>
                        <PhotoNews item=use_state(move |app| {
                            app.news_item(mark.get(), at).unwrap_or_default()
                        }) />
                    </For>
                </LongList>
            </Show>
        </section>
    }
}

#[component]
fn PhotoNews(item: Memo<NewsItem>) -> impl IntoView {
    let catalogue_link =
        move || Some(item.read().catalogue_link.clone()).filter(|link| !link.is_empty());
    let entry = move |at: usize| {
        let entry = Memo::new(move |_| item.read().entries.get(at).cloned().unwrap_or_default());
        let heading = Memo::new(move |_| entry.read().heading.clone());
        view! {
            <div class="contribution" role="group" aria-label=move || heading.get().label>
                <blockquote>{move || entry.read().text.clone()}</blockquote>
                <div class="actions">
                    {move || {
                        view! { <OutsideLink url=heading.get().url label=heading.get().label /> }
                    }} <Controls controls=move || entry.read().marks.clone() />
                </div>
            </div>
        }
    };
    view! {
        <li>
            <Picture thumbnail=move || item.read().thumbnail.clone() />
            <div>
                <h3>{move || item.read().title.clone()}</h3>
                <ShowLet some=catalogue_link let:url>
                    <OutsideLink url label="In the catalogue" />
                </ShowLet>
                <For each=move || 0..item.read().entries.len() key=|at| *at children=entry />
            </div>
        </li>
    }
}
