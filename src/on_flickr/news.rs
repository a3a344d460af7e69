//! Visitors' comments, tags and notes, beside each picture.

use leptos::prelude::*;
use vitrine_app::state::{AdditionState, InboxState, NewsEntry, NewsItem};
use vitrine_app::{Command, Mark};

use crate::browser::page;
use crate::parts::{
    CommandButton, Controls, Hint, LongList, Messages, OutsideLink, Picture, Select, Show,
    TextField,
};
use crate::store::{use_commands, use_state};

#[component]
pub fn News(inbox: Memo<InboxState>) -> impl IntoView {
    let (send, mark) = (use_commands(), RwSignal::new(None::<Mark>));
    let count = use_state(move |app| app.news_count(mark.get()));

    let first = move |limit: Signal<usize>| move || 0..count.get().min(limit.get());
    view! {
        <section class="panel news" aria-labelledby="news-title">
            <h2 id="news-title">"What visitors have added"</h2>
            <Hint text=move || {
                inbox.with(|inbox| (!inbox.has_news).then(|| inbox.summary.clone()))
            } />
            <p class="busy">{move || inbox.read().progress.clone()}</p>
            <div class="outcome" aria-live="polite">
                <Messages messages=move || inbox.read().outcome.clone() />
            </div>
            <Show when=move || inbox.read().has_news>
                <div class="inline">
                    <TextField
                        id="news-search"
                        label="Find in the news"
                        value=move || inbox.read().query.clone()
                        on_change=move |query| send.run(Command::SearchNews(query))
                    />
                    <Select
                        id="news-mark"
                        label="Show"
                        options=move || inbox.read().marks.clone()
                        value=move || mark.get()
                        on_change=move |chosen| mark.set(chosen)
                    />
                    <button
                        type="button"
                        class="quiet"
                        disabled=move || !inbox.read().has_unread
                        on:click=move |_| {
                            send.run(Command::MarkRead {
                                photo: None,
                                is_read: true,
                            })
                        }
                    >
                        "Mark these as read"
                    </button>
                    <CommandButton
                        command=Command::DownloadContributions
                        label="Download contributions"
                    />
                </div>
                <Hint text=move || {
                    (count.get() == 0)
                        .then(|| "Nothing fits that search and that choice.".to_owned())
                } />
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
    let links = Memo::new(move |_| {
        let item = item.read();
        let links = [
            ("Answer on Flickr", item.flickr_link.clone()),
            ("In the catalogue", item.catalogue_link.clone()),
        ];
        Vec::from_iter(links.into_iter().filter(|(_, url)| !url.is_empty()))
    });
    let entry = move |at: usize| {
        Memo::new(move |_| item.read().entries.get(at).cloned().unwrap_or_default())
    };
    view! {
        <li class:unread=move || item.read().is_unread>
            <Picture thumbnail=move || item.read().thumbnail.clone() />
            <div>
                <h3>{move || item.read().title.clone()}</h3>
                <div class="actions">
                    <For each=move || links.get() key=Clone::clone let((label, url))>
                        <OutsideLink url label />
                    </For>
                    <Controls controls=move || item.read().read_tick.clone() />
                </div>
                <For each=move || 0..item.read().entries.len() key=|at| *at let:at>
                    <Contribution entry=entry(at) />
                </For>
            </div>
        </li>
    }
}

#[component]
fn Contribution(entry: Memo<NewsEntry>) -> impl IntoView {
    let heading = Memo::new(move |_| entry.read().heading.clone());
    let addition = Memo::new(move |_| entry.read().addition.clone().unwrap_or_default());
    view! {
        <div
            class="contribution"
            class:reply=move || entry.read().is_reply
            role="group"
            aria-label=move || heading.get().label
        >
            <blockquote>{move || entry.read().text.clone()}</blockquote>
            <div class="actions">
                {move || view! { <OutsideLink url=heading.get().url label=heading.get().label /> }}
                <Controls controls=move || entry.read().marks.clone() button_class="quiet" />
            </div>
            <div aria-live="polite">
                <Messages messages=move || Vec::from_iter(addition.get().message) />
            </div>
            <Show when=move || !addition.read().lines.is_empty()>
                <AdditionForm addition=addition.get_untracked() />
            </Show>
        </div>
    }
}

#[component]
fn AdditionForm(addition: AdditionState) -> impl IntoView {
    let AdditionState {
        lines, text, hint, ..
    } = addition;
    let (send, text) = (use_commands(), RwSignal::new(text));
    let line = RwSignal::new(
        lines
            .first()
            .map(|(field, _)| field.clone())
            .unwrap_or_default(),
    );
    page::focus("addition-text");
    view! {
        <div class="addition">
            <TextField
                id="addition-text"
                label="What to add"
                rows=3
                value=text
                on_change=move |typed| text.set(typed)
            />
            <Select
                id="addition-line"
                label="To the line"
                options=move || lines.clone()
                value=move || line.get()
                on_change=move |chosen| line.set(chosen)
            />
            <p class="hint">{hint}</p>
            <div class="actions">
                <button
                    type="button"
                    class="primary"
                    disabled=move || text.read().trim().is_empty()
                    on:click=move |_| send.run(Command::AddToRecord(line.get(), text.get()))
                >
                    "Save"
                </button>
                <CommandButton class="quiet" command=Command::CancelAddition label="Cancel" />
            </div>
        </div>
    }
}
