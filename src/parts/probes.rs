//! What works from this browser, and what does not.

use leptos::prelude::*;
use vitrine_app::state::{ProbeLine, Verdict};

#[component]
pub fn ProbeTable(#[prop(into)] probes: Signal<Vec<ProbeLine>>) -> impl IntoView {
    view! {
        <dl class="findings">
            <For each=move || probes.get() key=ProbeLine::clone let:probe>
                <div>
                    <dt>{probe.subject}</dt>
                    <dd>
                        <span class=badge_class(probe.verdict)>{probe.verdict.label()}</span>
                        " "
                        {probe.detail}
                    </dd>
                </div>
            </For>
        </dl>
    }
}

fn badge_class(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Works => "badge good",
        Verdict::Fails => "badge bad",
        Verdict::NotTried => "badge",
    }
}
