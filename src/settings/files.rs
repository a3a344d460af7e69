//! Importing and exporting the settings, and the report on an import.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use vitrine_flickr::legacy::LegacyToken;
use vitrine_publish::{Import, Settings};
use vitrine_rules::{Outcome, Remark, Secrets};

use crate::browser::files::{Chosen, download, text_of};
use crate::parts::{alert, button, file_input, hint, live, warning, when};
use crate::state::app;
use crate::state::keys::Keys;
use crate::state::loading::Fetch;

/// An import that has taken effect, and what undoing it restores.
#[derive(Clone)]
struct Done {
    name: String,
    import: Arc<Import>,
    /// That its encoding was guessed.
    guess: Option<String>,
    settings: Arc<Settings>,
    keys: Option<Keys>,
}

pub fn files() -> AnyView {
    let outcome: RwSignal<Option<Result<Done, String>>> = RwSignal::new(None);
    let open = move |files: Vec<Chosen>| {
        let Some(file) = files.into_iter().next() else {
            return;
        };
        spawn_local(async move { _ = outcome.try_set(Some(import(file).await)) });
    };
    let export = || {
        download(
            "vitrine.json",
            "application/json",
            &app().settings.now().export(),
        )
    };
    let done = move || outcome.get().and_then(Result::ok);
    view! {
        <section class="panel">
            <h2>"Settings file"</h2>
            <p>"Rules and settings are kept in this browser. Export them for a colleague, or import a settings file or CONTENTdm2Flickr's config.php. An export never holds keys."</p>
            <div class="actions">{file_input("Import settings", false, open)} {button("", "Export settings", export)}</div>
            {live(move || alert(outcome.get().and_then(Result::err)))}
            <p role="status">{live(move || done().map(|done| format!("Imported “{}”.", done.name)))}</p>
            {live(move || done().map(|done| untrack(|| report(done, move || outcome.set(None)))))}
        </section>
    }
    .into_any()
}

async fn import(file: Chosen) -> Result<Done, String> {
    let (name, bytes) = (file.name(), file.read(Settings::MAX_FILE_BYTES).await?);
    let settings = app().settings.now();
    let import = text_of(&bytes).and_then(|(text, guess)| {
        Ok((
            settings.import(&text).map_err(|error| error.to_string())?,
            guess,
        ))
    });
    let (import, guess) = import.map_err(|reason| {
        format!("“{name}” was not imported, and your settings are as they were. {reason}")
    })?;
    replace(import.settings.clone());
    let keys = take_secrets(&import.secrets);
    Ok(Done {
        name,
        import: Arc::new(import),
        guess,
        settings,
        keys,
    })
}

fn replace(settings: Settings) {
    let before = app().settings.now();
    app().settings.edit(|current| *current = settings.clone());
    if (&before.repository.url, &before.relay) != (&settings.repository.url, &settings.relay) {
        app().repository.follow_settings();
    }
    let is_from_repository = app()
        .listing
        .origin
        .read_untracked()
        .as_ref()
        .is_some_and(|origin| origin.site().is_some());
    if before.repository.url != settings.repository.url && is_from_repository {
        app().listing.browse();
    } else if before.repository.metadata_prefix != settings.repository.metadata_prefix {
        app().listing.refresh(Fetch::Changes);
    }
    app().listing.follow_image_settings();
}

/// Gives the keys as they were, if the file's were taken. A working sign-in is never replaced.
fn take_secrets(secrets: &Secrets) -> Option<Keys> {
    let before = app().keys.now();
    (before.account.is_none() && *secrets != Secrets::default()).then(|| {
        app().keys.edit(|keys| {
            secrets
                .api_key
                .iter()
                .for_each(|key| key.expose().clone_into(&mut keys.api_key));
            secrets
                .api_secret
                .iter()
                .for_each(|secret| secret.expose().clone_into(&mut keys.api_secret));
            keys.old_token = secrets
                .token
                .as_ref()
                .map(|token| LegacyToken(token.expose().to_owned()));
        });
        before
    })
}

fn report(done: Done, close: impl Fn() + 'static) -> AnyView {
    let Done {
        import,
        guess,
        settings,
        keys,
        ..
    } = done;
    let ignored_keys = keys.is_none() && import.secrets != Secrets::default();
    let undo = move || {
        replace(Settings::clone(&settings));
        keys.iter()
            .for_each(|before| app().keys.edit(|keys| keys.clone_from(before)));
        close();
    };
    view! {
        {button("", "Undo", undo)}
        {guess.map(warning)}
        {(!import.replaced.is_empty()).then(|| warning(format!("This replaced or removed your rules for: {}. Undo it here before you go on, if that was not meant.", import.replaced.join(", ").replace('*', "collections with none of their own"))))}
        {import.relay.clone().map(consent)}
        {ignored_keys.then(|| warning("The file's Flickr keys were not taken, because you are signed in. To use them, choose “Forget keys” and import it again."))}
        {import.left_out.iter().map(hint).collect_view()}
        {Outcome::ALL.map(|outcome| remarks(outcome, &import.report))}
    }
    .into_any()
}

fn consent(relay: String) -> AnyView {
    let relay = StoredValue::new(relay);
    let question = move || {
        let agree = move || {
            app()
                .settings
                .edit(|settings| settings.relay = relay.get_value());
            super::follow_changes();
        };
        view! {
            <div class="message warning">
                <p>"The file names a relay, " <code>{relay.get_value()}</code> ". A relay sees your Flickr sign-in, so it is not used unless you know that it is your institution's."</p>
                {button("", "Use this relay", agree)}
            </div>
        }
        .into_any()
    };
    when(
        move || app().settings.get().relay != *relay.read_value(),
        question,
    )
}

fn remarks(outcome: Outcome, report: &[Remark]) -> Option<AnyView> {
    let remark = |remark: &Remark| view! { <li><span class="hint">{format!("Line {}: ", remark.line)}</span> {remark.message.clone()}</li> };
    let remarks: Vec<_> = report
        .iter()
        .filter(|remark| remark.outcome == outcome)
        .map(remark)
        .collect();
    let heading = format!("{} ({})", outcome.heading(), remarks.len());
    (!remarks.is_empty()).then(|| view! { <details open><summary>{heading}</summary> <ul class="entries">{remarks}</ul></details> }.into_any())
}
