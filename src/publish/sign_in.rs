//! The key, and the steps of signing in.

use leptos::either::EitherOf4;
use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::platform::FocusTarget;
use vitrine_app::state::{SignInState, SignInStep};
use vitrine_flickr::Consumer;

use crate::browser::page::{self, focus_id};
use crate::parts::{Alert, Checkbox, CommandButton, Folded, Hint, OutsideLink, Show, TextField};
use crate::store::use_commands;

const KEY: &str = "api-key";
const SECRET: &str = "api-secret";
const ANSWER: &str = "answer";
const KEY_APPLICATION: &str = "https://www.flickr.com/services/apps/create/apply/";

#[component]
pub fn SignIn(sign_in: Memo<SignInState>) -> impl IntoView {
    let step = Memo::new(move |_| sign_in.read().step.clone());
    let asks_for_key = move || matches!(step.get(), SignInStep::Idle | SignInStep::Busy);
    let instructions = move || match step.get() {
        SignInStep::Idle | SignInStep::Busy => EitherOf4::A(()),
        SignInStep::Paste { url, is_last } => EitherOf4::B(view! { <PasteReply url is_last /> }),
        SignInStep::Approve { url } => EitherOf4::C(view! { <AwaitApproval url /> }),
        SignInStep::TypeCode { url } => EitherOf4::D(view! { <TypeCode url /> }),
    };
    view! {
        <div class="sign-in">
            <section class="panel">
                <h2>"Sign in"</h2>
                <Alert text=move || sign_in.read().error.clone() />
                <Show when=asks_for_key>
                    <KeyForm sign_in />
                </Show>
                <p class="busy" role="status">
                    <Show when=move || step.get() == SignInStep::Busy>"Talking to Flickr…"</Show>
                </p>
                {instructions}
            </section>
            <HowToGetAKey />
        </div>
    }
}

#[component]
fn KeyForm(sign_in: Memo<SignInState>) -> impl IntoView {
    let send = use_commands();
    let stored = sign_in.get_untracked().consumer;
    let (key, secret, by_code) = (
        RwSignal::new(stored.key),
        RwSignal::new(stored.secret),
        RwSignal::new(false),
    );
    let typed = move || Consumer::new(key.get(), secret.get());
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        send.run(Command::SignIn {
            consumer: typed(),
            by_code: by_code.get(),
        });
    };
    let forget = move |_| {
        send.run(Command::ForgetKeys);
        key.set(String::new());
        secret.set(String::new());
    };
    if key.read_untracked().is_empty() {
        page::focus(KEY);
    }
    let go_on_to_the_secret = move |event| {
        if page::is_paste(&event) && secret.read().is_empty() {
            page::focus(SECRET);
        }
    };
    view! {
        <form on:submit=submit on:input=go_on_to_the_secret>
            <Show when=move || sign_in.read().is_practice>
                <Hint text="A practice key is filled in. You need no Flickr account here." />
            </Show>
            <TextField
                id=KEY
                label="API key"
                class="code"
                value=key
                on_change=move |text| key.set(text)
            />
            <TextField
                id=SECRET
                label="API secret"
                class="code secret"
                value=secret
                on_change=move |text| secret.set(text)
            />
            <Checkbox
                label="Keep my keys for this tab only"
                checked=move || sign_in.read().this_tab_only
                on_change=move |only| send.run(Command::KeepKeysForThisTab(only))
            />
            <p class="hint">
                "For a shared computer or site: other pages of the site could read them."
            </p>
            <Checkbox
                label="Type a code instead of being sent back here"
                checked=by_code
                on_change=move |is_on| by_code.set(is_on)
            />
            <div class="actions">
                <button type="submit" class="primary">
                    "Sign in to Flickr"
                </button>
                <Show when=move || sign_in.read().has_keys>
                    <button type="button" class="quiet" on:click=forget>
                        "Forget keys"
                    </button>
                </Show>
            </div>
        </form>
        <Show when=move || sign_in.read().has_old_token>
            <OldToken on_trade=move |()| send.run(Command::TradeOldToken(typed())) />
        </Show>
    }
}

