//! The On Flickr screen: how the photos are doing, what visitors have added, and the batches so far.

mod news;
mod numbers;

use leptos::prelude::*;
use vitrine_app::{Command, Screen};

use self::news::News;
use self::numbers::{Charts, NumbersTables};
use crate::parts::{CommandButton, Messages, Show};
use crate::publish::{Account, EarlierBatches};
use crate::store::{App, use_state};

#[component]
pub fn OnFlickrScreen() -> impl IntoView {
    let state = use_state(App::on_flickr);
    let has_photos = move || !state.read().charts.is_empty();
    view! {
        <div class="heading">
            <h1>"On Flickr"</h1>
            <Account />
        </div>
        <Show when=move || state.read().is_signed_in fallback=SignedOut>
            <p class="busy" aria-live="polite">
                {move || state.read().busy.clone()}
            </p>
            <Messages messages=move || state.read().messages.clone() />
            <Show when=has_photos>
                <div class="heading">
                    <p class="tally">{move || state.read().summary.clone()}</p>
                    <CommandButton command=Command::DownloadNumbers label="Download the numbers" />
                </div>
                <Charts state />
            </Show>
            <Show when=move || has_photos() || state.read().has_news>
                <News state />
            </Show>
            <Show when=has_photos>
                <NumbersTables state />
            </Show>
            <ShowLet some=move || state.read().last_batch.clone() let:summary>
                <section class="panel">
                    <h2>"Batches"</h2>
                    <p>{summary} " " <a href=Screen::Publish.href()>"See its photos"</a></p>
                </section>
            </ShowLet>
            <EarlierBatches is_open=true />
        </Show>
    }
}

#[component]
fn SignedOut() -> impl IntoView {
    view! {
        <div class="empty">
            <p>
                "Once you have signed in, this shows how often your photos are seen, and what visitors say about them."
            </p>
            <div class="actions">
                <a class="button primary" href=Screen::Publish.href()>
                    "Go to the sign-in"
                </a>
            </div>
        </div>
    }
}
