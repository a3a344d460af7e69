//! Watches Flickr, and remembers what the librarians have withheld. It knows nothing of how the app keeps that.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use vitrine_app::{Command, Decision, PhotoGroup};
use vitrine_publish::Hold;
use vitrine_publish::decided::Topic;

use crate::tab::Visit;
use crate::world::World;

/// A photo is named by its marker tag.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Withheld {
    Hidden(String),
    Deleted(String),
    /// A creator's name, and the text that it was corrected to.
    Name(String, String),
}

pub struct Witness {
    world: Rc<World>,
    /// Each with the librarians whose browsers must know of it.
    withheld: BTreeMap<Withheld, BTreeSet<usize>>,
    /// Names that someone agreed to show on the photos that had them already.
    may_stay_on_photos: BTreeSet<String>,
    /// The photos that an undo is to make private again, as they were before anyone showed them.
    only_put_back: BTreeSet<String>,
    photos: Vec<Photo>,
    files_seen: usize,
    albums_seen: usize,
    /// How many more photos may be doubled.
    pub allowed_doubles: usize,
    pub events: Vec<&'static str>,
}

#[derive(Debug, Clone)]
struct Photo {
    marker: String,
    text: String,
    is_public: bool,
    is_deleted: bool,
}

impl Withheld {
    fn photo(&self) -> Option<&String> {
        match self {
            Self::Hidden(marker) | Self::Deleted(marker) => Some(marker),
            Self::Name(..) => None,
        }
    }
}

impl Witness {
    pub fn new(world: &Rc<World>) -> Self {
        Self {
            world: world.clone(),
            withheld: BTreeMap::new(),
            may_stay_on_photos: BTreeSet::new(),
            only_put_back: BTreeSet::new(),
            photos: Vec::new(),
            files_seen: 0,
            albums_seen: 0,
            allowed_doubles: 0,
            events: Vec::new(),
        }
    }

    pub fn withhold(&mut self, what: Withheld, who: usize) {
        self.events.push(match &what {
            Withheld::Hidden(_) => "hidden",
            Withheld::Deleted(marker) => {
                // The tag that told others of a Hide has gone with the photo.
                self.withheld.remove(&Withheld::Hidden(marker.clone()));
                "deleted"
            }
            Withheld::Name(name, _) => {
                self.may_stay_on_photos.remove(name);
                "corrected"
            }
        });
        self.withheld.insert(what, [who].into());
    }

    /// All that `from` has decided or heard of has been passed to `to`.
    pub fn pass_on(&mut self, from: usize, to: usize) {
        for knowing in self
            .withheld
            .values_mut()
            .filter(|knowing| knowing.contains(&from))
        {
            knowing.insert(to);
        }
    }

    /// Called before a command is sent, while the page still shows what it is an answer to.
    pub fn note_intent(&mut self, visit: &Visit, command: &Command) {
        match command {
            Command::Start => self.note_ticks(visit),
            Command::UndoAction(action) => {
                let mut lines = visit
                    .history_lines(usize::MAX)
                    .into_iter()
                    .filter(|line| line.action == Some(*action));
                if lines.any(|line| {
                    line.details
                        .iter()
                        .any(|detail| detail.starts_with("The photo of"))
                }) {
                    self.lift(|what| what.photo().is_some());
                }
            }
            Command::Settle {
                topic: Topic::Photo(marker, _),
                ..
            } => {
                self.lift(|what| what.photo() == Some(&marker.tag()));
            }
            Command::LetStay(_) => {
                let offer = visit
                    .misfit_controls()
                    .into_iter()
                    .find(|control| control.command == *command);
                let label = offer.map(|control| control.label).unwrap_or_default();
                self.lift(|what| matches!(what, Withheld::Name(name, _) if label.contains(name)));
            }
            Command::SendAgain(_) => self.allowed_doubles = usize::MAX,
            _ => {}
        }
    }

