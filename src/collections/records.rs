//! The open list: how far it has loaded, what is amiss, and the records.

use leptos::prelude::*;
use vitrine_app::state::{ConnectionState, ListState, WithdrawnNotice};
use vitrine_app::{Command, Fetch};

use super::record_card::RecordCard;
use super::sheet::Sheet;
use super::sidebar::Sidebar;
use super::table::RecordTable;
use super::toolbar::Toolbar;
use crate::parts::{Alert, CommandButton, Folded, Hint, LongList, Show, VirtualList, numbered};
use crate::store::{App, use_state};

#[component]
pub fn Records(connection: Memo<ConnectionState>) -> impl IntoView {
    let (list, selection) = (use_state(App::list), use_state(App::selection));
    let withdrawn = Memo::new(move |_| list.read().withdrawn.clone());
    let sheet = use_state(App::sheet);

    view! {
        <div class="opened">
            <Sidebar connection list />
            <div class="list">
                <ListHeading list />
                <p class="busy" aria-live="polite">
                    {move || list.read().busy}
                </p>
                <Alert text=move || connection.read().file_error.clone() />
                <Alert text=move || list.read().error.clone() />
                <Show when=move || !list.read().notes.is_empty()>
                    <ul class="message warning">
                        <For each=move || list.read().notes.clone() key=String::clone let:note>
                            <li>{note}</li>
                        </For>
                    </ul>
                </Show>

                <ShowLet some=move || withdrawn.get() let:notice>
                    <Withdrawn notice />
                </ShowLet>
                <Show when=move || sheet.read().is_some()>
                    <Sheet sheet=Memo::new(move |_| sheet.get().unwrap_or_default()) />
                </Show>
                <Toolbar selection />
                <Show
                    when=move || !selection.read().shows_table
                    fallback=move || view! { <RecordTable selection /> }
                >
                    <VirtualList
                        class="records"
                        label="Records"
                        column_width=190.0
                        count=move || selection.read().shown
                        let:at
                        let:was_seen
                    >
                        <RecordCard at was_seen />
                    </VirtualList>
                </Show>
                <ShowLet some=move || selection.read().empty let:reason>
                    <p class="empty">{reason}</p>
                </ShowLet>
            </div>
        </div>
    }
}

#[component]
fn ListHeading(list: Memo<ListState>) -> impl IntoView {
    let refresh_label = move || list.read().refresh_label.unwrap_or_default();
    view! {
        <div class="heading list-heading">
            <h1>{move || list.read().title.clone()}</h1>
            <p class="tally">
                <span role="status">{move || list.read().status.clone()}</span>
                {move || list.read().so_far.clone()}
            </p>
            <div class="actions refreshing">
                <Show when=move || list.read().refresh_label.is_some()>
                    <CommandButton
                        class="quiet"
                        command=Command::Refresh(Fetch::ChangesAndDeletions)
                        label=refresh_label
                    />
                    <CommandButton
                        class="quiet"
                        command=Command::Refresh(Fetch::Everything)
                        label="Fetch everything again"
                    />

                </Show>
                <Show when=move || list.read().can_stop>
                    <CommandButton command=Command::StopLoading label="Stop" />
                </Show>
                <Show when=move || list.read().can_undo>
                    <CommandButton command=Command::UndoOpenFiles label="Undo" />
                </Show>
            </div>
        </div>
    }
}

#[component]
fn Withdrawn(notice: WithdrawnNotice) -> impl IntoView {
    view! {
        <div class="message warning">
            <Folded summary=notice.summary>
                <Hint text="“Update” on the Publish screen offers to make them private." />
                <LongList count=notice.count let:limit>
                    <WithdrawnPhotos limit />
                </LongList>
            </Folded>
        </div>
    }
}

#[component]
fn WithdrawnPhotos(limit: Signal<usize>) -> impl IntoView {
    let lines = use_state(move |app| app.withdrawn_photos(limit.get()));
    view! {
        <For each=move || numbered(&lines.read()) key=Clone::clone let((_, line))>
            <li>{line}</li>
        </For>
    }
}
