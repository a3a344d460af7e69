//! The Publish screen: signing in, the choices, the review and the run.

mod account;
mod albums;
mod batch;
mod batch_lines;
mod choices;
mod comparison;
mod earlier_batches;
mod finding;
mod review;
mod sign_in;
mod upkeep;

use leptos::prelude::*;
use vitrine_app::Command;

pub use self::account::Account;
use self::batch::Batch;
use self::batch_lines::BatchLines;
use self::choices::Choices;
pub use self::earlier_batches::EarlierBatches;
use self::review::Review;
use self::sign_in::SignIn;
use crate::parts::{CommandButton, Controls, Messages, SheetQuestion, Show};
use crate::store::{App, use_state};

#[component]
pub fn PublishScreen() -> impl IntoView {
    let sign_in = use_state(App::sign_in);
    view! {
        <div class="heading">
            <h1>"Publish to Flickr"</h1>
            <Account />
        </div>
        <Show when=move || sign_in.read().is_needed fallback=Publishing>
            <SignIn sign_in />
        </Show>
    }
}

#[component]
fn Publishing() -> impl IntoView {
    let (publish, review, batch) = (
        use_state(App::publish),
        use_state(App::review),
        use_state(App::batch),
    );
    let has_batch = move || batch.read().is_some();
    let shown_batch = Memo::new(move |_| batch.get().unwrap_or_default());
    let shown_review = Memo::new(move |_| review.get().unwrap_or_default());
    view! {
        <Messages messages=move || publish.read().messages.clone() />
        <SheetQuestion />
        <div class="checking">
            <p class="busy" aria-live="polite">
                {move || publish.read().busy.clone()}
            </p>
            <Controls controls=move || publish.read().cancel.clone() button_class="quiet" />
        </div>
        <Show when=move || review.read().is_some()>
            <Review review=shown_review />
        </Show>
        <div class="publishing">
            <Show when=has_batch>
                <Batch batch=shown_batch />
            </Show>
            <Show when=move || publish.read().shows_choices>
                <Choices />
            </Show>
            <Show when=has_batch>
                <BatchLines batch=shown_batch />
            </Show>
        </div>
        <Show when=move || publish.read().shows_choices>
            <EarlierBatches is_open=false />
            <Show when=move || publish.read().advises_backup>
                <BackupAdvice />
            </Show>
        </Show>
    }
}

#[component]
fn BackupAdvice() -> impl IntoView {
    view! {
        <div class="message backup">
            <p>
                "This browser has not promised to keep your rules and its record of what was published. "
                "Safari erases them after seven days away."
            </p>
            <div class="actions">
                <CommandButton command=Command::DownloadBackup label="Download a backup" />
            </div>
        </div>
    }
}