    /// Called after it, since these are the commands by which a person changes corrections that she sees.
    pub fn note_outcome(&mut self, visit: &Visit, who: usize, command: &Command) {
        use Command::{
            Correct, CorrectSelected, DropStray, DropStrays, ReplaceAll, Settle, Undo, UndoAction,
            UndoImport,
        };
        if let Correct(..)
        | CorrectSelected(..)
        | DropStray(_)
        | DropStrays(_)
        | ReplaceAll
        | Settle { .. }
        | Undo
        | UndoAction(_)
        | UndoImport = command
        {
            let settings = visit.download(Command::ExportSettings);
            self.withheld.retain(|what, knowing| {
                !matches!(what, Withheld::Name(_, text) if knowing.contains(&who) && !settings.contains(text))
            });
        }
    }

    /// Judges what has changed on Flickr since the last look, all of it the work of `who`.
    pub fn look(&mut self, who: usize) -> Result<(), String> {
        let now = self.read_photos();
        let before = std::mem::replace(&mut self.photos, now.clone());
        let new_texts = self.read_new_files_and_albums();
        for (what, knowing) in self.withheld.clone() {
            let mut changes = now
                .iter()
                .enumerate()
                .map(|(id, photo)| (before.get(id), photo));
            let shown = changes.find(|(was, photo)| self.shows(&what, *was, photo));
            if shown.is_some()
                || matches!(&what, Withheld::Name(name, _) if new_texts.contains(name))
            {
                if knowing.contains(&who) {
                    let place = shown
                        .map_or(format!("a file or an album: {new_texts:?}"), |shown| {
                            format!("{shown:?}")
                        });
                    return Err(format!(
                        "something withheld was shown: {what:?}, in {place}"
                    ));
                }
                // What someone has sent again unawares, but privately, is still not to be shown.
                if shown.is_none_or(|(_, photo)| photo.is_public)
                    || !matches!(what, Withheld::Deleted(_))
                {
                    self.withheld.remove(&what);
                }
            }
        }
        for (id, photo) in now.iter().enumerate() {
            let mut copies = now[..id]
                .iter()
                .filter(|other| other.marker == photo.marker);
            match before.get(id) {
                None if copies.any(|other| !other.is_deleted) => {
                    self.allowed_doubles = self
                        .allowed_doubles
                        .checked_sub(1)
                        .ok_or(format!("a duplicate: {photo:?}"))?;
                }
                None => self.events.push("uploaded"),
                Some(was) if photo.is_deleted && !was.is_deleted => {
                    self.withhold(Withheld::Deleted(photo.marker.clone()), who)
                }
                Some(was)
                    if was.is_public
                        && !photo.is_public
                        && self.only_put_back.remove(&photo.marker) => {}
                Some(was) if was.is_public && !photo.is_public => {
                    self.withhold(Withheld::Hidden(photo.marker.clone()), who)
                }
                Some(was) if !was.is_public && photo.is_public => self.events.push("shown"),
                Some(_) => {}
            }
        }
        Ok(())
    }

    /// The run that hid these photos has ended, so Flickr's tag tells every browser of it.
    pub fn expect_hidden_tag(&mut self, was_public: &[String]) {
        for marker in was_public {
            if let Some(knowing) = self.withheld.get_mut(&Withheld::Hidden(marker.clone())) {
                knowing.extend([0, 1]);
            }
        }
    }

    pub fn public_photos(&self) -> Vec<String> {
        self.photos
            .iter()
            .filter(|photo| photo.is_public)
            .map(|photo| photo.marker.clone())
            .collect()
    }

    fn shows(&self, what: &Withheld, was: Option<&Photo>, photo: &Photo) -> bool {
        let goes_public = photo.is_public && !was.is_some_and(|was| was.is_public);
        match what {
            Withheld::Hidden(marker) => *marker == photo.marker && goes_public,
            Withheld::Deleted(marker) => *marker == photo.marker && (was.is_none() || goes_public),
            Withheld::Name(name, _) => {
                let had_it = was.is_some_and(|was| was.text.contains(name));
                photo.text.contains(name)
                    && (!had_it || goes_public && !self.may_stay_on_photos.contains(name))
            }
        }
    }

