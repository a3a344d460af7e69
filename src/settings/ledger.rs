//! Exporting and importing the signed-in account's ledger.

use leptos::prelude::*;
use vitrine_app::{Command, FileUse};

use crate::parts::{Alert, CommandButton, FileButton, Hint};
use crate::store::{App, use_state};

#[component]
pub fn LedgerFile() -> impl IntoView {
    let ledger = use_state(App::ledger);
    let signed_out = || view! { <Hint text="Each Flickr account has its own. Sign in to export or import it." /> };
    view! {
        <section class="panel">
            <h2>"Ledger and backup"</h2>
            <p>
                "The ledger is this browser's account of what was sent to Flickr. Vitrine avoids duplicates without "
                "it too, but with it a colleague's browser can tell edits on Flickr from changes in the repository. "
                "A backup holds the ledger and the settings, and is how a colleague takes over."
            </p>
            <Show when=move || ledger.read().is_signed_in fallback=signed_out>
                <div class="actions">
                    <FileButton purpose=FileUse::Backup label="Restore a backup" />
                    <CommandButton command=Command::DownloadBackup label="Download a backup" />
                </div>
                <div class="actions">
                    <FileButton purpose=FileUse::Ledger label="Import ledger" />
                    <CommandButton command=Command::ExportLedger label="Export ledger" />
                </div>
                <Hint text=move || ledger.read().holds.clone() />
                <Alert text=move || ledger.read().error.clone() />
                <p role="status">{move || ledger.read().status.clone()}</p>
            </Show>
        </section>
    }
}
