//! The editor's frame: whose rules these are, the list of rule-sets, and what all collections share.

use leptos::prelude::*;
use vitrine_app::state::EditorState;
use vitrine_app::{Command, Preference, RuleSetEdit, TextBox};
use vitrine_rules::ADDED_WORDS;

use super::fields::{FieldsDialog, InsertTarget};
use super::rule_set::RuleSetForm;
use super::text_box::RulesTextBox;
use crate::parts::{Checkbox, CommandButton, Folded, Hint, Show};
use crate::store::{use_commands, use_state};

#[component]
pub fn Editor(editor: Memo<EditorState>) -> impl IntoView {
    provide_context(InsertTarget::default());
    let send = use_commands();
    let rule_sets = Memo::new(move |_| editor.read().rule_sets);
    view! {
        <section class="editor" aria-label="Rules">
            <div class="heading">
                <p class="hint">{move || editor.read().whose.clone()}</p>
                <button
                    type="button"
                    disabled=move || !editor.read().can_undo
                    on:click=move |_| send.run(Command::Undo)
                >
                    "Undo"
                </button>
            </div>
            <FieldsDialog />
            <Tags has_one_rule_set=move || rule_sets.get() == 1 />
            <For each=move || 0..rule_sets.get() key=|at| *at let:at>
                <RuleSetForm at total=rule_sets />
            </For>
            <p class="hint">{move || editor.read().left_out.clone()}</p>
            <div class="actions">
                <CommandButton command=Command::AddRuleSet label="Add a rule-set" />
                <Show when=move || editor.read().can_share>
                    <CommandButton
                        class="quiet"
                        command=Command::ShareRules
                        label="Share with other collections"
                    />
                </Show>
                <Show when=move || editor.read().can_discard>
                    <CommandButton
                        class="quiet"
                        command=Command::DiscardRules
                        label="Discard these rules"
                    />
                </Show>
            </div>
            <Folded summary="Words that Vitrine adds, in your audience's language">
                <Hint text="They hold for every collection. An empty box leaves the English." />
                <div class="added-words">
                    {ADDED_WORDS
                        .map(|(key, label)| {
                            view! { <RulesTextBox text_box=TextBox::Word(key) label /> }
                        })}
                </div>
            </Folded>
            <Checkbox
                label="Show templates and HTML"
                checked=move || editor.read().shows_templates
                on_change=move |is_on| send.run(Command::Prefer(Preference::Templates, is_on))
            />
            <Show when=move || editor.read().shows_templates>
                <RulesTextBox
                    text_box=TextBox::LinePattern
                    label="Line pattern"
                    rows=3
                    class="code"
                    hint="How each line of a description is written, in every collection: \
                    %key% is its label and %value% its text."
                />
            </Show>
            <Hint text="Rules from a config.php are imported under Settings." />
        </section>
    }
}

/// Of several rule-sets, each has its own tick for the subjects.
#[component]
fn Tags(#[prop(into)] has_one_rule_set: Signal<bool>) -> impl IntoView {
    view! {
        <section class="panel">
            <h2>"Tags"</h2>
            <Show when=move || has_one_rule_set.get()>
                <SubjectsAsTags rule_set=0 />
            </Show>
            <RulesTextBox
                text_box=TextBox::StandardTags
                label="Standard tags"
                rows=2
                hint="One to a line, such as your library's name. They go on every photo of every collection."
            />
            <Folded summary="Words to leave out of subjects">
                <RulesTextBox
                    text_box=TextBox::StopWords
                    label="Stop words"
                    rows=3
                    hint="One to a line. They are taken out of subjects before those become tags, in every collection."
                />
            </Folded>
        </section>
    }
}

#[component]
pub fn SubjectsAsTags(rule_set: usize) -> impl IntoView {
    let send = use_commands();
    view! {
        <Checkbox
            label="Make tags of the subjects"
            checked=use_state(move |app| {
                app.rule_set(rule_set).is_some_and(|state| state.rules.subjects_as_tags)
            })
            on_change=move |is_on| {
                send.run(Command::EditRuleSet(rule_set, RuleSetEdit::SubjectsAsTags(is_on)))
            }
        />
    }
}
