//! Every screen but the first, and the tools beside its list. scripts/split moves their code into a file of its own,
//! which is loaded here.

use std::time::Duration;

use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use leptos::wasm_split::{SplitLoaderError, wasm_split};
use vitrine_app::Screen;

use crate::list_tools::{EditForm, Facets, ReplaceForm};
use crate::on_flickr::OnFlickrScreen;
use crate::parts::{Alert, Show};
use crate::publish::PublishScreen;
use crate::rules::{LookOverScreen, RulesScreen};
use crate::settings::SettingsScreen;
use crate::store::{App, use_app};

/// A download that takes longer is reported, and goes on.
const PATIENCE: Duration = Duration::from_secs(30);

#[derive(Clone, Copy)]
pub enum Part {
    Screen(Screen),
    Facets,
    /// Each with the id of the dialog that it is in.
    EditForm(&'static str),
    ReplaceForm(&'static str),
}

type Draw = fn(Part) -> AnyView;

/// What draws the parts, and what gives the app the code of its reviews and runs.
type Loaded = (Draw, fn(&App));

#[derive(Clone, Copy)]
struct Loader {
    draw: RwSignal<Option<Draw>>,
    has_failed: RwSignal<bool>,
    is_asked: StoredValue<bool>,
    with_app: Callback<fn(&App)>,
}

#[wasm_split(later_screens, wasm_split_path = leptos::wasm_split, fallible)]
fn load() -> Result<Loaded, SplitLoaderError> {
    let draw = |part| match part {
        Part::Screen(Screen::Collections) => ().into_any(),
        Part::Screen(Screen::LookOver) => view! { <LookOverScreen /> }.into_any(),
        Part::Screen(Screen::Rules) => view! { <RulesScreen /> }.into_any(),
        Part::Screen(Screen::Publish) => view! { <PublishScreen /> }.into_any(),
        Part::Screen(Screen::OnFlickr) => view! { <OnFlickrScreen /> }.into_any(),
        Part::Screen(Screen::Settings) => view! { <SettingsScreen /> }.into_any(),
        Part::Facets => view! { <Facets /> }.into_any(),
        Part::EditForm(dialog) => view! { <EditForm dialog /> }.into_any(),
        Part::ReplaceForm(dialog) => view! { <ReplaceForm dialog /> }.into_any(),
    };
    Ok((draw, App::provide_publishing))
}

/// The file is asked for at the user's first click or key, so it is usually there before it is needed.
pub fn provide_later_parts() {
    let loader = Loader {
        draw: RwSignal::new(None),
        has_failed: RwSignal::new(false),
        is_asked: StoredValue::new(false),
        with_app: use_app(),
    };
    window_event_listener(ev::pointerdown, move |_| loader.ask());
    window_event_listener(ev::keydown, move |_| loader.ask());
    provide_context(loader);
}

#[component]
pub fn LaterScreens(screen: Memo<Option<Screen>>) -> impl IntoView {
    let later = Memo::new(move |_| screen.get().filter(|screen| *screen != Screen::Collections));
    move || {
        later
            .get()
            .map(|screen| view! { <Later part=Part::Screen(screen) /> })
    }
}

#[component]
pub fn Later(part: Part) -> impl IntoView {
    let loader = expect_context::<Loader>();
    loader.ask();
    // The screen that is beside them says what is wrong once it is asked for.
    let is_quiet = matches!(part, Part::Facets);
    move || match loader.draw.get() {
        Some(draw) => untrack(|| draw(part)),
        None if is_quiet => ().into_any(),
        None => view! { <Waiting has_failed=loader.has_failed /> }.into_any(),
    }
}

impl Loader {
    fn ask(self) {
        if self
            .is_asked
            .try_update_value(|asked| std::mem::replace(asked, true))
            != Some(false)
        {
            return;
        }
        self.has_failed.set(false);
        set_timeout(move || _ = self.has_failed.try_set(true), PATIENCE);
        spawn_local(async move {
            match load().await {
                Ok((draw, provide)) => {
                    self.with_app.try_run(provide);
                    self.draw.try_set(Some(draw));
                }
                Err(_) => {
                    self.has_failed.try_set(true);
                    self.is_asked.try_set_value(false);
                }
            }
        });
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