#[component]
fn OldToken(#[prop(into)] on_trade: Callback<()>) -> impl IntoView {
    view! {
        <div class="message warning">
            <p>
                "Your config.php had a token, which can be traded for a sign-in. "
                <strong>"This ends the old token for good"</strong>
                ", so the old tool can no longer use it."
            </p>
            <button type="button" on:click=move |_| on_trade.run(())>
                "Trade the old token"
            </button>
        </div>
    }
}

#[component]
fn PasteReply(url: String, is_last: bool) -> impl IntoView {
    let introduction = if is_last {
        "Last step. Flickr's confirmation also has to be carried over by hand."
    } else {
        "Flickr does not let web pages read this step of signing in, so please carry its reply over by hand."
    };
    let example = if is_last {
        "fullname=…&oauth_token=7215…&oauth_token_secret=a202…&user_nsid=…&username=…"
    } else {
        "oauth_callback_confirmed=true&oauth_token=7215…&oauth_token_secret=fccb…"
    };
    view! {
        <p id=focus_id(FocusTarget::SignInStep) tabindex="-1">
            {introduction}
        </p>
        <ol class="instructions">
            // She comes back from that tab to a box that is ready for the line.
            <li on:click=|_| page::focus(ANSWER)>
                <OutsideLink url label="Open Flickr's reply page" />
                ". It shows one line of text; if your browser saves it as a file, open that."
            </li>
            <li>
                "Copy the whole line, and paste it here. It looks like this: "
                <code class="example">{example}</code>
            </li>
        </ol>
        <AnswerForm label="Flickr's reply" />
    }
}

#[component]
fn TypeCode(url: String) -> impl IntoView {
    view! {
        <p id=focus_id(FocusTarget::SignInStep) tabindex="-1">
            <OutsideLink url label="Approve Vitrine on Flickr" />
            ", then type the code that Flickr shows."
        </p>
        <AnswerForm label="Code from Flickr" />
    }
}

#[component]
fn AwaitApproval(url: String) -> impl IntoView {
    view! {
        <p id=focus_id(FocusTarget::SignInStep) tabindex="-1">
            "Waiting for your approval on Flickr. If you refused it, Vitrine has no access. "
            <a href=url>"Go to Flickr"</a>
        </p>
        <CommandButton class="quiet" command=Command::CancelSignIn label="Cancel" />
    }
}

#[component]
fn AnswerForm(label: &'static str) -> impl IntoView {
    let send = use_commands();
    let typed = RwSignal::new(String::new());
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        send.run(Command::AnswerSignIn(typed.get()));
    };
    let go_on_if_pasted = move |event| {
        if page::is_paste(&event) {
            send.run(Command::AnswerSignIn(typed.get()));
        }
    };
    view! {
        <form on:submit=submit on:input=go_on_if_pasted>
            <TextField
                id=ANSWER
                label
                class="code"
                value=typed
                on_change=move |text| typed.set(text)
            />
            <div class="actions">
                <button type="submit" class="primary">
                    "Continue"
                </button>
                <CommandButton class="quiet" command=Command::CancelSignIn label="Cancel" />
            </div>
        </form>
    }
}

#[component]
fn HowToGetAKey() -> impl IntoView {
    view! {
        <section class="aside">
            <h2>"How to get a key"</h2>
            <ol class="instructions">
                <li>"Log in to your institution's Flickr account. New keys need Flickr Pro."</li>
                <li>
                    "Open " <OutsideLink url=KEY_APPLICATION label="Flickr's application form" />
                    " and choose the kind of key that fits your use."
                </li>
                <li>"Name it, for example, “Our library's Vitrine”."</li>
                <li>"Copy the key and the secret that Flickr shows into the boxes here."</li>
            </ol>
            <Folded summary="Why a key of my own?">
                <p class="hint">
                    "Flickr allows each key 3,600 requests an hour. With a key of your own, "
                    "no other library uses up your share, and you can withdraw it at any time."
                </p>
            </Folded>
        </section>
    }
}
