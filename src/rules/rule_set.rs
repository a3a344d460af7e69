//! The form for one rule-set.

use leptos::prelude::*;
use vitrine_app::state::{RuleSetState, value_choices};
use vitrine_app::{Command, RuleList, RuleSetEdit, RuleText, TextBox};
use vitrine_rules::{ContentKind, Field, Safety};

use super::arrange::ArrangeButtons;
use super::editor::SubjectsAsTags;
use super::filters::Filters;
use super::place::DatePlaceAndLicence;
use super::text_box::{RulesTextBox, TemplateBox, element_id};
use crate::browser::page;
use crate::parts::{Checkbox, Select, Show};
use crate::store::{use_commands, use_state};

#[component]
pub fn RuleSetForm(at: usize, total: Memo<usize>) -> impl IntoView {
    let send = use_commands();
    let state = use_state(move |app| app.rule_set(at).unwrap_or_default());
    let edit = Callback::new(move |edit| send.run(Command::EditRuleSet(at, edit)));
    view! {
        <details class="panel rule-set" open>
            <summary>
                <h2>{move || state.read().heading.clone()}</h2>
                <span class="hint">{move || state.read().takes.clone()}</span>
                <Show when=move || state.read().needs_mending>
                    <span class="badge failed">"Needs mending"</span>
                </Show>
            </summary>
            <div class="row">
                <RulesTextBox
                    text_box=TextBox::Rule(at, RuleText::Name)
                    label="Name"
                    placeholder="Optional"
                />
                <ArrangeButtons
                    noun="rule-set"
                    at
                    total
                    can_delete=move || state.read().can_delete
                    on_arrange=move |how| send.run(Command::ArrangeRuleSet(at, how))
                />
            </div>
            <Show when=move || state.read().is_unreachable>
                <p class="message warning">
                    "An earlier rule-set has no filter, and takes every record first. "
                    "Give that one a filter, or move this one above it."
                </p>
            </Show>
            <Filters rule_set=at state edit />
            <TitleAndDescription rule_set=at state edit />
            <DatePlaceAndLicence rule_set=at state edit />
            <TagsAndAlbum rule_set=at is_alone=move || total.get() == 1 state edit />
            <Rating rule_set=at state edit />
        </details>
    }
}

#[component]
fn TitleAndDescription(
    rule_set: usize,
    state: Memo<RuleSetState>,
    edit: Callback<RuleSetEdit>,
) -> impl IntoView {
    let total = Memo::new(move |_| state.read().rules.lines.len());
    let label_box = move |at| TextBox::Rule(rule_set, RuleText::LineLabel(at));
    let add = move |_| {
        page::focus(element_id(label_box(total.get())));
        edit.run(RuleSetEdit::Add(RuleList::Lines));
    };
    view! {
        <fieldset>
            <legend>"Title and description"</legend>
            <TemplateBox
                rule_set
                text=RuleText::Title
                label="Photo title"
                placeholder="As the Title line below"
            />
            <div class="lines">
                <For each=move || 0..total.get() key=|at| *at let:at>
                    <div class="row line" role="group" aria-label=format!("Line {}", at + 1)>
                        <RulesTextBox text_box=label_box(at) label="Label" class="label" />
                        <TemplateBox rule_set text=RuleText::Line(at) label="Text" />
                        <ArrangeButtons
                            noun="line"
                            at
                            total
                            on_arrange=move |how| {
                                edit.run(RuleSetEdit::Arrange(RuleList::Lines, at, how))
                            }
                        />
                    </div>
                </For>
            </div>
            <button type="button" class="quiet add" on:click=add>
                "Add a line"
            </button>
        </fieldset>
    }
}

#[component]
fn TagsAndAlbum(
    rule_set: usize,
    #[prop(into)] is_alone: Signal<bool>,
    state: Memo<RuleSetState>,
    edit: Callback<RuleSetEdit>,
) -> impl IntoView {
    let total = Memo::new(move |_| state.read().rules.tags.len());
    let add = move |_| edit.run(RuleSetEdit::Add(RuleList::Tags));
    view! {
        <fieldset>
            <legend>"Tags and album"</legend>
            <Show when=move || !is_alone.get()>
                <SubjectsAsTags rule_set />
            </Show>
            <Show when=move || state.read().rules.subjects_as_tags>
                <Checkbox
                    label="Make a tag of each part of “Docks--History”"
                    checked=move || state.read().rules.split_subjects
                    on_change=move |is_on| edit.run(RuleSetEdit::SplitSubjects(is_on))
                />
            </Show>
            <Checkbox
                label="Add the item's address as a machine tag"
                checked=move || state.read().rules.identifier_tag
                on_change=move |is_on| edit.run(RuleSetEdit::IdentifierTag(is_on))
            />
            <For each=move || 0..total.get() key=|at| *at let:at>
                <div class="row">
                    <TemplateBox rule_set text=RuleText::Tag(at) label="Tags from" />
                    <ArrangeButtons
                        noun="tag rule"
                        at
                        total
                        on_arrange=move |how| {
                            edit.run(RuleSetEdit::Arrange(RuleList::Tags, at, how))
                        }
                    />
                </div>
            </For>
            <button type="button" class="quiet add" on:click=add>
                "Add tags from a field"
            </button>
            <TemplateBox
                rule_set
                text=RuleText::Album
                label="Album named"
                placeholder="Only the one chosen when publishing"
            />
            <TemplateBox
                rule_set
                text=RuleText::AlbumsBy
                label="An album for each value of"
                placeholder="A field, such as the place"
            />
            <Checkbox
                label="An album for each decade"
                checked=move || state.read().rules.albums_by_decade
                on_change=move |is_on| edit.run(RuleSetEdit::AlbumsByDecade(is_on))
            />
        </fieldset>
    }
}

#[component]
fn Rating(
    rule_set: usize,
    state: Memo<RuleSetState>,
    edit: Callback<RuleSetEdit>,
) -> impl IntoView {
    view! {
        <fieldset>
            <legend>"Flickr's filters"</legend>
            <div class="row">
                <Select
                    id=format!("rule-{rule_set}-safety")
                    label="Safety level"
                    options=|| value_choices(&Field::SAFETY).unwrap_or_default()
                    value=move || state.read().rules.safety.map_or("", Safety::word).to_owned()
                    on_change=move |word| edit.run(RuleSetEdit::Safety(Safety::named(&word)))
                />
                <Select
                    id=format!("rule-{rule_set}-content-type")
                    label="Content type"
                    options=|| value_choices(&Field::CONTENT_TYPE).unwrap_or_default()
                    value=move || {
                        state.read().rules.content_type.map_or("", ContentKind::word).to_owned()
                    }
                    on_change=move |word| {
                        edit.run(RuleSetEdit::ContentType(ContentKind::named(&word)))
                    }
                />
            </div>
        </fieldset>
    }
}
