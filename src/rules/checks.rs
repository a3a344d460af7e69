//! The problems of the whole list, by kind.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::state::{ProblemChip, Tone};

use super::names::NamesButtons;
use crate::parts::{CommandButton, Hint, Show};
use crate::store::{App, use_commands, use_state};

#[component]
pub fn Checks() -> impl IntoView {
    let checks = use_state(App::checks);
    let picture_check = move || checks.read().picture_check.unwrap_or_default();
    let chip_at = move |at: usize| move || checks.read().chips.get(at).cloned().unwrap_or_default();
    view! {
        <section
            class="batch"
            aria-labelledby="batch-title"
            aria-busy=move || checks.read().is_checking.to_string()
        >
            <h2 id="batch-title">"All records"</h2>
            <Hint text=move || checks.read().remark.map(str::to_owned) />
            <For each=move || 0..checks.read().chips.len() key=|at| *at let:at>
                <Chip chip=chip_at(at) />
            </For>
            <Show when=move || checks.read().picture_check.is_some()>
                <CommandButton class="quiet" command=Command::CheckPictures label=picture_check />
            </Show>
            <NamesButtons />
        </section>
    }
}

#[component]
fn Chip(#[prop(into)] chip: Signal<ProblemChip>) -> impl IntoView {
    let send = use_commands();
    let class = move || match chip.read().tone {
        Tone::Error => "chip error",
        Tone::Warning => "chip warning",
        _ => "chip",
    };
    let toggle = move |_| send.run(Command::ToggleView(chip.get().view));
    view! {
        <button
            type="button"
            class=class
            aria-pressed=move || chip.read().is_pressed.to_string()
            on:click=toggle
        >
            <span class="unseen">{move || chip.read().severity} ": "</span>
            {move || chip.read().heading}
            " "
            <b>{move || chip.read().count}</b>
        </button>
    }
}
