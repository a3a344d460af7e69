//! Importing and exporting the settings, and the report on an import.

use leptos::prelude::*;
use vitrine_app::state::RemarkGroup;
use vitrine_app::{Command, FileUse};

use crate::parts::{Alert, CommandButton, FileButton, Messages, Show};
use crate::store::{App, use_state};

#[component]
pub fn SettingsFile() -> impl IntoView {
    let import = use_state(App::import);
    view! {
        <section class="panel">
            <h2>"Settings file"</h2>
            <p>
                "Export the rules, settings and corrections for another site, "
                "or import a settings file or CONTENTdm2Flickr's config.php. An export never holds keys."
            </p>
            <div class="actions">
                <FileButton purpose=FileUse::Settings label="Import settings" />
                <CommandButton command=Command::ExportSettings label="Export settings" />
            </div>
            <Alert text=move || import.read().error.clone() />
            <p role="status">{move || import.read().status.clone()}</p>
            <Show when=move || import.read().status.is_some()>
                <CommandButton command=Command::UndoImport label="Undo" />
            </Show>
            <Messages messages=move || import.read().messages.clone() />
            <ShowLet some=move || import.read().offered_relay.clone() let:relay>
                <RelayConsent relay />
            </ShowLet>
            <For each=move || import.read().remarks.clone() key=RemarkGroup::clone let:group>
                <Remarks group />
            </For>
        </section>
    }
}

#[component]
pub fn RelayConsent(relay: String) -> impl IntoView {
    view! {
        <div class="message warning">
            <p>
                "The file names a relay (a go-between that fetches for Vitrine), "
                <code>{relay}</code>
                ". A relay sees your Flickr sign-in, so it is not used unless you know that it is your institution's."
            </p>
            <CommandButton command=Command::UseImportedRelay label="Use this relay" />
        </div>
    }
}

#[component]
fn Remarks(group: RemarkGroup) -> impl IntoView {
    let remarks = group.remarks.into_iter().map(|(line, remark)| {
        view! {
            <li>
                <span class="hint">{line}</span>
                {remark}
            </li>
        }
    });
    view! {
        <details open>
            <summary>{group.heading}</summary>
            <ul class="entries">{remarks.collect_view()}</ul>
        </details>
    }
}
