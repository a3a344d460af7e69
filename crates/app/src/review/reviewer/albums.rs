//! What a review needs to know of the collection's album: its order, its cover and its description.

use vitrine_flickr::PhotoId;
use vitrine_flickr::calls::{Album, GetAlbumPhotos, GetAlbums};
use vitrine_publish::{AlbumChoice, AlbumLooks, Candidate, Options, Plan, Purpose};
use vitrine_sort::Arrange;

use super::Reviewer;
use crate::base::Failure;
use crate::command::AlbumOrder;
use crate::platform::Platform;
use crate::publish::AppSession;

impl<P: Platform> Reviewer<P> {
    /// A job fills its album in the order of its pictures. An object's pages stay together, and what is undated comes
    /// last.
    pub(super) fn put_in_album_order(&self, candidates: &mut Vec<Candidate>) {
        let Some(order) = self
            .choices
            .album_order()
            .filter(|order| *order != AlbumOrder::Source)
        else {
            return;
        };
        let mut keyed = Vec::<(Option<String>, Candidate)>::new();
        for candidate in candidates.drain(..) {
            let photo = &candidate.mapped.photo;
            let key = match keyed.last() {
                Some((key, last)) if last.record.identifier() == candidate.record.identifier() => {
                    key.clone()
                }
                _ if order == AlbumOrder::Date => {
                    photo.date_taken.as_ref().map(|date| date.text.clone())
                }
                _ => Some(as_sorted(&photo.title)),
            };
            keyed.push((key, candidate));
        }
        keyed.arrange_by(|(a, _), (b, _)| (a.is_none(), a).cmp(&(b.is_none(), b)));
        candidates.extend(keyed.into_iter().map(|(_, candidate)| candidate));
    }

    /// Flickr is asked only if something has been chosen.
    pub(super) async fn album_looks(
        &self,
        session: &AppSession<P>,
        options: &Options,
        purpose: Purpose,
    ) -> Result<AlbumLooks, Failure> {
        let order = self
            .choices
            .album_order()
            .filter(|_| purpose == Purpose::Update);
        let batches = self
            .settings
            .decided()
            .in_force()
            .batches(&self.sessions.account_id());
        let mut looks = AlbumLooks {
            description: self.choices.album_description(),
            cover: self.choices.cover(),
            order: order.map(|order| serde_json::to_string(&order).unwrap_or_default()),
            given: batches
                .into_iter()
                .flat_map(|(_, note)| note.album_looks)
                .collect(),
            on_flickr: None,
        };
        if purpose.sends_metadata()
            && (order.is_some() || looks.description.is_some() || looks.cover.is_some())
        {
            looks.on_flickr = self.album_members(session, options.album.clone()).await?;
        }
        Ok(looks)
    }

    /// The album and its photos, if it exists.
    pub(super) async fn album_members(
        &self,
        session: &AppSession<P>,
        choice: Option<AlbumChoice>,
    ) -> Result<Option<(Album, Vec<PhotoId>)>, Failure> {
        match choice {
            Some(choice) => members(session, &all_albums(session).await?, &choice).await,
            None => Ok(None),
        }
    }

    pub(super) async fn check_albums_of_undo(
        &self,
        session: &AppSession<P>,
        plan: &mut Plan,
    ) -> Result<(), Failure> {
        let choices = plan.albums_to_put_back();
        let albums = if choices.is_empty() {
            Vec::new()
        } else {
            all_albums(session).await?
        };
        for choice in choices {
            // One that is not listed may have been renamed, and the run knows it by its id.
            if let Some((_, photos)) = members(session, &albums, &choice).await? {
                plan.note_members(&choice, &photos);
            }
        }
        Ok(())
    }
}

async fn all_albums<P: Platform>(session: &AppSession<P>) -> Result<Vec<Album>, Failure> {
    session
        .all_pages(|page| GetAlbums {
            page,
            ..GetAlbums::default()
        })
        .await
        .map_err(Failure::of_survey)
}

async fn members<P: Platform>(
    session: &AppSession<P>,
    albums: &[Album],
    choice: &AlbumChoice,
) -> Result<Option<(Album, Vec<PhotoId>)>, Failure> {
    let Some(album) = albums.iter().find(|album| choice.names(album)) else {
        return Ok(None);
    };
    let photos = session
        .all_pages(|page| GetAlbumPhotos {
            page,
            ..GetAlbumPhotos::new(album.id.clone())
        })
        .await;
    let ids = photos
        .map_err(Failure::of_survey)?
        .into_iter()
        .map(|photo| photo.id);
    Ok(Some((album.clone(), ids.collect())))
}

/// Its words in lower case and with no accents, and each number so wide that 9 comes before 10.
fn as_sorted(title: &str) -> String {
    let mut key = String::new();
    vitrine_harvest::for_each_word(title, &mut Vec::new(), |word| {
        let width = if word.iter().all(u8::is_ascii_digit) {
            12
        } else {
            0
        };
        key += &format!("{:0>width$} ", String::from_utf8_lossy(word));
    });
    key
}
