//! A text box with its label, its hint and its fault.

use leptos::either::Either;
use leptos::ev::Event;
use leptos::prelude::*;
use vitrine_app::state::{Excerpt, TextFault};

use super::{Hint, Show};

#[component]
pub fn TextField(
    #[prop(into)] id: String,
    #[prop(into)] label: String,
    #[prop(into)] value: Signal<String>,
    #[prop(into)] on_change: Callback<String>,
    #[prop(optional, into)] fault: Signal<Option<TextFault>>,
    #[prop(optional)] hint: &'static str,
    #[prop(optional)] placeholder: &'static str,
    #[prop(optional)] class: &'static str,
    /// More than one makes it a text area.
    #[prop(optional)]
    rows: u8,
    /// Reports only when the user leaves the box or presses Enter, and not every key.
    #[prop(optional)]
    when_done: bool,
) -> impl IntoView {
    // A new fault alone must not put the stored value back in place of what was typed.
    let (value, fault) = (
        Memo::new(move |_| value.get()),
        Memo::new(move |_| fault.get()),
    );
    let about = format!("{id}-about");
    let report_if = move |is_wanted: bool| {
        move |event: Event| {
            if is_wanted {
                on_change.run(event_target_value(&event));
            }
        }
    };
    let attributes = view! {
        <{..}
            id=id.clone()
            placeholder=placeholder
            aria-describedby=about.clone()
            aria-invalid=move || fault.read().is_some().then_some("true")
            prop:value=value
            on:input=report_if(!when_done)
            on:change=report_if(when_done)
        />
    };
    let control = if rows > 1 {
        Either::Left(view! { <textarea {..attributes} rows=rows /> })
    } else {
        Either::Right(view! {
            <input
                type="text"
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                {..attributes}
            />
        })
    };
    view! {
        <div class=format!("field {class}")>
            <label for=id>{label}</label>
            {control}
            <div id=about>
                <ShowLet some=move || fault.get() let:fault>
                    <Fault fault />
                </ShowLet>
                <Show when=move || !hint.is_empty()>
                    <Hint text=hint />
                </Show>
            </div>
        </div>
    }
}

#[component]
fn Fault(fault: TextFault) -> impl IntoView {
    let excerpt = fault.excerpt.map(
        |Excerpt {
             before,
             marked,
             after,
         }| {
            view! { <code>{before} <mark>{marked}</mark> {after}</code> }
        },
    );
    view! {
        <p class="fault" role="alert">
            {excerpt}
            {fault.message}
        </p>
    }
}
