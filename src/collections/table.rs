//! The records as a table, sorted by a click on a column's heading.

use leptos::prelude::*;
use vitrine_app::state::SelectionState;
use vitrine_app::{Command, TableColumn};

use super::record_card::RecordRow;
use crate::parts::{CommandButton, VirtualRows};

#[component]
pub fn RecordTable(selection: Memo<SelectionState>) -> impl IntoView {
    let heading = move |column: TableColumn| {
        let order = move || {
            let (_, is_reversed) = selection
                .read()
                .sort
                .filter(|(sorted, _)| *sorted == column)?;
            Some(if is_reversed {
                "descending"
            } else {
                "ascending"
            })
        };
        view! {
            <div role="columnheader" aria-sort=order>
                <CommandButton class="quiet" command=Command::SortBy(column) label=column.name() />
            </div>
        }
    };
    view! {
        <div
            class="record-table"
            role="table"
            aria-label="Records"
            aria-rowcount=move || selection.read().shown + 1
        >
            <div role="row" aria-rowindex="1">
                <div role="columnheader">
                    <span class="unseen">"Selected"</span>
                </div>
                {TableColumn::ALL.map(heading)}
            </div>
            <VirtualRows count=move || selection.read().shown let:at let:was_seen>
                <RecordRow at was_seen />
            </VirtualRows>
        </div>
    }
}
