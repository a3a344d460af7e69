//! Backups, and the signed-in account's ledger as a file.

use leptos::prelude::*;
use vitrine_app::{Command, FileUse};

use super::files::RelayConsent;
use crate::parts::{Alert, CommandButton, FileButton, Hint, Show};
use crate::store::{App, use_state};

#[component]
pub fn Backup() -> impl IntoView {
    let backup = use_state(App::backup);
    view! {
        <section class="panel">
            <h2>"Backup"</h2>
            <p>
                "One file holds everything but your keys. Restoring it adds what this browser lacks, "
                "and never removes newer work."
            </p>
            <div class="actions">
                <CommandButton command=Command::DownloadBackup label="Download a backup" />
                <FileButton purpose=FileUse::Backup label="Restore a backup" />
            </div>
            <Hint text=move || Some(backup.read().in_no_backup.clone()) />
            <Alert text=move || backup.read().error.clone() />
            <p role="status">{move || backup.read().status.clone()}</p>
            <ShowLet some=move || backup.read().offered_relay.clone() let:relay>
                <RelayConsent relay />
            </ShowLet>
            <Show when=move || backup.read().is_signed_in>
                <div class="aside apart">
                    <p class="hint">
                        "The ledger alone is this browser's account of what was sent to Flickr. "
                        {move || backup.read().ledger.clone()}
                    </p>
                    <div class="actions">
                        <CommandButton
                            class="quiet"
                            command=Command::ExportLedger
                            label="Export ledger"
                        />
                        <FileButton class="quiet" purpose=FileUse::Ledger label="Import ledger" />
                    </div>
                </div>
            </Show>
        </section>
    }
}
