//! The buttons that open the dialogs for correcting many records at once.

use leptos::prelude::*;

use crate::later_screens::{Later, Part};
use crate::parts::DialogButton;

#[component]
pub fn EditSelected(#[prop(into)] can_edit: Signal<bool>) -> impl IntoView {
    const DIALOG: &str = "edit-selected";
    view! {
        <DialogButton
            id=DIALOG
            label="Edit…"
            title="Edit the selected records"
            hidden=move || !can_edit.get()
        >
            <Later part=Part::EditForm(DIALOG) />
        </DialogButton>
    }
}

#[component]
pub fn FindAndReplace() -> impl IntoView {
    const DIALOG: &str = "replace";
    view! {
        <DialogButton id=DIALOG label="Find and replace…" title="Find and replace" class="quiet">
            <Later part=Part::ReplaceForm(DIALOG) />
        </DialogButton>
    }
}
