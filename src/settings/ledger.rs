//! Exporting and importing the signed-in account's ledger.

use leptos::prelude::*;
use leptos::task::spawn_local;
use vitrine_publish::Ledger;

use crate::browser::files::{Chosen, certain_text_of, download};
use crate::parts::{alert, button, file_input, hint, live, when};
use crate::state::app;
use crate::words::count;

pub fn ledger() -> AnyView {
    let is_signed_in = || app().keys.account().is_some();
    view! {
        <section class="panel">
            <h2>"Ledger"</h2>
            <p>"The ledger is this browser's account of what was sent to Flickr. Vitrine avoids duplicates without it too, but with it a colleague's browser can tell edits on Flickr from changes in the repository."</p>
            {when(is_signed_in, transfer)}
            {when(move || !is_signed_in(), || hint("Each Flickr account has its own. Sign in to export or import it."))}
        </section>
    }
    .into_any()
}

fn transfer() -> AnyView {
    let (publisher, outcome) = (app().publisher, RwSignal::new(None));
    let export = move || {
        spawn_local(async move {
            match (publisher.side_session().await, app().keys.now().account) {
                (Ok(session), Some(account)) => download(
                    "vitrine-ledger.json",
                    "application/json",
                    &session.ledger().export(&account.id),
                ),
                (opened, _) => _ = outcome.try_set(opened.err().map(Err)),
            }
        });
    };
    let import = move |files: Vec<Chosen>| {
        let Some(file) = files.into_iter().next() else {
            return;
        };
        spawn_local(async move {
            let import = async {
                publisher
                    .import_ledger(&certain_text_of(&file.read(Ledger::MAX_FILE_BYTES).await?)?)
                    .await
            };
            outcome.try_set(Some(import.await));
        });
    };
    let holds = move || {
        publisher.ledger_edition.track();
        publisher.session().map(|session| {
            hint(format!(
                "It lists {} as published.",
                count(session.ledger().published(), "photo")
            ))
        })
    };
    view! {
        <div class="actions">{file_input("Import ledger", false, import)} {button("", "Export ledger", export)}</div>
        {live(holds)}
        {live(move || alert(outcome.get().and_then(Result::err)))}
        <p role="status">{live(move || outcome.get().and_then(Result::ok).map(|added| format!("Added {} to the ledger.", count(added, "photo"))))}</p>
    }
    .into_any()
}
