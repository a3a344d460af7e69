//! The account's albums in their tree of collections, and the choice of one.

use std::collections::HashSet;

use leptos::prelude::*;
use vitrine_flickr::AlbumId;
use vitrine_flickr::calls::{Album, Collection, GetAlbums, GetCollectionTree};
use vitrine_publish::AlbumChoice;

use crate::parts::{Text, alert, button, hint, live, memo, radio, when};
use crate::state::{Task, app};
use crate::words::count;

/// With more albums than this, they can be searched.
const FEW: usize = 12;

type Listed = (Vec<Album>, Vec<Collection>);

#[derive(Clone, Copy)]
pub struct Albums {
    listed: RwSignal<Option<Result<Listed, String>>>,
    task: Task,
}

impl Albums {
    /// Reads the albums now, and again after each run, which may have made some.
    pub fn load() -> Self {
        let albums = Self {
            listed: RwSignal::new(None),
            task: Task::scoped(),
        };
        let is_running = memo(|| app().publisher.is_running());
        Effect::new(move |was_running: Option<bool>| {
            if !is_running.get() {
                albums.reload(was_running.is_none());
            }
            is_running.get()
        });
        albums
    }

    pub fn title(self, id: &AlbumId) -> Option<String> {
        self.find(|album| album.id == *id)
    }

    pub fn has(self, title: &str) -> bool {
        self.find(|album| album.title.trim() == title.trim())
            .is_some()
    }

    pub fn picker(self) -> AnyView {
        let options = app().publisher.options;
        let typed = RwSignal::new(match options.get_untracked().album {
            Some(AlbumChoice::Named(title)) => title,
            _ => String::new(),
        });
        let name = move |text: String| {
            options.write().album = Some(text.trim().to_owned())
                .filter(|title| !title.is_empty())
                .map(AlbumChoice::Named);
            typed.set(text);
        };
        let choose = move |album: Option<AlbumChoice>| {
            typed.set(String::new());
            options.write().album = album;
        };
        let query = RwSignal::new(String::new());
        let total = move || {
            self.listed
                .read()
                .as_ref()
                .and_then(|listed| listed.as_ref().ok())
                .map_or(0, |(albums, _)| albums.len())
        };
        let tree = move || {
            match &*self.listed.read() {
            None => hint("Reading your albums…"),
            Some(Err(reason)) => view! { {(app().publisher.error.read().is_none()).then(|| alert(Some(reason.clone())))} {button("", "Read the albums again", move || self.reload(true))} }.into_any(),
            Some(Ok((albums, _))) if albums.is_empty() => hint("This account has no albums yet."),
            Some(Ok((albums, collections))) => tree(albums, collections, &query.get().trim().to_lowercase(), choose),
        }
        };
        view! {
            <fieldset>
                <legend>"Album"</legend>
                {Text::new("new-album", "New album", move || typed.get(), name).with(|text| text.placeholder = "Its title").view()}
                {when(move || total() > FEW, move || Text::new("find-album", "Or find one of yours", move || query.get(), move |text| query.set(text)).view())}
                <div class="albums">
                    {radio("album", "No album", move || options.read().album.is_none(), move || choose(None))}
                    {live(tree)}
                </div>
            </fieldset>
        }
        .into_any()
    }

    fn find(self, test: impl Fn(&Album) -> bool) -> Option<String> {
        let listed = self.listed.read();
        let (albums, _) = listed.as_ref()?.as_ref().ok()?;
        albums
            .iter()
            .find(|album| test(album))
            .map(|album| album.title.clone())
    }

    /// A run changes no collections, so their tree is read only when it is `whole`.
    fn reload(self, whole: bool) {
        let known = self
            .listed
            .get_untracked()
            .and_then(Result::ok)
            .filter(|_| !whole)
            .map(|(_, collections)| collections);
        self.task.start(async move {
            let read = async {
                let session = app().publisher.side_session().await?;
                let explain = |trouble| format!("Your albums could not be read. {trouble}");
                let albums = session
                    .all(|page| GetAlbums {
                        page,
                        ..GetAlbums::default()
                    })
                    .await
                    .map_err(explain)?;
                let collections = match known {
                    Some(collections) => collections,
                    None if albums.is_empty() => Vec::new(),
                    None => session
                        .optional(&GetCollectionTree)
                        .await
                        .map_err(explain)?
                        .unwrap_or_default(),
                };
                Ok((albums, collections))
            };
            self.listed.set(Some(read.await));
        });
    }
}

fn tree(
    albums: &[Album],
    collections: &[Collection],
    query: &str,
    choose: impl Fn(Option<AlbumChoice>) + Copy + 'static,
) -> AnyView {
    let mut placed = HashSet::new();
    let mut entry = |id: &AlbumId, is_loose: bool| {
        let album = albums
            .iter()
            .find(|album| album.id == *id)
            .filter(|album| album.title.to_lowercase().contains(query))?;
        // An album may be in several collections, but a choice has one button.
        if !placed.insert(id.clone()) {
            return (!is_loose).then(|| {
                view! { <li class="hint">{format!("{} (see above)", album.title)}</li> }.into_any()
            });
        }
        let choice = StoredValue::new(Some(AlbumChoice::Existing(id.clone())));
        let is_chosen = move || app().publisher.options.read().album == *choice.read_value();
        let label = format!(
            "{} ({})",
            album.title,
            count(album.photo_count as usize, "photo")
        );
        Some(view! { <li>{radio("album", label, is_chosen, move || choose(choice.get_value()))}</li> }.into_any())
    };
    let mut entries: Vec<AnyView> = collections
        .iter()
        .filter_map(|collection| branch(collection, &mut entry))
        .collect();
    entries.extend(albums.iter().filter_map(|album| entry(&album.id, true)));
    view! { <ul>{entries}</ul> }.into_any()
}

fn branch(
    collection: &Collection,
    entry: &mut dyn FnMut(&AlbumId, bool) -> Option<AnyView>,
) -> Option<AnyView> {
    let mut entries: Vec<AnyView> = collection
        .collections
        .iter()
        .filter_map(|inner| branch(inner, entry))
        .collect();
    entries.extend(
        collection
            .albums
            .iter()
            .filter_map(|album| entry(&album.id, false)),
    );
    let title = collection.title.clone();
    (!entries.is_empty()).then(|| {
        view! { <li><span class="branch">{title}</span> <ul>{entries}</ul></li> }.into_any()
    })
}
