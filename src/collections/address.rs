//! Asks where the records are: at an address, in saved files, or among the samples.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use vitrine_app::state::{ConnectFailure, ConnectionState};
use vitrine_app::{Command, FileUse};

use crate::browser::page;
use crate::parts::{
    Alert, CommandButton, FileButton, Folded, Hint, OutsideLink, Show, TextField, TextToCopy,
};
use crate::store::use_commands;

const ADDRESS: &str = "address";

#[component]
pub fn Welcome(connection: Memo<ConnectionState>) -> impl IntoView {
    let is_unconnected = move || connection.read().collection_count.is_none();
    let failure = Memo::new(move |_| connection.read().failure.clone());
    view! {
        <h1>{move || connection.read().heading.clone()}</h1>
        <Show when=move || connection.read().is_first_visit>
            <p class="tally">
                "You see every photo before it is sent, and photos stay private until you say otherwise."
            </p>
        </Show>
        <div class="sources">
            <div>
                <AddressForm connection button_class="primary" />
                <Hint text="Any address of your CONTENTdm or OAI-PMH site, or of a IIIF collection, \
                manifest or viewer." />
            </div>
            <div>
                <p class="way">"Or from files"</p>
                <div class="actions">
                    <OpenSavedRecords />
                    <ShowLet some=move || connection.read().practice_files.clone() let:url>
                        <OutsideLink url label="Get practice files" />
                    </ShowLet>
                    <Show when=is_unconnected>
                        <CommandButton
                            class="quiet"
                            command=Command::OpenSamples
                            label="Try sample records"
                        />
                    </Show>
                </div>
                <Hint text="A spreadsheet with a folder of scans, an export from CONTENTdm, \
                a IIIF file or saved OAI-PMH records." />
            </div>
        </div>
        <Alert text=move || connection.read().file_error.clone() />
        <div class="actions">
            <p class="busy" role="status">
                {move || connection.read().busy}
            </p>
            <Show when=move || connection.read().can_stop>
                <CommandButton command=Command::StopLoading label="Stop" />
            </Show>
        </div>
        <ShowLet some=move || failure.get() let:failure>
            <Failure failure />
        </ShowLet>
    }
}

#[component]
pub fn AddressForm(
    connection: Memo<ConnectionState>,
    #[prop(optional)] button_class: &'static str,
) -> impl IntoView {
    let send = use_commands();
    let typed = RwSignal::new(connection.read_untracked().address.clone());
    let connect = move |event: SubmitEvent| {
        event.prevent_default();
        send.run(Command::Connect(typed.get()));
    };
    let is_first_visit = connection.read_untracked().is_first_visit;
    if is_first_visit && typed.read_untracked().is_empty() {
        page::focus(ADDRESS);
    }
    let connect_if_pasted = move |event| {
        if is_first_visit && page::is_paste(&event) {
            send.run(Command::Connect(typed.get()));
        }
    };
    view! {
        <form class="inline" on:submit=connect on:input=connect_if_pasted>
            <TextField
                id=ADDRESS
                label="Repository address"
                placeholder="https://digital.library.example"
                value=typed
                on_change=move |text| typed.set(text)
            />
            <button type="submit" class=button_class>
                "Connect"
            </button>
        </form>
    }
}

#[component]
pub fn OpenSavedRecords() -> impl IntoView {
    view! { <FileButton purpose=FileUse::Records label="Open saved records" multiple=true /> }
}

#[component]
fn Failure(failure: ConnectFailure) -> impl IntoView {
    let message = failure.message_for_it_department.map(|text| {
        let text = Signal::stored(text);
        view! {
            <Folded summary="A message for your IT department">
                <TextToCopy label="Message" text />
            </Folded>
        }
    });
    view! {
        <div class="message error">
            <p role="alert">
                <strong>{failure.problem}</strong>
                " "
                {failure.fix}
            </p>
            {message}
        </div>
    }
}
