//! The On Flickr screen: an overview of the account, and a section for each thing that can be done with it.

mod news;
mod numbers;
mod overview;
mod report;
mod takedown;

use leptos::prelude::*;
use vitrine_app::state::{InboxState, OnFlickrState};
use vitrine_app::{Command, Screen, Section};

use self::news::News;
use self::numbers::NumbersTables;
use self::overview::Overview;
use self::report::{Report, ReportForm};
use self::takedown::Takedown;
use crate::parts::{CommandButton, Hint, Messages, Show};
use crate::publish::{Account, EarlierBatches};
use crate::settings::History;
use crate::store::{App, use_commands, use_state};

#[component]
pub fn OnFlickrScreen() -> impl IntoView {
    let (state, inbox) = (use_state(App::on_flickr), use_state(App::inbox));
    let section = use_state(|app| app.shell().section);
    let content = move || match section.get() {
        Section::Overview => view! { <Overview state inbox /> }.into_any(),
        Section::Inbox => view! { <News inbox /> }.into_any(),
        Section::Numbers => view! { <NumbersTables state /> }.into_any(),
        Section::Reports => view! { <Reports state /> }.into_any(),
        Section::History => view! { <Past /> }.into_any(),
        Section::Takedown => view! { <Takedown /> }.into_any(),
    };
    view! {
        <div class="heading">
            <h1>"On Flickr"</h1>
            <Account />
        </div>
        <Show when=move || state.read().is_signed_in fallback=SignedOut>
            <Sections section state inbox />
            <p class="busy" aria-live="polite">
                {move || state.read().busy.clone()}
            </p>
            <Messages messages=move || state.read().messages.clone() />
            {content}
        </Show>
    }
}

#[component]
fn Sections(
    section: Memo<Section>,
    state: Memo<OnFlickrState>,
    inbox: Memo<InboxState>,
) -> impl IntoView {
    let send = use_commands();
    let is_looking = move || inbox.read().progress.is_some();
    let look = move |_| {
        send.run(if is_looking() {
            Command::StopLooking
        } else {
            Command::LookForNews
        })
    };
    let link = move |own: Section| {
        view! {
            <a href=own.href() aria-current=move || (section.get() == own).then_some("true")>
                {own.name()}
            </a>
        }
    };
    view! {
        <div class="sections">
            <div class="tabs" role="group" aria-label="Sections">
                {Section::ALL.map(link)}
            </div>
            <div class="actions">
                <Show when=move || !state.read().charts.is_empty()>
                    <CommandButton command=Command::DownloadNumbers label="Download the numbers" />
                </Show>
                <button type="button" class="primary" on:click=look>
                    {move || if is_looking() { "Stop looking" } else { "Look for news" }}
                </button>
            </div>
        </div>
    }
}

#[component]
fn Reports(state: Memo<OnFlickrState>) -> impl IntoView {
    view! {
        <div class="errands">
            <ReportForm today=state.read_untracked().today.clone() />
            <section class="panel">
                <h2>"For your cataloguer"</h2>
                <Hint text="A row for each photo, with its record, its call number and its addresses on Flickr." />
                <div aria-live="polite">
                    <Messages messages=move || state.read().links_status.clone() />
                </div>
                <CommandButton command=Command::DownloadLinks label="Links for the catalogue" />
            </section>
        </div>
        <Report />
    }
}

#[component]
fn Past() -> impl IntoView {
    let last = use_state(|app| app.on_flickr().last_batch);
    view! {
        <ShowLet some=move || last.get() let:summary>
            <p>{summary} " " <a href=Screen::Publish.href()>"See its photos"</a></p>
        </ShowLet>
        <EarlierBatches is_open=true />
        <History history=use_state(App::history) is_open=true />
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
