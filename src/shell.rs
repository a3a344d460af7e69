//! What surrounds every screen: the name, the navigation, notices and the footer.

use leptos::prelude::*;

use crate::browser::page;
use crate::parts::{button, live, memo, outside_link};
use crate::state::app;
use crate::state::notices::Notice;
use crate::state::screen::Screen;
use crate::{collections, publish, rules, settings};

#[component]
pub fn Shell() -> impl IntoView {
    let shown = memo(|| app().is_ready.get().then(|| app().screen.get()));
    let screen = move || {
        shown.get().map(|screen| {
            untrack(|| match screen {
                Screen::Collections => collections::screen(),
                Screen::Rules => rules::screen(),
                Screen::Publish => publish::screen(),
                Screen::Settings => settings::screen(),
            })
        })
    };
    view! {
        // Until the preset is read, its banner could still push the links away from under a click.
        <header class="masthead" hidden=move || !app().is_ready.get()>
            <button type="button" class="skip" on:click=|_| page::focus("main")>"Skip to the content"</button>
            {live(move || app().is_ready.get().then(practice))}
            <div class="bar">
                <span class="brand">"Vitrine"</span>
                <nav aria-label="Screens">{Screen::ALL.map(tab)}</nav>
            </div>
        </header>
        <main id="main" tabindex="-1">
            {live(move || app().notices.all().into_iter().map(notice).collect_view())}
            {live(run_elsewhere)}
            {live(screen)}
        </main>
        <footer>
            <p>"This product uses the Flickr API but is not endorsed or certified by SmugMug, Inc."</p>
            <p>
                <strong>"Privacy. "</strong>
                "Vitrine runs in your browser and has no server, tracking or cookies. Settings, keys and the ledger stay \
                 in this browser. It talks only to your repository, to Flickr, and to a relay if you set one. \
                 Your API secret is never sent anywhere."
            </p>
        </footer>
    }
}

fn tab(screen: Screen) -> impl IntoView {
    view! { <a href=screen.href() aria-current=move || (app().screen.get() == screen).then_some("page")>{screen.name()}</a> }
}

fn practice() -> impl IntoView {
    app().settings.practice().map(|practice| {
        view! {
            <p class="practice">
                <strong>"This is practice. "</strong>
                "The library and its Flickr are imitations on this computer. "
                {outside_link(&practice.gallery, "See what has arrived")}
            </p>
        }
    })
}

fn notice(Notice { text, action }: Notice) -> impl IntoView {
    let shown = StoredValue::new(text.clone());
    let dismiss = move || app().notices.dismiss(&shown.get_value());
    let action = action.map(|(label, act)| {
        button("", label, move || {
            act();
            dismiss();
        })
    });
    view! {
        <div class="message error">
            <p role="alert">{text}</p>
            <div class="actions">{action} {button("quiet", "Dismiss", dismiss)}</div>
        </div>
    }
}

/// A run goes on behind the other screens, and must not stop unnoticed there.
fn run_elsewhere() -> Option<impl IntoView> {
    let publisher = app().publisher;
    let (left, is_running) = (publisher.progress.read().remaining, publisher.is_running());
    (app().screen.get() != Screen::Publish && left > 0).then(|| {
        let state = if is_running { "is being sent to Flickr" } else { "is unfinished" };
        view! { <p class="message">{format!("A batch {state}: {left} to go. ")} <a href=Screen::Publish.href()>"See its progress"</a></p> }
    })
}
