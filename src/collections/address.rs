//! Asks where the records are: at an address, in saved files, or among the samples.

use leptos::prelude::*;
use leptos::task::spawn_local;
use vitrine_harvest::Diagnosis;

use crate::browser::page;
use crate::parts::{Text, alert, button, file_input, folded, hint, live, text_to_copy, when};
use crate::state::app;
use crate::state::listing::Origin;
use crate::state::repository::Link;

pub fn address() -> AnyView {
    let repository = app().repository;

    let error = RwSignal::new(None);
    let is_new = move || app().settings.get().repository.url.is_empty();
    let is_connected = move || repository.connection().is_some();
    // A repository that gives no name goes by its host, which the address already shows.
    let name = move || {
        let site = &repository.connection()?.site;
        Some(site.name().to_owned()).filter(|name| {
            !name.is_empty() && !site.host_names().iter().any(|host| name.ends_with(host))
        })
    };
    view! {
        <h1>{live(move || name().unwrap_or_else(|| if is_new() { "Bring your collections to Flickr" } else { "Collections" }.into()))}</h1>
        {when(is_new, steps)}
        <div class="source">
            {form("primary")}
            <div class="actions">
                {saved_records(error)}
                {when(move || !is_connected(), || button("quiet", "Try sample records", || app().listing.open(Origin::Samples)))}
            </div>
        </div>
        {when(move || !is_connected(), || hint("Any address of your digital collections will do: the home page, an item or the OAI-PMH address."))}
        {live(move || alert(error.get()))}
        <p class="busy" role="status">{live(move || matches!(repository.link.get(), Link::Connecting).then_some("Looking for a way into the repository…"))}</p>
        {live(move || match repository.link.get() {
            Link::Failed(diagnosis) => Some(failure(&diagnosis)),
            _ => None,
        })}
    }
    .into_any()
}

/// `class` is its button's.
pub fn form(class: &'static str) -> AnyView {
    let typed = RwSignal::new(app().settings.now().repository.url.clone());
    let field = Text::new(
        "address",
        "Repository address",
        move || typed.get(),
        move |text| typed.set(text),
    );
    let connect = move |event: leptos::ev::SubmitEvent| {
        event.prevent_default();
        app().repository.connect_to(typed.get_untracked());
    };
    view! {
        <form class="inline" on:submit=connect>
            {field.with(|text| text.placeholder = "https://digital.library.example").view()}
            <button type="submit" class=class>"Connect"</button>
        </form>
    }
    .into_any()
}

pub fn saved_records(error: RwSignal<Option<String>>) -> AnyView {
    file_input("Open saved records", true, move |files| {
        error.set(None);
        spawn_local(async move { _ = error.try_set(app().listing.open_files(files).await.err()) });
    })
}

fn steps() -> AnyView {
    let step = |title: &'static str, text: &'static str| view! { <li><strong>{title}</strong> {text}</li> };
    view! {
        <ol class="steps">
            {step("Choose", "Paste the address of your CONTENTdm or other OAI-PMH site, and tick the records you want.")}
            {step("Preview", "See each photo's title, description and tags as Flickr will show them.")}
            {step("Publish", "Sign in with a Flickr API key. Photos stay private until you say otherwise.")}
        </ol>
    }
    .into_any()
}

fn failure(diagnosis: &Diagnosis) -> AnyView {
    let request = diagnosis.request_to_it(&page::origin());
    view! {
        <div class="message error">
            <p role="alert"><strong>{diagnosis.to_string()}</strong> " " {diagnosis.fix()}</p>
            {request.map(|text| folded("A message for your IT department", move || text_to_copy("Message", text.clone())))}
        </div>
    }
    .into_any()
}
