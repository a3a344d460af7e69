//! Changes one record's title, description or tags by hand. The change is kept in the settings.

use leptos::prelude::*;
use vitrine_rules::{Override, Photo};

use super::editor::lines;
use super::preview::Subject;
use crate::parts::{Text, button, folded, memo, when};
use crate::state::app;

pub fn edits(subject: Subject) -> AnyView {
    let edits = memo(move || {
        subject
            .record
            .get()
            .map(|record| app().settings.get().edits(&record))
            .unwrap_or_default()
    });
    let change = move |id: &str, change: &dyn Fn(&mut Override)| {
        let (Some(record), mut edits) = (subject.record.get_untracked(), edits.get_untracked())
        else {
            return;
        };
        change(&mut edits);
        app()
            .settings
            .edit_text(id, |settings| settings.set_edits(&record, edits));
    };
    let photo = move || {
        let mapped = subject
            .record
            .get()
            .and_then(|record| app().analysis.mapper.get().photo(&record, None));
        mapped.map_or_else(Photo::default, |mapped| mapped.photo)
    };
    let form = move || {
        let title = move || edits.get().title.unwrap_or_else(|| photo().title);
        let title = Text::new("own-title", "Its title", title, move |text| {
            change("own-title", &|edits| edits.title = Some(text.clone()))
        });
        let text = move || {
            edits
                .get()
                .description
                .unwrap_or_else(|| photo().description)
        };
        let text = Text::new("own-text", "Its description", text, move |text| {
            change("own-text", &|edits| edits.description = Some(text.clone()))
        });
        let tags = move || edits.get().tags.unwrap_or_else(|| photo().tags);
        let tags = lines("own-tags", "Its tags, one to a line", tags, move |tags| {
            change("own-tags", &|edits| edits.tags = Some(tags.clone()))
        });
        view! { {title.view()} {text.with(|text| (text.rows, text.class) = (8, "code")).view()} {tags.view()} }.into_any()
    };
    let notice = move || {
        view! {
            <div class="message">
                <p>"This record was edited by hand, so the rules no longer decide everything about it."</p>
                {button("", "Go back to the rules", move || change("", &|edits| *edits = Override::default()))}
            </div>
        }
        .into_any()
    };
    view! { {folded("Edit this record by hand", form)} {when(move || !edits.read().is_empty(), notice)} }.into_any()
}
