//! What surrounds every screen: the name, the navigation, notices and the footer.

use leptos::prelude::*;
use vitrine_app::platform::FocusTarget;
use vitrine_app::{Command, Preference, Screen};

use crate::browser::page;
use crate::collections::CollectionsScreen;
use crate::later_screens::LaterScreens;
use crate::parts::{Notice, OutsideLink, Show};
use crate::settings::Farewell;
use crate::store::{App, use_commands, use_state};

#[component]
pub fn Shell() -> impl IntoView {
    let farewell = use_state(App::farewell);
    view! {
        <Show when=move || farewell.read().is_some() fallback=Screens>
            <Farewell farewell=Memo::new(move |_| farewell.get().unwrap_or_default()) />
        </Show>
    }
}

#[component]
fn Screens() -> impl IntoView {
    let banners = use_state(App::banners);
    let shell = use_state(App::shell);
    let screen = Memo::new(move |_| shell.read().screen);
    Effect::new(move || {
        if let Some(screen) = screen.get() {
            page::remove_loading_message();
            page::set_title(&format!("{} · Vitrine", screen.name()));
        }
    });
    view! {
        <Masthead screen practice_gallery=move || shell.read().practice_gallery.clone() />
        <Checklist steps=Memo::new(move |_| shell.read().checklist.clone()) />
        <main id=page::focus_id(FocusTarget::Content) tabindex="-1">
            <For each=move || 0..banners.read().len() key=|at| *at let:at>
                <Notice banner=move || banners.read().get(at).cloned().unwrap_or_default() />
            </For>
            <ShowLet some=move || shell.read().batch_reminder.clone() let:reminder>
                <p class="message">
                    {reminder} <a href=Screen::Publish.href()>"See its progress"</a>
                </p>
            </ShowLet>
            <Show when=move || screen.get() == Some(Screen::Collections)>
                <CollectionsScreen />
            </Show>
            <LaterScreens screen />
        </main>
        <Footer in_no_backup=move || {
            shell.read().in_no_backup.clone().filter(|_| screen.get() != Some(Screen::Settings))
        } />
    }
}

#[component]
fn Masthead(
    screen: Memo<Option<Screen>>,
    #[prop(into)] practice_gallery: Signal<Option<String>>,
) -> impl IntoView {
    let skip = |_| page::focus(page::focus_id(FocusTarget::Content));
    let current = move |tab| move || (screen.get() == Some(tab)).then_some("page");
    view! {
        // Until the preset is read, its banner could still push the links away from under a click.
        <header class="masthead" hidden=move || screen.get().is_none()>
            <button type="button" class="skip" on:click=skip>
                "Skip to the content"
            </button>
            <ShowLet some=practice_gallery let:url>
                <p class="practice">
                    <strong>"This is practice. "</strong>
                    "The library and its Flickr are imitations on this computer. "
                    <OutsideLink url label="See what has arrived" />
                </p>
            </ShowLet>
            <div class="bar">
                <span class="brand">"Vitrine"</span>
                <nav aria-label="Screens">
                    <For each=|| Screen::ALL key=|tab| tab.name() let:tab>
                        <a href=tab.href() aria-current=current(tab)>
                            {tab.name()}
                        </a>
                    </For>
                </nav>
                <a class="guide" href=move || screen.get().map(Screen::guide) target="_blank">
                    "Guide"
                </a>
            </div>
        </header>
    }
}

#[component]
fn Checklist(steps: Memo<Vec<(&'static str, bool)>>) -> impl IntoView {
    let send = use_commands();
    let step = move |(label, is_done): (&'static str, bool)| {
        let is_next =
            move || steps.read().iter().find(|(_, is_done)| !is_done) == Some(&(label, false));
        view! {
            <li class:done=is_done aria-current=move || is_next().then_some("step")>
                {label}
                <span class="unseen">{is_done.then_some(": done")}</span>
            </li>
        }
    };
    let close = move |_| {
        send.run(Command::Prefer(Preference::NoChecklist, true));
        page::focus(page::focus_id(FocusTarget::Content));
    };
    view! {
        <Show when=move || !steps.read().is_empty()>
            <aside class="checklist" aria-label="First steps">
                <ol>
                    <For each=move || steps.get() key=|step| *step children=step />
                </ol>
                <button
                    type="button"
                    class="icon delete"
                    aria-label="Close the first steps"
                    on:click=close
                />
            </aside>
        </Show>
    }
}

#[component]
fn Footer(#[prop(into)] in_no_backup: Signal<Option<String>>) -> impl IntoView {
    view! {
        <footer>
            <ShowLet some=in_no_backup let:sentence>
                <p class="unsaved">
                    {sentence} " " <a href=Screen::Settings.href()>"Keep your work safe"</a>
                </p>
            </ShowLet>
            <p>
                "This product uses the Flickr API but is not endorsed or certified by SmugMug, Inc."
            </p>
            <p>
                <strong>"Privacy. "</strong>
                "Vitrine runs in your browser and has no server, tracking or cookies. Your settings, your keys and "
                "its notes of what was published stay in this browser, or go to a team folder if you choose one. "
                "It talks only to your repository and to Flickr, "
                "directly or through a go-between of your institution's (a “relay”) if you set one. "
                "Your API secret is never sent anywhere."
            </p>
        </footer>
    }
}
