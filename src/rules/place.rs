//! A rule-set's date, place and licence.

use leptos::prelude::*;
use vitrine_app::state::RuleSetState;
use vitrine_app::{RuleSetEdit, RuleText};
use vitrine_rules::{DateOrder, Licence, LicenceRule, PlaceContext};

use super::text_box::TemplateBox;
use crate::parts::{Select, labelled};

const DATE_ORDERS: &[(Option<DateOrder>, &str)] = &[
    (None, "Either may come first: set no date"),
    (Some(DateOrder::DayFirst), "The day comes first: 4 June"),
    (
        Some(DateOrder::MonthFirst),
        "The month comes first: April 6",
    ),
];
const CONTEXTS: &[(PlaceContext, &str)] = &[
    (PlaceContext::Outdoors, "Outdoors"),
    (PlaceContext::Indoors, "Indoors"),
    (PlaceContext::Unknown, "Not stated"),
];

#[component]
pub fn DatePlaceAndLicence(
    rule_set: usize,
    state: Memo<RuleSetState>,
    edit: Callback<RuleSetEdit>,
) -> impl IntoView {
    // After that, whether it is folded is up to the user.
    let starts_open = state.read_untracked().uses_separate_coordinates;
    view! {
        <fieldset>
            <legend>"Date, place and licence"</legend>
            <TemplateBox rule_set text=RuleText::Date label="Date taken" />
            <Select
                id=format!("rule-{rule_set}-date-order")
                label="In a date such as 4/6/1932"
                options=labelled(DATE_ORDERS)
                value=move || state.read().rules.date_order
                on_change=move |order| edit.run(RuleSetEdit::DateOrder(order))
            />
            <TemplateBox rule_set text=RuleText::Geo label="Place (latitude, longitude)" />
            <details open=starts_open>
                <summary>"More about the place"</summary>
                <TemplateBox
                    rule_set
                    text=RuleText::PlaceNames
                    label="Names of places"
                    placeholder="As the catalogue's coverage has them"
                />
                <TemplateBox rule_set text=RuleText::Latitude label="Latitude alone" />
                <TemplateBox rule_set text=RuleText::Longitude label="Longitude alone" />
                <div class="row">
                    <Select
                        id=format!("rule-{rule_set}-accuracy")
                        label="Accurate to the"
                        options=move || state.read().accuracies.clone()
                        value=move || state.read().accuracy
                        on_change=move |level| edit.run(RuleSetEdit::Accuracy(level))
                    />
                    <Select
                        id=format!("rule-{rule_set}-context")
                        label="Taken"
                        options=labelled(CONTEXTS)
                        value=move || state.read().rules.context
                        on_change=move |context| edit.run(RuleSetEdit::Context(context))
                    />
                </div>
            </details>
            <Select
                id=format!("rule-{rule_set}-licence")
                label="Licence"
                options=licences
                value=move || state.read().rules.licence
                on_change=move |licence| edit.run(RuleSetEdit::Licence(licence))
            />
        </fieldset>
    }
}

fn licences() -> Vec<(LicenceRule, String)> {
    let by_rule = [
        (LicenceRule::FromRights, "As the rights field states"),
        (LicenceRule::None, "Leave the account's default"),
    ];
    let fixed = Licence::all().map(|licence| (LicenceRule::Fixed(licence), licence.name()));
    by_rule
        .into_iter()
        .chain(fixed)
        .map(|(rule, label)| (rule, label.to_owned()))
        .collect()
}
