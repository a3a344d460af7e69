//! Every screen but the first. scripts/split moves their code into a file of its own, which is loaded here.

use std::time::Duration;

use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use leptos::wasm_split::{SplitLoaderError, wasm_split};
use vitrine_app::Screen;

use crate::on_flickr::OnFlickrScreen;
use crate::parts::{Alert, Show};
use crate::publish::PublishScreen;
use crate::rules::RulesScreen;
use crate::settings::SettingsScreen;

/// A download that takes longer is reported, and goes on.
const PATIENCE: Duration = Duration::from_secs(30);

type Draw = fn(Screen) -> AnyView;

#[wasm_split(later_screens, wasm_split_path = leptos::wasm_split, fallible)]
fn load() -> Result<Draw, SplitLoaderError> {
    Ok(|screen| match screen {
        Screen::Collections => ().into_any(),
        Screen::Rules => view! { <RulesScreen /> }.into_any(),
        Screen::Publish => view! { <PublishScreen /> }.into_any(),
        Screen::OnFlickr => view! { <OnFlickrScreen /> }.into_any(),
        Screen::Settings => view! { <SettingsScreen /> }.into_any(),
    })
}

/// The file is asked for at the user's first click or key, so it is usually there before it is needed.
#[component]
pub fn LaterScreens(screen: Memo<Option<Screen>>) -> impl IntoView {
    let (draw, has_failed) = (RwSignal::new(None::<Draw>), RwSignal::new(false));
    let is_asked = StoredValue::new(false);
    let ask = move || {
        if is_asked.try_update_value(|asked| std::mem::replace(asked, true)) != Some(false) {
            return;
        }
        has_failed.set(false);
        set_timeout(move || _ = has_failed.try_set(true), PATIENCE);
        spawn_local(async move {
            match load().await {
                Ok(loaded) => _ = draw.try_set(Some(loaded)),
                Err(_) => {
                    has_failed.try_set(true);
                    is_asked.try_set_value(false);
                }
            }
        });
    };
    window_event_listener(ev::pointerdown, move |_| ask());
    window_event_listener(ev::keydown, move |_| ask());
    let later = Memo::new(move |_| screen.get().filter(|screen| *screen != Screen::Collections));
    Effect::new(move || {
        if later.get().is_some() {
            ask();
        }
    });
    move || {
        let screen = later.get()?;
        Some(match draw.get() {
            Some(draw) => untrack(|| draw(screen)),
            None => view! { <Waiting has_failed /> }.into_any(),
        })
    }
}

#[component]
fn Waiting(has_failed: RwSignal<bool>) -> impl IntoView {
    let loading = || view! { <p class="busy">"Loading…"</p> };
    view! {
        <Show when=move || has_failed.get() fallback=loading>
            <Alert text="This screen could not be loaded. Check your connection, and reload the page. \
            Your work is safe." />
        </Show>
    }
}
