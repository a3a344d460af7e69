//! "Leave this computer", and the page that is left afterwards.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::platform::FocusTarget;
use vitrine_app::state::Farewell as FarewellState;

use crate::browser::page;
use crate::parts::{Alert, CommandButton, Messages, OutsideLink, Show};
use crate::store::{App, use_state};

#[component]
pub fn Leaving() -> impl IntoView {
    let leaving = use_state(App::leaving);
    let offer = || view! { <CommandButton command=Command::AskToLeave(true) label="Leave this computer…" /> };
    view! {
        <section class="panel">
            <h2>"This computer"</h2>
            <p>
                "Signing out keeps your API key and your work here. On a computer that others will use, "
                "erase them."
            </p>
            <Show when=move || leaving.read().is_some() fallback=offer>
                <p id=page::focus_id(FocusTarget::Leaving) tabindex="-1">
                    <strong>
                        "Erase your keys, decisions, ledger and records from this browser?"
                    </strong>
                    " Nothing changes on Flickr or in the team folder."
                </p>
                <Messages messages=move || leaving.get().unwrap_or_default().messages />
                <div class="actions">
                    <CommandButton
                        class="primary"
                        command=Command::DownloadBackup
                        label="Save a backup first"
                    />
                    <CommandButton class="danger" command=Command::Leave label="Erase everything" />
                    <CommandButton
                        class="quiet"
                        command=Command::AskToLeave(false)
                        label="Cancel"
                    />
                </div>
            </Show>
        </section>
    }
}

#[component]
pub fn Farewell(farewell: Memo<FarewellState>) -> impl IntoView {
    view! {
        <main id=page::focus_id(FocusTarget::Content) class="start" tabindex="-1">
            <h1>{move || farewell.read().heading}</h1>
            <Alert text=move || farewell.read().error.clone() />
            <Show when=move || farewell.read().is_done>
                <p>
                    "Flickr still counts Vitrine among the apps that may use your account. To revoke that, open "
                    <OutsideLink url=farewell.get().revoking label="your account's list of apps" />
                    " and remove its permission. Colleagues with the same API key must then sign in again."
                </p>
                <p>
                    "Files that you downloaded, such as backups, are still on this computer. You can close this tab."
                </p>
            </Show>
        </main>
    }
}
