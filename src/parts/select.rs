//! A menu of values with their labels.

use leptos::prelude::*;

use super::numbered;

#[component]
pub fn Select<T>(
    #[prop(into)] id: String,
    #[prop(into)] label: String,
    options: impl Fn() -> Vec<(T, String)> + Send + Sync + 'static,
    value: impl Fn() -> T + Send + Sync + 'static,
    on_change: impl Fn(T) + Send + Sync + 'static,
) -> impl IntoView
where
    T: Clone + PartialEq + Send + Sync + 'static,
{
    let options = Signal::derive(options);
    let labels = move || {
        options
            .get()
            .into_iter()
            .map(|(_, label)| label)
            .collect::<Vec<_>>()
    };
    let chosen = move || {
        options
            .get()
            .iter()
            .position(|(option, _)| *option == value())
    };
    let choose = move |at: usize| {
        if let Some((option, _)) = options.get_untracked().into_iter().nth(at) {
            on_change(option);
        }
    };
    view! { <Menu id label labels chosen on_choose=choose /> }
}

/// Knows the options only by their positions, so that it is compiled once and not for each type of value.
#[component]
fn Menu(
    id: String,
    label: String,
    #[prop(into)] labels: Signal<Vec<String>>,
    #[prop(into)] chosen: Signal<Option<usize>>,
    #[prop(into)] on_choose: Callback<usize>,
) -> impl IntoView {
    let chosen = Memo::new(move |_| chosen.get());
    let choose = move |event| {
        if let Ok(at) = event_target_value(&event).parse() {
            on_choose.run(at);
        }
    };
    view! {
        <div class="field">
            <label for=id.clone()>{label}</label>
            <select id=id on:change=choose>
                <For each=move || numbered(&labels.read()) key=Clone::clone let((at, label))>
                    <option value=at prop:selected=move || chosen.get() == Some(at)>
                        {label}
                    </option>
                </For>
            </select>
        </div>
    }
}

/// Options that never change.
pub fn labelled<T: Clone + Sync>(
    options: &'static [(T, &'static str)],
) -> impl Fn() -> Vec<(T, String)> + Send + Sync {
    || {
        options
            .iter()
            .map(|(value, label)| (value.clone(), (*label).to_owned()))
            .collect()
    }
}
