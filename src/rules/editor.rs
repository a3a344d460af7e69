//! The editor's frame: whose rules these are, the list of rule-sets, and what all collections share.

use leptos::prelude::*;
use vitrine_app::state::EditorState;
use vitrine_app::{Command, TextBox};

use super::fields::{FieldsDialog, InsertTarget};
use super::rule_set::RuleSetForm;
use super::text_box::RulesTextBox;
use crate::parts::{CommandButton, Folded, Hint};
use crate::store::use_commands;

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
            <ForEveryCollection />
            <Hint text="Rules from a config.php are imported under Settings." />
        </section>
    }
}

#[component]
fn ForEveryCollection() -> impl IntoView {
    view! {
        <section class="panel">
            <h2>"For every collection"</h2>
            <RulesTextBox
                text_box=TextBox::StandardTags
                label="Standard tags"
                rows=3
                hint="One to a line, such as your library's name. They go on every photo."
            />
            <Folded summary="Stop words and the line pattern">
                <RulesTextBox
                    text_box=TextBox::StopWords
                    label="Stop words"
                    rows=3
                    hint="One to a line. They are taken out of subjects before those become tags."
                />
                <RulesTextBox
                    text_box=TextBox::LinePattern
                    label="Line pattern"
                    rows=3
                    class="code"
                    hint="How each line of a description is written: %key% is its label and %value% its text."
                />
            </Folded>
        </section>
    }
}
