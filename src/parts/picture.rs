//! A picture that gives way to a blank mount if it is missing.

use leptos::prelude::*;
use vitrine_app::state::Thumbnail;

#[component]
pub fn Picture(#[prop(into)] thumbnail: Signal<Option<Thumbnail>>) -> impl IntoView {
    let failed = RwSignal::new(None);
    let shown = Memo::new(move |_| {
        thumbnail
            .get()
            .filter(|thumbnail| failed.read().as_ref() != Some(thumbnail))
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