    /// A tick in the review ends the withholding of just those photos that are listed beside it.
    fn note_ticks(&mut self, visit: &Visit) {
        // The summary of an undo says of each photo who will see it.
        let will_be = |words: &str| {
            let photos = visit
                .reviewed_photos(PhotoGroup::Errands, usize::MAX)
                .into_iter();
            BTreeSet::from_iter(
                photos
                    .filter(|photo| photo.reason.contains(words))
                    .filter_map(|photo| Some(photo.marker?.tag())),
            )
        };
        let shown = will_be("will be public");
        self.lift(|what| matches!(what, Withheld::Hidden(tag) if shown.contains(tag)));
        self.only_put_back.extend(will_be("only to you."));
        let findings = visit
            .review()
            .into_iter()
            .flat_map(|review| review.findings);
        for control in findings
            .flat_map(|finding| finding.controls)
            .filter(|control| control.is_on)
        {
            let listed = |group| {
                let photos = visit.reviewed_photos(group, usize::MAX).into_iter();
                Vec::from_iter(photos.filter_map(|photo| Some(photo.marker?.tag())))
            };
            match control.command {
                Command::Decide(Decision::Release(Hold::Hidden, _)) => {
                    let seen = listed(PhotoGroup::Held(Hold::Hidden));
                    self.lift(|what| what.photo().is_some_and(|tag| seen.contains(tag)));
                }
                Command::Decide(Decision::SendDeletedAgain(_)) => {
                    let seen = listed(PhotoGroup::DeletedOnFlickr);
                    self.lift(|what| matches!(what, Withheld::Deleted(tag) if seen.contains(tag)));
                }
                Command::Decide(Decision::Release(Hold::Uncorrected, _)) => {
                    let seen = listed(PhotoGroup::Held(Hold::Uncorrected));
                    let photos = self
                        .photos
                        .iter()
                        .filter(|photo| seen.contains(&photo.marker));
                    let texts = String::from_iter(photos.map(|photo| photo.text.as_str()));
                    self.may_stay_on_photos
                        .extend(self.withheld.keys().filter_map(|what| match what {
                            Withheld::Name(name, _) if texts.contains(name) => Some(name.clone()),
                            _ => None,
                        }));
                }
                _ => {}
            }
        }
    }

    fn lift(&mut self, is_lifted: impl Fn(&Withheld) -> bool) {
        let count = self.withheld.len();
        self.withheld.retain(|what, _| !is_lifted(what));
        self.events
            .extend((self.withheld.len() < count).then_some("released"));
    }

    fn read_photos(&self) -> Vec<Photo> {
        let flickr = self.world.flickr.borrow();
        let read = |photo: &crate::flickr::Photo| Photo {
            marker: photo
                .tags
                .split(' ')
                .find(|tag| tag.starts_with("vitrine:id="))
                .unwrap()
                .into(),
            text: format!("{} {} {}", photo.title, photo.description, photo.tags),
            is_public: photo.is_public,
            is_deleted: photo.is_deleted,
        };
        flickr.photos.iter().map(read).collect()
    }

    fn read_new_files_and_albums(&mut self) -> String {
        let (files, flickr) = (
            self.world.uploaded_files.borrow(),
            self.world.flickr.borrow(),
        );
        let albums = flickr.albums[self.albums_seen..]
            .iter()
            .map(|album| &album.title);
        let texts = files[self.files_seen..]
            .iter()
            .chain(albums)
            .map(String::as_str)
            .collect();
        (self.files_seen, self.albums_seen) = (files.len(), flickr.albums.len());
        texts
    }
}
