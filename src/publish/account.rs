//! Who is signed in, and the ways out.

use leptos::prelude::*;
use vitrine_app::Command;

use crate::parts::CommandButton;
use crate::store::{App, use_state};

#[component]
pub fn Account() -> impl IntoView {
    let account = use_state(App::account);
    view! {
        <ShowLet some=move || account.get() let:account>
            <div class="actions account">
                <span>"Signed in as " <strong>{account.username}</strong></span>
                <Show when=move || account.can_sign_out>
                    <CommandButton class="quiet" command=Command::SignOut label="Sign out" />
                    <CommandButton class="quiet" command=Command::ForgetKeys label="Forget keys" />
                </Show>
            </div>
        </ShowLet>
    }
}
