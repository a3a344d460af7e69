//! The choices for the next batch.

use std::collections::{HashMap, HashSet};

use vitrine_flickr::calls::{Album, Collection, Group};
use vitrine_flickr::{AlbumId, Visibility};
use vitrine_publish::decided::Choice;
use vitrine_publish::{AlbumChoice, Options, Pages};

use crate::App;
use crate::base::message::{Control, Message, Tone};
use crate::command::Command;
use crate::list::Origin;
use crate::platform::Platform;
use crate::publish::{AlbumList, Reading};
use crate::wording::{count, counted};

/// With more albums than this, they can be searched.
const FEW: usize = 12;

#[derive(Debug, Clone, PartialEq)]
pub struct ChoicesState {
    /// How many records are selected, and the label of the link that leads to them.
    pub selection: String,
    pub selection_link: &'static str,
    pub options: Options,
    /// When, and by whom, this collection was given a privacy other than private.
    pub privacy_chosen: Option<String>,
    pub new_album: String,
    /// The collection's name, while no album is chosen.
    pub album_offer: Option<String>,
    pub pages: Pages,
    /// What an update would do, if a list is open.
    pub update: Option<String>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct AlbumsState {
    pub remark: Option<Message>,
    pub can_read_again: bool,
    pub can_search: bool,
    pub tree: Vec<AlbumNode>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum AlbumNode {
    Collection {
        title: String,
        children: Vec<AlbumNode>,
    },
    Album {
        id: AlbumId,
        label: String,
    },
    /// An album may be in several collections, but a choice has one button.
    Repeated {
        label: String,
    },
}

#[derive(Clone, PartialEq)]
pub struct GroupsState {
    pub groups: Vec<Control>,
    pub remark: Message,
}

impl ChoicesState {
    pub fn is_chosen(&self, album: &AlbumId) -> bool {
        matches!(&self.options.album, Some(AlbumChoice::Existing(chosen)) if chosen == album)
    }
}

impl<P: Platform> App<P> {
    pub fn choices(&self) -> ChoicesState {
        let list = self.list.read();
        let title = list.title();
        let (selection, selection_link) = match self.shown.selected() {
            0 => ("No records are selected. ".into(), "Choose some"),
            number => (
                format!(
                    "{} selected in {title}. ",
                    counted(number, "record", "is", "are")
                ),
                "Change",
            ),
        };
        let update = format!(
            "Compare all of {title} with Flickr, and see what has changed, is new or was withdrawn."
        );
        ChoicesState {
            selection,
            selection_link,
            options: self.choices.options(),
            privacy_chosen: self
                .when_and_who(&self.choices.topic(Choice::Privacy))
                .filter(|_| self.choices.options().visibility != Visibility::Private)
                .map(|when| format!("Chosen for this collection: {when}.")),
            new_album: self.choices.typed_album(),
            album_offer: list
                .origin
                .as_ref()
                .and_then(Origin::album_name)
                .filter(|_| self.choices.options().album.is_none()),
            pages: self.choices.pages(),
            update: list.origin.is_some().then_some(update),
        }
    }

    /// The account's albums with `query` in their title.
    pub fn albums(&self, query: &str) -> AlbumsState {
        let hint = |text| AlbumsState {
            remark: Some(Message::new(Tone::Hint, text)),
            ..AlbumsState::default()
        };
        match self.destinations.albums() {
            Reading::Pending => hint("Reading your albums…"),
            Reading::Failed(reason) => AlbumsState {
                // The screen's own error has the same cause.
                remark: self
                    .publisher
                    .status()
                    .error
                    .is_none()
                    .then(|| Message::new(Tone::Alert, reason.to_string())),
                can_read_again: true,
                ..AlbumsState::default()
            },
            Reading::Read(list) if list.albums.is_empty() => {
                hint("This account has no albums yet.")
            }
            Reading::Read(list) => AlbumsState {
                can_search: list.albums.len() > FEW,
                tree: tree(&list, query),
                ..AlbumsState::default()
            },
        }
    }

    /// They are read only after [`Command::ReadGroups`].
    pub fn groups(&self) -> GroupsState {
        let chosen = self.choices.options().groups;
        let tick = |Group { id, name }| {
            Control::checkbox(name, chosen.contains(&id), |on| {
                Command::ChooseGroup(id, on)
            })
        };
        let hint = |text| Message::new(Tone::Hint, text);
        let (groups, remark) = match self.destinations.groups() {
            Reading::Pending => (Vec::new(), hint("Reading your groups…")),
            Reading::Failed(reason) => (
                Vec::new(),
                Message::new(
                    Tone::Alert,
                    format!("Your groups could not be read. {reason}"),
                ),
            ),
            Reading::Read(groups) if groups.is_empty() => {
                (groups, hint("This account is in no groups."))
            }
            Reading::Read(groups) => (
                groups,
                hint(
                    "A group can see all that is in it, so photos are added only when they become public.",
                ),
            ),
        };
        GroupsState {
            groups: groups.into_iter().map(tick).collect(),
            remark,
        }
    }
}

/// Flickr's collections with their albums, and then the albums that are in none.
fn tree(list: &AlbumList, query: &str) -> Vec<AlbumNode> {
    let query = query.trim().to_lowercase();
    let found: Vec<&Album> = list
        .albums
        .iter()
        .filter(|album| album.title.to_lowercase().contains(&query))
        .collect();
    let mut builder = TreeBuilder {
        found: found.iter().map(|album| (&album.id, *album)).collect(),
        placed: HashSet::new(),
    };
    let mut nodes: Vec<AlbumNode> = list
        .tree
        .iter()
        .filter_map(|collection| builder.collection(collection))
        .collect();
    for album in found {
        if !builder.placed.contains(&album.id) {
            nodes.extend(builder.album(&album.id));
        }
    }
    nodes
}

struct TreeBuilder<'a> {
    found: HashMap<&'a AlbumId, &'a Album>,
    placed: HashSet<&'a AlbumId>,
}

impl TreeBuilder<'_> {
    /// `None` if no album in it was found.
    fn collection(&mut self, collection: &Collection) -> Option<AlbumNode> {
        let mut children: Vec<AlbumNode> = collection
            .collections
            .iter()
            .filter_map(|inner| self.collection(inner))
            .collect();
        children.extend(
            collection
                .albums
                .iter()
                .filter_map(|album| self.album(&album.id)),
        );
        (!children.is_empty()).then(|| AlbumNode::Collection {
            title: collection.title.clone(),
            children,
        })
    }

    fn album(&mut self, id: &AlbumId) -> Option<AlbumNode> {
        let album = *self.found.get(id)?;
        Some(if self.placed.insert(&album.id) {
            let photos = count(album.photo_count as usize, "photo");
            AlbumNode::Album {
                id: id.clone(),
                label: format!("{} ({photos})", album.title),
            }
        } else {
            AlbumNode::Repeated {
                label: format!("{} (see above)", album.title),
            }
        })
    }
}
