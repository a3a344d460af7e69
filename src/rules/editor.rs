//! The editor's frame: whose rules these are, the list of rule-sets, and what all collections share.

use leptos::prelude::*;
use vitrine_publish::Settings;
use vitrine_rules::{DEFAULT_LINE_PATTERN, Part, RuleSet};

use super::draft::{Draft, SHARED, has_rules};
use super::{fields, rule_set};
use crate::parts::{Text, button, each, folded, hint, live, memo, when};
use crate::state::app;
use crate::words::counted;

pub fn editor() -> AnyView {
    let (draft, settings) = (Draft::new(), app().settings);
    let count = memo(move || draft.rule_sets.read().len());
    let add = move || {
        let fields = app().analysis.fields.read_untracked().1.clone();
        draft.edit("", |rule_sets| {
            rule_sets.push(RuleSet::standard_for(&|name| fields.contains_key(name)))
        });
    };
    let left_out = move || match app().analysis.left_out() {
        0 => "A record gets the first rule-set whose filters match it.".to_owned(),
        count => format!(
            "{} left out, because no rule-set's filters match.",
            counted(count, "record", "is", "are")
        ),
    };
    view! {
        <section class="editor" aria-label="Rules">
            <div class="heading">
                <p class="hint">{live(move || whose(draft))}</p>
                <button type="button" disabled=move || !settings.can_undo() on:click=move |_| settings.undo()>"Undo"</button>
            </div>
            {fields::suggestions()}
            {each(move || 0..count.get(), move |at| rule_set::rule_set(draft, at))}
            <p class="hint">{live(left_out)}</p>
            <div class="actions">
                {button("", "Add a rule-set", add)}
                {when(move || draft.is_own(), move || ownership(draft))}
            </div>
            {shared(draft)}
        </section>
    }
    .into_any()
}

fn whose(draft: Draft) -> String {
    let (key, has_shared) = (draft.key.get(), has_rules(&app().settings.get(), SHARED));
    match (key == SHARED, draft.is_own()) {
        (true, _) => "These rules serve every collection that has none of its own.".into(),
        (false, true) => "This collection has rules of its own.".into(),
        (false, false) => format!(
            "These are the {} rules. A change gives this collection its own.",
            if has_shared { "shared" } else { "default" }
        ),
    }
}

fn ownership(draft: Draft) -> AnyView {
    let give_up = move |settings: &mut Settings| {
        settings
            .rules
            .collections
            .remove(&draft.key.get_untracked())
    };
    let share = move || {
        app().settings.edit(|settings| {
            give_up(settings).into_iter().for_each(|rule_sets| {
                _ = settings.rules.collections.insert(SHARED.into(), rule_sets)
            })
        })
    };
    view! {
        {when(move || draft.key.get() != SHARED, move || button("quiet", "Share with other collections", share))}
        {button("quiet", "Discard these rules", move || app().settings.edit(|settings| _ = give_up(settings)))}
    }
    .into_any()
}

fn shared(draft: Draft) -> AnyView {
    let tags = word_list(
        "standard-tags",
        "Standard tags",
        |settings| &settings.rules.tags,
        |settings| &mut settings.rules.tags,
    );
    let more = move || {
        let stop_words = word_list(
            "stop-words",
            "Stop words",
            |settings| &settings.rules.stop_words,
            |settings| &mut settings.rules.stop_words,
        );
        let get = || {
            app()
                .settings
                .get()
                .rules
                .line_pattern
                .clone()
                .unwrap_or_else(|| DEFAULT_LINE_PATTERN.into())
        };
        let set = |text: String| {
            app().settings.edit_text("line-pattern", |settings| {
                settings.rules.line_pattern = Some(text).filter(|text| text != DEFAULT_LINE_PATTERN)
            })
        };
        let pattern = Text::new("line-pattern", "Line pattern", get, set).with(|text| {
            (text.rows, text.class, text.fault) = (3, "code", draft.fault(None, Part::LinePattern));
            text.hint = "How each line of a description is written: %key% is its label and %value% its text.";
        });
        view! { {stop_words.with(|text| text.hint = "One to a line. They are taken out of subjects before those become tags.").view()} {pattern.view()} }.into_any()
    };
    view! {
        <section class="panel">
            <h2>"For every collection"</h2>
            {tags.with(|text| text.hint = "One to a line, such as your library's name. They go on every photo.").view()}
            {folded("Stop words and the line pattern", more)}
        </section>
        {hint("Rules from a config.php are imported under Settings.")}
    }
    .into_any()
}

fn word_list(
    id: &'static str,
    label: &'static str,
    read: fn(&Settings) -> &Vec<String>,
    write: fn(&mut Settings) -> &mut Vec<String>,
) -> Text {
    lines(
        id,
        label,
        move || read(&app().settings.get()).clone(),
        move |words| {
            app()
                .settings
                .edit_text(id, |settings| *write(settings) = words)
        },
    )
}

/// A list typed one to a line. Blank lines stay in the box while the user types, but are not stored.
pub fn lines(
    id: &'static str,
    label: &'static str,
    get: impl Fn() -> Vec<String> + Send + Sync + 'static,
    set: impl Fn(Vec<String>) + 'static,
) -> Text {
    let split = |text: &str| {
        text.lines()
            .filter(|line| !line.trim().is_empty())
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    let typed = RwSignal::new(String::new());
    let shown = move || {
        let (list, typed) = (get(), typed.get());
        let trimmed = |list: &[String]| {
            list.iter()
                .map(|line| line.trim().to_owned())
                .collect::<Vec<_>>()
        };
        if trimmed(&split(&typed)) == trimmed(&list) {
            typed
        } else {
            list.join("\n")
        }
    };
    let store = move |text: String| {
        set(split(&text));
        typed.set(text);
    };
    Text::new(id, label, shown, store).with(|text| text.rows = 3)
}
