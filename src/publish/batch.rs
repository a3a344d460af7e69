//! How the batch stands, and the buttons that steer it.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::platform::FocusTarget;
use vitrine_app::state::{BatchState, GoPublicOffer, ProgressBar};

use crate::browser::page::focus_id;
use crate::parts::{CommandButton, FolderButton, Hint, Messages, OutsideLink, Show, Warning};
use crate::store::use_commands;

#[component]
pub fn Batch(batch: Memo<BatchState>) -> impl IntoView {
    let go_public = Memo::new(move |_| batch.read().go_public.clone());
    view! {
        <section
            class="panel run"
            id=focus_id(FocusTarget::Run)
            tabindex="-1"
            aria-labelledby="run-title"
        >
            <h2 id="run-title">{move || batch.read().heading.clone()}</h2>
            <p class="headline" role="status">
                {move || batch.read().status.clone()}
            </p>
            <Show when=move || batch.read().progress.is_some()>
                <Progress bar=move || batch.read().progress.clone().unwrap_or_default() />
            </Show>
            <Warning text=move || batch.read().warning.clone() />
            <Actions batch />
            <Show when=move || batch.read().unconfirmed.is_some()>
                <Unconfirmed text=move || batch.read().unconfirmed.clone() />
            </Show>
            <Show when=move || batch.read().doubted.is_some()>
                <div class="message warning">
                    <p>{move || batch.read().doubted.clone()}</p>
                    <div class="actions">
                        <CommandButton
                            command=Command::AcceptPicture(None)
                            label="I have looked: send them all the same"
                        />
                    </div>
                </div>
            </Show>
            <ShowLet some=move || go_public.get() let:offer>
                <GoPublic offer />
            </ShowLet>
        </section>
    }
}

#[component]
fn Progress(#[prop(into)] bar: Signal<ProgressBar>) -> impl IntoView {
    view! {
        <progress
            aria-label="Photos done"
            max=move || bar.read().max
            value=move || bar.read().value
        />
        <p class="hint">{move || bar.read().text.clone()}</p>
    }
}

#[component]
fn Actions(batch: Memo<BatchState>) -> impl IntoView {
    let send = use_commands();
    let photostream = Memo::new(move |_| batch.read().photostream.clone());
    view! {
        <div class="actions">
            <Show when=move || batch.read().is_running>
                <button
                    type="button"
                    aria-disabled=move || batch.read().is_pausing.to_string()
                    on:click=move |_| send.run(Command::Pause)
                >
                    "Pause"
                </button>
            </Show>
            <Show when=move || batch.read().needs_folder>
                <FolderButton />
            </Show>
            <Show when=move || batch.read().can_resume>
                <CommandButton class="primary" command=Command::Resume label="Resume" />
            </Show>
            <ShowLet some=move || batch.read().retry let:label>
                <CommandButton command=Command::Retry(None) label />
            </ShowLet>
            <ShowLet some=move || batch.read().undo.clone() let:id>
                <CommandButton command=Command::ReviewUndo(id) label="Undo this batch" />
            </ShowLet>
            <Show when=move || batch.read().has_receipt>
                <CommandButton
                    command=Command::DownloadReceipt(None)
                    label="Download the receipt"
                />
            </Show>
            <CommandButton class="quiet" command=Command::DownloadReport label="Download report" />
            <ShowLet some=move || photostream.get() let:url>
                <OutsideLink url label="Your photostream" />
            </ShowLet>
        </div>
    }
}

#[component]
fn Unconfirmed(#[prop(into)] text: Signal<Option<String>>) -> impl IntoView {
    view! {
        <div class="message warning">
            <p>{text}</p>
            <div class="actions">
                <CommandButton command=Command::Resume label="Look for them again" />
                <CommandButton
                    command=Command::SendAgain(None)
                    label="They are not there: send them again"
                />
            </div>
        </div>
    }
}

#[component]
fn GoPublic(offer: GoPublicOffer) -> impl IntoView {
    if !offer.is_asking {
        return view! {
            <div class="actions">
                <CommandButton
                    command=Command::AskToGoPublic(true)
                    label="Make this batch public…"
                />
                <Hint text="Once you have looked them over on Flickr." />
            </div>
        }
        .into_any();
    }
    view! {
        <div class="message warning">
            <p id=focus_id(FocusTarget::GoPublicQuestion) tabindex="-1">
                <strong>{offer.question}</strong>
            </p>
            <Messages messages=Vec::from_iter(offer.warning) />
            <div class="actions">
                <CommandButton
                    class="primary"
                    command=Command::GoPublic
                    label=offer.confirm_label
                />
                <CommandButton class="quiet" command=Command::AskToGoPublic(false) label="Cancel" />
            </div>
        </div>
    }
    .into_any()
}
