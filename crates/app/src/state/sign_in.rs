//! Who is signed in, and the steps of signing in.

use vitrine_flickr::Consumer;

use crate::App;
use crate::platform::Platform;
use crate::publish::SignInStep;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct AccountState {
    pub username: String,
    pub can_sign_out: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct SignInState {
    /// The Publish screen shows the sign-in in place of its choices.
    pub is_needed: bool,
    pub step: SignInStep,
    pub error: Option<String>,
    pub is_practice: bool,
    /// What the boxes for the key and the secret start with.
    pub consumer: Consumer,
    pub has_keys: bool,
    pub this_tab_only: bool,
    pub has_old_token: bool,
}

impl<P: Platform> App<P> {
    pub fn account(&self) -> Option<AccountState> {
        let username = self.keys.get().account.as_ref()?.username.clone();
        Some(AccountState {
            username,
            can_sign_out: !self.publisher.is_running(),
        })
    }

    pub fn sign_in(&self) -> SignInState {
        let (keys, practice, step) = (
            self.keys.get(),
            self.settings.practice(),
            self.signing_in.step(),
        );
        SignInState {
            is_needed: keys.account.is_none() || step != SignInStep::Idle,
            step,
            error: self
                .signing_in
                .error()
                .or_else(|| self.publisher.interruption())
                .map(|failure| failure.to_string()),
            is_practice: practice.is_some(),
            consumer: match practice {
                Some(practice) if keys.api_key.is_empty() => {
                    Consumer::new(practice.api_key, practice.api_secret)
                }
                _ => keys.consumer(),
            },
            has_keys: !keys.api_key.is_empty(),
            this_tab_only: keys.this_tab_only,
            has_old_token: keys.old_token.is_some(),
        }
    }
}
