//! "Test my set-up", and its report.

use leptos::prelude::*;
use vitrine_app::Command;

use crate::parts::{Checkbox, ProbeTable, Show, TextToCopy};
use crate::store::{App, use_commands, use_state};

#[component]
pub fn SelfTest() -> impl IntoView {
    let send = use_commands();
    let test = use_state(App::self_test);
    let may_upload = RwSignal::new(false);
    let start = move |_| {
        send.run(Command::SelfTest {
            may_upload: may_upload.get(),
        })
    };
    view! {
        <section class="panel">
            <h2>"Does it work from here?"</h2>
            <p>"Try your repository and Flickr from this browser."</p>
            <Checkbox
                label="Also upload one private test picture"
                checked=may_upload
                on_change=move |is_on| may_upload.set(is_on)
            />
            <div class="actions">
                <button
                    type="button"
                    aria-disabled=move || test.read().is_testing.to_string()
                    on:click=start
                >
                    "Test my set-up"
                </button>
            </div>
            <Show when=move || !test.read().probes.is_empty()>
                <ProbeTable probes=move || test.read().probes.clone() />
            </Show>
            <p class="hint" role="status">
                {move || test.read().status}
            </p>
            <ShowLet some=move || test.read().report.clone() let:text>
                <TextToCopy label="Report, which holds no keys" text />
            </ShowLet>
        </section>
    }
}
