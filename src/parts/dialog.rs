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

/// A button with its dialog. The content is built anew at each opening, so that no earlier text is applied by mistake.
#[component]
pub fn DialogButton(
    id: &'static str,
    label: &'static str,
    title: &'static str,
    #[prop(optional)] class: &'static str,
    #[prop(optional, into)] hidden: Signal<bool>,
    children: ChildrenFn,
) -> impl IntoView {
    let (openings, children) = (RwSignal::new(None), StoredValue::new(children));
    let open = move |_| {
        *openings.write().get_or_insert(0) += 1;
        page::set_dialog(id, true);
    };
    view! {
        <button type="button" class=class hidden=hidden aria-haspopup="dialog" on:click=open>
            {label}
        </button>
        <Dialog id title>
            <For each=move || openings.get() key=|opening: &u32| *opening let(_)>
                {children.read_value()()}
            </For>
        </Dialog>
    }
}
