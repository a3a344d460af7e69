//! The filters that say which records a rule-set takes.

use leptos::prelude::*;
use vitrine_app::state::RuleSetState;
use vitrine_app::{RuleList, RuleSetEdit, RuleText, TextBox};

use super::arrange::ArrangeButtons;
use super::text_box::RulesTextBox;
use crate::browser::page;
use crate::parts::{Hint, Select, Show, labelled};
use crate::store::use_state;

const MATCH_ANY: &[(bool, &str)] = &[(false, "All of the filters"), (true, "Any of the filters")];

#[component]
pub fn Filters(
    rule_set: usize,
    state: Memo<RuleSetState>,
    edit: Callback<RuleSetEdit>,
) -> impl IntoView {
    let total = Memo::new(move |_| state.read().rules.filters.len());
    let has_several = move || total.get() > 1;
    let add = move |_| {
        page::focus(field_menu_id(rule_set, total.get()));
        edit.run(RuleSetEdit::Add(RuleList::Filters));
    };
    view! {
        <fieldset>
            <legend>"Which records"</legend>
            <Show when=move || total.get() == 0>
                <Hint text="With no filter, this rule-set takes every record." />
            </Show>
            <For each=move || 0..total.get() key=|at| *at let:at>
                <FilterRow rule_set at total edit />
            </For>
            <Show when=has_several>
                <Select
                    id=format!("rule-{rule_set}-mode")
                    label="A record must match"
                    options=labelled(MATCH_ANY)
                    value=move || state.read().rules.match_any
                    on_change=move |any| edit.run(RuleSetEdit::MatchAny(any))
                />
            </Show>
            <button type="button" class="quiet add" on:click=add>
                "Add a filter"
            </button>
        </fieldset>
    }
}

#[component]
fn FilterRow(
    rule_set: usize,
    at: usize,
    total: Memo<usize>,
    edit: Callback<RuleSetEdit>,
) -> impl IntoView {
    let filter = use_state(move |app| app.filter(rule_set, at).unwrap_or_default());
    view! {
        <div
            class="row filter"
            class:bare=move || !filter.read().needs_text
            role="group"
            aria-label=format!("Filter {}", at + 1)
        >
            <Select
                id=field_menu_id(rule_set, at)
                label="Field"
                options=move || filter.read().fields.clone()
                value=move || filter.read().field.clone()
                on_change=move |field| edit.run(RuleSetEdit::FilterField(at, field))
            />
            <Select
                id=format!("rule-{rule_set}-filter-{at}-test")
                label="Test"
                options=move || filter.read().tests.clone()
                value=move || filter.read().test
                on_change=move |test| edit.run(RuleSetEdit::FilterTest(at, test))
            />
            <RulesTextBox
                text_box=TextBox::Rule(rule_set, RuleText::FilterValue(at))
                label="Text"
            />
            <ArrangeButtons
                noun="filter"
                at
                total
                on_arrange=move |how| edit.run(RuleSetEdit::Arrange(RuleList::Filters, at, how))
            />
        </div>
    }
}

fn field_menu_id(rule_set: usize, at: usize) -> String {
    format!("rule-{rule_set}-filter-{at}-field")
}
