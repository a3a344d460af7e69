//! A picture that gives way to a blank mount if it is missing.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::state::Thumbnail;

use crate::store::{use_commands, use_state};

#[component]
pub fn Picture(#[prop(into)] thumbnail: Signal<Option<Thumbnail>>) -> impl IntoView {
    let failed = RwSignal::new(None);
    let thumbnail = Memo::new(move |_| thumbnail.get());
    let send = use_commands();
    Effect::new(move || {
        if let Some(Thumbnail { url, .. }) = thumbnail.get().filter(Thumbnail::is_of_file) {
            send.run(Command::WantThumbnail(url.clone(), true));
            on_cleanup(move || _ = send.try_run(Command::WantThumbnail(url, false)));
        }
    });
    let shown = use_state(move |app| {
        let thumbnail = thumbnail.get()?;
        Some(Thumbnail {
            url: app.thumbnail_address(&thumbnail.url)?,
            ..thumbnail
        })
        .filter(|shown| failed.read().as_ref() != Some(shown))
    });
    // Each address gets an element of its own, since an old one would go on showing the last picture while it loads.
    let image = move |thumbnail: Thumbnail| {
        let (src, crossorigin) = (
            thumbnail.url.clone(),
            thumbnail.is_relayed.then_some("anonymous"),
        );
        let give_up = move |_| drop(failed.try_set(Some(thumbnail.clone())));
        view! { <img crossorigin=crossorigin src=src alt="" decoding="async" on:error=give_up /> }
    };
    view! {
        <span class="mount" class:blank=move || shown.read().is_none()>
            <For each=move || shown.get() key=Thumbnail::clone children=image />
        </span>
    }
}
