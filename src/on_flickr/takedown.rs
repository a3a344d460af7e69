//! Finds any photo of the account, so that it can be taken down with no record at hand.

use leptos::prelude::*;
use vitrine_app::state::FoundPhoto;

use crate::parts::{Controls, Hint, OutsideLink, Picture, TextField};
use crate::store::{App, use_reader, use_state};

#[component]
pub fn Takedown() -> impl IntoView {
    let (text, edition, read) = (
        RwSignal::new(String::new()),
        use_state(App::account_edition),
        use_reader(),
    );
    let found =
        Memo::new(move |_| edition.with(|_| read(&|app| app.photos_matching(&text.read()))));
    let none = move || {
        (found.read().is_empty() && !text.read().trim().is_empty())
            .then(|| "No photo of this account has that.".to_owned())
    };
    let entry = |FoundPhoto {
                     title,
                     about,
                     url,
                     thumbnail,
                     controls,
                 }| {
        view! {
            <li class="reviewed">
                <Picture thumbnail />
                <div class="words">
                    <OutsideLink url label=title />
                    " "
                    {about}
                    <div class="actions">
                        <Controls controls />
                    </div>
                </div>
            </li>
        }
    };
    view! {
        <section class="panel takedown">
            <h2>"Take a photo down"</h2>
            <TextField
                id="find-photo"
                label="Its Flickr link, title or identifier"
                value=text
                on_change=move |typed| text.set(typed)
            />
            <div aria-live="polite">
                <Hint text=none />
            </div>
            <ul class="entries">
                <For
                    each=move || found.get()
                    key=|photo| (photo.url.clone(), photo.about.clone())
                    children=entry
                />
            </ul>
        </section>
    }
}
