//! Who is signed in, and the ways out.

use leptos::prelude::*;
use vitrine_app::Command;

use crate::parts::{CommandButton, Show};
use crate::store::{App, use_state};

#[component]
pub fn Account(
    /// Settings has a panel for that.
    #[prop(default = true)]
    offers_leaving: bool,
) -> impl IntoView {
    let account = use_state(App::account);
    view! {
        <ShowLet some=move || account.get() let:account>
            <div class="actions account">
                <span>"Signed in as " <strong>{account.username}</strong></span>
                <Show when=move || account.can_sign_out>
                    <CommandButton class="quiet" command=Command::SignOut label="Sign out" />
                    <CommandButton class="quiet" command=Command::ForgetKeys label="Forget keys" />
                    <Show when=move || offers_leaving>
                        <CommandButton
                            class="quiet"
                            command=Command::AskToLeave(true)
                            label="Leave this computer…"
                        />
                    </Show>
                </Show>
            </div>
        </ShowLet>
    }
}
