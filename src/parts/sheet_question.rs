//! Asks which sheet the open file is, wherever the answer is needed.

use leptos::prelude::*;

use super::{Notice, Show};
use crate::store::{App, use_state};

#[component]
pub fn SheetQuestion() -> impl IntoView {
    let question = use_state(App::sheet_question);
    view! {
        <Show when=move || question.read().is_some()>
            <Notice banner=move || question.get().unwrap_or_default() />
        </Show>
    }
}
