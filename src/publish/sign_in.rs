//! The key, the steps of signing in, and who is signed in.

use leptos::prelude::*;
use vitrine_flickr::Permission;

use crate::parts::{Text, alert, button, checkbox, folded, hint, live, memo, outside_link, when};
use crate::state::app;
use crate::state::sign_in::Stage;

pub fn account() -> AnyView {
    let keys = app().keys;
    let name = move || keys.account().map(|account| account.username);
    let buttons = move || {
        view! {
            {button("quiet", "Sign out", move || keys.edit(|keys| keys.account = None))}
            {button("quiet", "Forget keys", move || keys.forget())}
        }
        .into_any()
    };
    view! {
        <div class="actions account">
            <span>"Signed in as " <strong>{live(name)}</strong></span>
            {when(|| !app().publisher.is_running(), buttons)}
        </div>
    }
    .into_any()
}

pub fn sign_in() -> AnyView {
    let signing_in = app().signing_in;
    let stage = memo(move || signing_in.stage.get());
    let step = move || match stage.get() {
        Stage::Idle | Stage::Busy => ().into_any(),
        Stage::Paste { url, is_last } => untrack(|| paste(&url, is_last)),
        Stage::Approve { url, by_code } => untrack(|| approve(url, by_code)),
    };
    view! {
        <div class="sign-in">
            <section class="panel">
                <h2>"Sign in"</h2>
                {live(move || alert(signing_in.error.get()))}
                {when(move || matches!(stage.get(), Stage::Idle | Stage::Busy), key_form)}
                <p class="busy" role="status">{live(move || (stage.get() == Stage::Busy).then_some("Talking to Flickr…"))}</p>
                {live(step)}
            </section>
            {how_to_get_a_key()}
        </div>
    }
    .into_any()
}

fn key_form() -> AnyView {
    let (keys, signing_in, practice) = (app().keys, app().signing_in, app().settings.practice());
    let stored = keys.now();
    let is_practice = practice.is_some();
    let (key, secret) = practice
        .filter(|_| stored.api_key.is_empty())
        .map_or((stored.api_key, stored.api_secret), |practice| {
            (practice.api_key, practice.api_secret)
        });
    let (key, secret, by_code) = (
        RwSignal::new(key),
        RwSignal::new(secret),
        RwSignal::new(false),
    );
    let store = move || {
        keys.edit(|keys| {
            (keys.api_key, keys.api_secret) = (
                key.get_untracked().trim().to_owned(),
                secret.get_untracked().trim().to_owned(),
            )
        })
    };
    let submit = move |event: leptos::ev::SubmitEvent| {
        event.prevent_default();
        store();
        signing_in.begin(Permission::Write, by_code.get_untracked());
    };
    let trade = move || {
        let trade = move || {
            store();
            signing_in.trade_old_token();
        };
        view! {
            <div class="message warning">
                <p>"Your config.php had a token, which can be traded for a sign-in. " <strong>"This ends the old token for good"</strong> ", so the old tool can no longer use it."</p>
                {button("", "Trade the old token", trade)}
            </div>
        }
        .into_any()
    };
    view! {
        <form on:submit=submit>
            {is_practice.then(|| hint("A practice key is filled in. You need no Flickr account here."))}
            {Text::new("api-key", "API key", move || key.get(), move |text| key.set(text)).with(|text| text.class = "code").view()}
            {Text::new("api-secret", "API secret", move || secret.get(), move |text| secret.set(text)).with(|text| text.class = "code secret").view()}
            {checkbox("Keep my keys for this tab only", move || keys.get().this_tab_only, move |only| keys.edit(|keys| keys.this_tab_only = only))}
            {hint("Otherwise they stay in this browser's local storage, which any other page on this site can read. Tick this on a shared computer or a shared site.")}
            {checkbox("Type a code instead of being sent back here", move || by_code.get(), move |on| by_code.set(on))}
            <div class="actions">
                <button type="submit" class="primary">"Sign in to Flickr"</button>
                {when(move || !keys.get().api_key.is_empty(), move || button("quiet", "Forget keys", move || {
                    keys.forget();
                    key.set(String::new());
                    secret.set(String::new());
                }))}
            </div>
        </form>
        {when(move || keys.get().old_token.is_some(), trade)}
    }
    .into_any()
}

fn paste(url: &str, is_last: bool) -> AnyView {
    let introduction = if is_last {
        "Last step. Flickr's confirmation also has to be carried over by hand."
    } else {
        "Flickr does not let web pages read this step of signing in, so please carry its reply over by hand."
    };
    view! {
        <p id="sign-in-step" tabindex="-1">{introduction}</p>
        <ol class="instructions">
            <li>{outside_link(url, "Open Flickr's reply page")} ". It shows one line of text; if your browser saves it as a file, open that."</li>
            <li>"Copy the whole line, and paste it here."</li>
        </ol>
        {answer("Flickr's reply", |text| app().signing_in.paste(text))}
    }
    .into_any()
}

fn approve(url: String, by_code: bool) -> AnyView {
    if by_code {
        return view! {
            <p id="sign-in-step" tabindex="-1">{outside_link(&url, "Approve Vitrine on Flickr")} ", then type the code that Flickr shows."</p>
            {answer("Code from Flickr", |code| app().signing_in.enter_code(&code))}
        }
        .into_any();
    }
    view! {
        <p id="sign-in-step" tabindex="-1">"Waiting for your approval on Flickr. If you refused it, Vitrine has no access. " <a href=url>"Go to Flickr"</a></p>
        {button("quiet", "Cancel", || app().signing_in.cancel())}
    }
    .into_any()
}

fn answer(label: &'static str, send: fn(String)) -> AnyView {
    let typed = RwSignal::new(String::new());
    let submit = move |event: leptos::ev::SubmitEvent| {
        event.prevent_default();
        send(typed.get_untracked());
    };
    view! {
        <form on:submit=submit>
            {Text::new("answer", label, move || typed.get(), move |text| typed.set(text)).with(|text| text.class = "code").view()}
            <div class="actions">
                <button type="submit" class="primary">"Continue"</button>
                {button("quiet", "Cancel", || app().signing_in.cancel())}
            </div>
        </form>
    }
    .into_any()
}

fn how_to_get_a_key() -> AnyView {
    let why = || {
        hint(
            "Flickr allows each key 3,600 requests an hour. With a key of your own, no other library uses up your share, and you can withdraw it at any time.",
        )
    };
    view! {
        <section class="aside">
            <h2>"How to get a key"</h2>
            <ol class="instructions">
                <li>"Log in to your institution's Flickr account. New keys need Flickr Pro."</li>
                <li>"Open " {outside_link("https://www.flickr.com/services/apps/create/apply/", "Flickr's application form")} " and choose the kind of key that fits your use."</li>
                <li>"Name it, for example, “Our library's Vitrine”."</li>
                <li>"Copy the key and the secret that Flickr shows into the boxes here."</li>
            </ol>
            {folded("Why a key of my own?", why)}
        </section>
    }
    .into_any()
}
