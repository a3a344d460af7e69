//! The On Flickr screen: how the photos are doing, what visitors have added, and the batches so far.

mod news;
mod numbers;
mod report;
mod takedown;

use leptos::prelude::*;
use vitrine_app::state::OnFlickrState;
use vitrine_app::{Command, Screen};

use self::news::News;
use self::numbers::{Charts, NumbersTables};
use self::report::{Report, ReportForm};
use self::takedown::Takedown;
use crate::parts::{CommandButton, Hint, Messages, Show};
use crate::publish::{Account, EarlierBatches};
use crate::store::{App, use_state};

#[component]
pub fn OnFlickrScreen() -> impl IntoView {
    let (state, inbox) = (use_state(App::on_flickr), use_state(App::inbox));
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
            <div class="heading">
                <div>
                    <Show when=has_photos>
                        <p class="tally">{move || state.read().summary.clone()}</p>
                    </Show>
                    <Hint text=move || state.read().read_at.clone() />
                </div>
                <div class="actions">
                    <CommandButton
                        class="quiet"
                        command=Command::ReadNumbers
                        label="Read the numbers again"
                    />
                    <Show when=has_photos>
                        <CommandButton
                            command=Command::DownloadNumbers
                            label="Download the numbers"
                        />
                    </Show>
                </div>
            </div>
            <Show when=has_photos>
                <Charts state />
                <Errands state />
                <Report />
                <Takedown />
            </Show>
            <Show when=move || has_photos() || inbox.read().has_news>
                <News inbox />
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
fn Errands(state: Memo<OnFlickrState>) -> impl IntoView {
    view! {
        <div class="errands">
            <section class="panel">
                <h2>"Earlier uploads"</h2>
                <Hint text=move || Some(state.read().unmatched.clone()) />
                <CommandButton command=Command::MatchEarlierUploads label="Match earlier uploads" />
            </section>
            <section class="panel">
                <h2>"For your cataloguer"</h2>
                <Hint text="A row for each photo, with its record, its call number and its addresses on Flickr." />
                <div aria-live="polite">
                    <Messages messages=move || state.read().links_status.clone() />
                </div>
                <CommandButton command=Command::DownloadLinks label="Links for the catalogue" />
            </section>
            <ReportForm today=state.read_untracked().today.clone() />
        </div>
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
