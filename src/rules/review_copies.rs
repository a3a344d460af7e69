//! The review copy in the making, and the approval of those that were made.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use vitrine_app::LaterCommand;
use vitrine_app::state::CopyState;

use crate::parts::{Folded, LaterButton, Messages, Show, TextField};
use crate::store::{App, use_later_commands, use_reader, use_state};

#[component]
pub fn ReviewCopies() -> impl IntoView {
    let (state, read) = (use_state(App::review_copies), use_reader());
    let edition = Memo::new(move |_| state.read().edition.clone());
    let copies = Memo::new(move |_| edition.with(|_| read(&App::copies)));
    view! {
        <div class="outcome" aria-live="polite">
            <ShowLet some=move || state.read().busy.clone() let:busy>
                <p class="busy">{busy}</p>
            </ShowLet>
            <Show when=move || state.read().busy.is_some()>
                <LaterButton class="quiet" command=LaterCommand::StopReviewCopy label="Stop" />
            </Show>
            <Messages messages=move || state.read().messages.clone() />
        </div>
        <Show when=move || !copies.read().is_empty()>
            <section class="copies" aria-label="Review copies">
                <For each=move || copies.get().into_iter().take(1) key=CopyState::clone let:copy>
                    <OneCopy copy />
                </For>
                <Show when=move || { copies.read().len() > 1 }>
                    <Folded summary="Earlier review copies">
                        <For
                            each=move || copies.get().into_iter().skip(1)
                            key=CopyState::clone
                            let:copy
                        >
                            <OneCopy copy />
                        </For>
                    </Folded>
                </Show>
            </section>
        </Show>
    }
}

#[component]
fn OneCopy(copy: CopyState) -> impl IntoView {
    let (
        send,
        name,
        CopyState {
            code,
            about,
            approval,
        },
    ) = (use_later_commands(), RwSignal::new(String::new()), copy);
    let (id, take_back) = (
        format!("approved-{code}"),
        LaterCommand::Approve {
            code: code.clone(),
            by: None,
        },
    );
    let approve = move |event: SubmitEvent| {
        event.prevent_default();
        send.run(LaterCommand::Approve {
            code: code.clone(),
            by: Some(name.get()),
        });
    };
    let answer = match approval {
        Some(approval) => view! {
            <span class="badge good">{approval}</span>
            <LaterButton class="quiet" command=take_back label="Take the approval back" />
        }
        .into_any(),
        None => view! {
            <TextField id label="Approved by" value=name on_change=move |typed| name.set(typed) />
            <button type="submit" disabled=move || name.read().trim().is_empty()>
                "Record the approval"
            </button>
        }
        .into_any(),
    };
    view! {
        <form class="copy" on:submit=approve>
            <span>{about}</span>
            {answer}
        </form>
    }
}
