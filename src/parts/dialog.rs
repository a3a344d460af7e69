//! A dialog over the page, which [`page::set_dialog`] opens.

use leptos::prelude::*;

use crate::browser::page;

#[component]
pub fn Dialog(id: &'static str, title: &'static str, children: Children) -> impl IntoView {
    let title_id = format!("{id}-title");
    view! {
        <dialog id=id aria-labelledby=title_id.clone()>
            <div class="heading">
                <h2 id=title_id.clone()>{title}</h2>
                <button type="button" class="quiet" on:click=move |_| page::set_dialog(id, false)>
                    "Close"
                </button>
            </div>
            {children()}
        </dialog>
    }
}
