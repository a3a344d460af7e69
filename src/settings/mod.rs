//! The Settings screen.

mod files;
mod ledger;
pub mod probes;
mod self_test;

use std::ops::RangeInclusive;

use leptos::prelude::*;
use vitrine_harvest::is_web_address;
use vitrine_publish::Settings;

use crate::parts::{Text, choice, hint, when};
use crate::publish;
use crate::state::app;
use crate::state::loading::Fetch;

pub fn screen() -> AnyView {
    view! {
        <h1>"Settings"</h1>
        <div class="columns">
            <div>
                {files::files()}
                {self_test::self_test()}
                {ledger::ledger()}
            </div>
            <div>
                <section class="panel"><h2>"Repository"</h2> {format()} {relay()}</section>
                <section class="panel"><h2>"Images"</h2> {size()} {template()}</section>
                <section class="panel"><h2>"Flickr"</h2> {when(|| app().keys.account().is_some(), publish::account)} {waiting_time()}</section>
            </div>
        </div>
        {hint(concat!("Vitrine ", env!("CARGO_PKG_VERSION"), ", under the MIT or the Apache 2.0 licence."))}
    }
    .into_any()
}

fn format() -> AnyView {
    let wanted = || app().settings.get().repository.metadata_prefix.clone();
    let formats = move || {
        let mut offered = app()
            .repository
            .connection()
            .map(|connection| connection.site.formats().to_vec())
            .unwrap_or_default();
        offered.extend(wanted().filter(|wanted| !offered.contains(wanted)));
        [(None, "Automatic".to_owned())]
            .into_iter()
            .chain(
                offered
                    .into_iter()
                    .map(|prefix| (Some(prefix.clone()), prefix)),
            )
            .collect()
    };
    let set = |prefix| {
        app()
            .settings
            .edit(|settings| settings.repository.metadata_prefix = prefix);
        app().listing.refresh(Fetch::Changes);
    };
    view! { {choice("format", "Metadata format", formats, wanted, set)} {hint("Qualified Dublin Core (oai_qdc, qdc) tells more fields apart than oai_dc.")} }.into_any()
}

fn relay() -> AnyView {
    let set = |text: &str| {
        if !text.is_empty()
            && !is_web_address(text)
            && !text.starts_with(['/', '.'])
            && text != "relay"
        {
            return Err("Give the relay's whole address, starting with https://. The old one is still in use.".into());
        }
        app()
            .settings
            .edit(|settings| text.clone_into(&mut settings.relay));
        follow_changes();
        Ok(())
    };
    checked(
        "relay",
        "Relay",
        "Needed only if your repository does not let web pages read it. A relay sees your Flickr sign-in, so use only your institution's own.",
        |settings| settings.relay.clone(),
        set,
    )
}

fn size() -> AnyView {
    let set = |text: &str| {
        number(text, Settings::SIZES).map(|size| {
            app()
                .settings
                .edit(|settings| settings.images.max_size = size)
        })
    };
    checked(
        "size",
        "Size limit in pixels",
        "The longer side. Pictures are never enlarged or cropped.",
        |settings| settings.size_limit().to_string(),
        set,
    )
}

fn template() -> AnyView {
    let set = |text: &str| {
        if !text.is_empty() && !is_web_address(text) && !text.starts_with('{') {
            return Err(
                "Start with https://, or with a field in braces that holds a whole address.".into(),
            );
        }
        app().settings.edit(|settings| {
            settings.images.template = Some(text.to_owned()).filter(|text| !text.is_empty())
        });
        app().listing.follow_image_settings();
        Ok(())
    };
    let about = "Only if images are not found by themselves. It may hold {alias}, {pointer}, {identifier}, {size} and any field, such as {dc:source}.";
    checked(
        "template",
        "Image address template",
        about,
        |settings| settings.images.template.clone().unwrap_or_default(),
        set,
    )
}

fn waiting_time() -> AnyView {
    let set = |text: &str| {
        number(text, Settings::WAITING_TIMES)
            .map(|time| app().settings.edit(|settings| settings.waiting_time = time))
    };
    let about = "How long an upload may take to appear on Flickr before it counts as lost. Less than 60 risks duplicates.";
    checked(
        "waiting-time",
        "Waiting time in seconds",
        about,
        |settings| settings.waiting_seconds().to_string(),
        set,
    )
}

/// Reaches the repository and its images anew.
fn follow_changes() {
    app().repository.follow_settings();
    app().listing.follow_image_settings();
}

/// A box whose text is taken when the user has finished, unless `set` refuses it.
fn checked(
    id: &'static str,
    label: &'static str,
    about: &'static str,
    get: fn(&Settings) -> String,
    set: fn(&str) -> Result<(), String>,
) -> AnyView {
    let refusal = RwSignal::new(None);
    let text = Text::new(
        id,
        label,
        move || get(&app().settings.get()),
        move |text| refusal.set(set(text.trim()).err()),
    );
    text.with(|text| {
        (text.hint, text.when_done, text.fault) = (
            about,
            true,
            Signal::derive(move || refusal.get().map(|reason| (reason, 0..0))),
        )
    })
    .view()
}

/// An empty box means the default.
fn number(text: &str, range: RangeInclusive<u32>) -> Result<Option<u32>, String> {
    match text.parse() {
        _ if text.is_empty() => Ok(None),
        Ok(number) if range.contains(&number) => Ok(Some(number)),
        _ => Err(format!(
            "Give a whole number from {} to {}. The old value is still in use.",
            range.start(),
            range.end()
        )),
    }
}
