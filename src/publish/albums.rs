//! The account's albums in their tree of collections, and the choice of one.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::state::{ALBUM_ORDERS, AlbumNode, ChoicesState};

use crate::parts::{
    CommandButton, Controls, Folded, Hint, Messages, Radio, Select, Show, TextField, labelled,
    numbered,
};
use crate::store::{App, use_commands, use_state};

#[component]
pub fn AlbumPicker(choices: Memo<ChoicesState>) -> impl IntoView {
    let send = use_commands();
    let query = RwSignal::new(String::new());
    let albums = use_state(move |app| app.albums(&query.read()));
    view! {
        <fieldset>
            <legend>"Album"</legend>
            <TextField
                id="new-album"
                label="New album"
                placeholder="Its title"
                value=move || choices.read().new_album.clone()
                on_change=move |title| send.run(Command::NameAlbum(title))
            />
            <ShowLet some=move || choices.read().album_offer.clone() let:name>
                <CommandButton
                    class="quiet add"
                    label=format!("Name it “{name}”")
                    command=Command::NameAlbum(name.clone())
                />
            </ShowLet>
            <Show when=move || albums.read().can_search>
                <TextField
                    id="find-album"
                    label="Or find one of yours"
                    value=query
                    on_change=move |text| query.set(text)
                />
            </Show>
            <div class="albums">
                <Radio
                    group="album"
                    label="No album"
                    checked=move || choices.read().options.album.is_none()
                    on_choose=move |()| send.run(Command::ChooseAlbum(None))
                />
                <Messages messages=move || Vec::from_iter(albums.read().remark.clone()) />
                <Show when=move || albums.read().can_read_again>
                    <CommandButton command=Command::ReadAlbums label="Read the albums again" />
                </Show>
                <Show when=move || !albums.read().tree.is_empty()>
                    <AlbumTree nodes=move || albums.read().tree.clone() choices />
                </Show>
            </div>
            <Show when=move || choices.read().options.album.is_some()>
                <Looks />
            </Show>
        </fieldset>
    }
}

#[component]
fn Looks() -> impl IntoView {
    let (send, looks) = (use_commands(), use_state(App::album_looks));
    view! {
        <Folded summary="Description, cover and order">
            <TextField
                id="album-description"
                label="The album's description"
                rows=3
                value=move || looks.read().description.clone()
                on_change=move |text| send.run(Command::DescribeAlbum(Some(text)))
            />
            <Show when=move || looks.read().description.is_empty()>
                <p class="hint">
                    "A new album gets none unless you type one: the collection's own is not known."
                </p>
            </Show>
            <Select
                id="album-order"
                label="Its order"
                options=labelled(&ALBUM_ORDERS)
                value=move || looks.read().order
                on_change=move |order| send.run(Command::ChooseAlbumOrder(order))
            />
            <Hint text=move || Some(looks.read().cover.clone()) />
            <Controls button_class="quiet" controls=move || looks.read().cover_controls.clone() />
        </Folded>
    }
}

#[component]
fn AlbumTree(
    #[prop(into)] nodes: Signal<Vec<AlbumNode>>,
    choices: Memo<ChoicesState>,
) -> impl IntoView {
    view! {
        <ul>
            <For each=move || numbered(&nodes.read()) key=Clone::clone let((_, node))>
                <AlbumEntry node choices />
            </For>
        </ul>
    }
}

#[component]
fn AlbumEntry(node: AlbumNode, choices: Memo<ChoicesState>) -> AnyView {
    let send = use_commands();
    match node {
        AlbumNode::Collection { title, children } => view! {
            <li>
                <span class="branch">{title}</span>
                <AlbumTree nodes=children choices />
            </li>
        }
        .into_any(),
        AlbumNode::Album { id, label } => {
            let choose = Command::ChooseAlbum(Some(id.clone()));
            let is_chosen = move || choices.read().is_chosen(&id);
            view! {
                <li>
                    <Radio
                        group="album"
                        label
                        checked=is_chosen
                        on_choose=move |()| send.run(choose.clone())
                    />
                </li>
            }
            .into_any()
        }
        AlbumNode::Repeated { label } => view! { <li class="hint">{label}</li> }.into_any(),
    }
}
