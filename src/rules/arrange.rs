//! The buttons that move, duplicate and delete one entry of a list.

use leptos::prelude::*;
use vitrine_app::Arrangement;

#[component]
pub fn ArrangeButtons(
    /// What the entry is called, without its number.
    noun: &'static str,
    at: usize,
    #[prop(into)] total: Signal<usize>,
    #[prop(into)] on_arrange: Callback<Arrangement>,
    #[prop(into, default = Signal::stored(true))] can_delete: Signal<bool>,
) -> impl IntoView {
    let name = format!("{noun} {}", at + 1);
    let button = move |arrangement: Arrangement, class: &'static str, label: String| {
        let is_useless = move || {
            !arrangement.applies(at, total.get())
                || arrangement == Arrangement::Delete && !can_delete.get()
        };
        view! {
            <button
                type="button"
                class=class
                aria-label=label.clone()
                title=label
                disabled=is_useless
                on:click=move |_| on_arrange.run(arrangement)
            />
        }
    };
    view! {
        <div class="tools">
            {button(Arrangement::Up, "icon up", format!("Move {name} up"))}
            {button(Arrangement::Down, "icon down", format!("Move {name} down"))}
            {button(Arrangement::Duplicate, "icon duplicate", format!("Duplicate {name}"))}
            {button(Arrangement::Delete, "icon delete", format!("Delete {name}"))}
        </div>
    }
}
