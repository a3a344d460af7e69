//! Says what works from this browser, and by which route.

use leptos::prelude::*;
use vitrine_app::Command;

use crate::parts::{Folded, ProbeTable, Show};
use crate::store::{App, use_commands, use_state};

#[component]
pub fn ConnectionPanel() -> impl IntoView {
    view! {
        <div class="connection">
            <Folded summary="What works from this browser">
                <Results />
            </Folded>
        </div>
    }
}

#[component]
fn Results() -> impl IntoView {
    use_commands().run(Command::ProbeConnection);
    let state = use_state(App::connection_probes);
    view! {
        <ProbeTable probes=move || state.read().probes.clone() />
        <p class="busy" role="status">
            <Show when=move || state.read().is_probing>"Trying…"</Show>
        </p>
    }
}
