//! Changes the previewed record's title, description or tags by hand.

use leptos::prelude::*;
use vitrine_app::{Command, TextBox};

use super::text_box::RulesTextBox;
use crate::parts::{CommandButton, Folded};

#[component]
pub fn EditByHand(#[prop(into)] is_edited: Signal<bool>) -> impl IntoView {
    view! {
        <Folded summary="Edit this record by hand">
            <RulesTextBox text_box=TextBox::OwnTitle label="Its title" />
            <RulesTextBox
                text_box=TextBox::OwnDescription
                label="Its description"
                rows=8
                class="code"
            />
            <RulesTextBox text_box=TextBox::OwnTags label="Its tags, one to a line" rows=3 />
        </Folded>
        <Show when=move || is_edited.get()>
            <div class="message">
                <p>
                    "This record was edited by hand, so the rules no longer decide everything about it."
                </p>
                <CommandButton command=Command::DiscardEditsByHand label="Go back to the rules" />
            </div>
        </Show>
    }
}
