//! Moving, duplicating and deleting the entries of a list.

use leptos::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Up,
    Down,
    Duplicate,
    Delete,
}

impl Action {
    pub fn apply<T: Clone>(self, list: &mut Vec<T>, at: usize) {
        match self {
            _ if at >= list.len() => {}
            Self::Up if at > 0 => list.swap(at - 1, at),
            Self::Down if at + 1 < list.len() => list.swap(at, at + 1),
            Self::Up | Self::Down => {}
            Self::Duplicate => list.insert(at + 1, list[at].clone()),
            Self::Delete => _ = list.remove(at),
        }
    }
}

/// The buttons that move, duplicate and delete one entry of a list.
pub fn tools(
    name: String,
    at: usize,
    total: Signal<usize>,
    keeps_one: bool,
    act: impl Fn(Action) + Copy + 'static,
) -> AnyView {
    let tool = move |(action, class, label): (Action, &'static str, String)| {
        let is_pointless = move || match action {
            Action::Up => at == 0,
            Action::Down => at + 1 >= total.get(),
            Action::Duplicate => false,
            Action::Delete => keeps_one && total.get() == 1,
        };
        view! { <button type="button" class=format!("icon {class}") aria-label=label.clone() title=label disabled=is_pointless on:click=move |_| act(action) /> }
    };
    let tools = [
        (Action::Up, "up", format!("Move {name} up")),
        (Action::Down, "down", format!("Move {name} down")),
        (Action::Duplicate, "duplicate", format!("Duplicate {name}")),
        (Action::Delete, "delete", format!("Delete {name}")),
    ];
    view! { <div class="tools">{tools.map(tool)}</div> }.into_any()
}
