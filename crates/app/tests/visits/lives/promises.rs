//! Holds a run to the first sentences of its summary, by what has then changed on Flickr.

use vitrine_publish::Outcome;

use crate::tab::Visit;
use crate::undoing::state_of;
use crate::world::World;

/// A summary's headline, and Flickr as it was when Start was pressed.
pub struct Promise {
    headline: String,
    before: Vec<Photo>,
}

#[derive(PartialEq)]
struct Photo {
    state: String,
    is_public: bool,
    is_in_an_album: bool,
    is_deleted: bool,
    replacements: u32,
}

impl Promise {
    /// `None` unless a summary is open and can be started.
    pub fn of(visit: &Visit, world: &World) -> Option<Self> {
        let review = visit.review().filter(|review| review.can_start)?;
        let headline = [vec![review.headline], review.steps].concat().join(" ");
        Some(Self {
            headline,
            before: photos(world),
        })
    }

    /// Tells whether the summary promised anything.
    pub fn judge(&self, visit: &Visit, world: &World) -> Result<bool, String> {
        let Some(batch) = visit.batch().filter(|_| visit.errors().is_empty()) else {
            let has_said_why = !visit.errors().is_empty() || visit.review().is_none();
            return if has_said_why {
                Ok(false)
            } else {
                Err("Start did nothing, and said nothing".into())
            };
        };
        let lines = batch
            .attention
            .iter()
            .filter_map(|at| visit.batch_line(*at));
        let (explained, unexplained): (Vec<_>, Vec<_>) =
            lines.partition(|line| !line.reason.is_empty());
        if unexplained
            .iter()
            .any(|line| line.kind == Some(Outcome::Failed))
        {
            return Err(format!("a photo failed with no reason: {}", batch.status));
        }
        let (now, mut has_promised) = (photos(world), false);
        let count = |test: fn(&Photo, &Photo) -> bool| {
            self.before
                .iter()
                .zip(&now)
                .filter(|(was, is)| test(was, is))
                .count()
        };
        let uploaded = now.len() - self.before.len();
        for sentence in self.headline.split(". ") {
            let Some(promised) = photos_in(sentence) else {
                continue;
            };
            let says = |words| sentence.contains(words);
            let (done, is_exact) = match sentence {
                _ if says("will be uploaded") => (uploaded, true),
                _ if says("become public") => {
                    (count(|was, is| !was.is_public && is.is_public), true)
                }
                _ if says("become private") => {
                    (count(|was, is| was.is_public && !is.is_public), false)
                }
                _ if says("will be deleted") => {
                    (count(|was, is| !was.is_deleted && is.is_deleted), false)
                }
                _ if says("Replace the picture") => {
                    (count(|was, is| was.replacements < is.replacements), true)
                }
                // No list says which photos are in it already.
                _ if says("album") || says("will be changed") => {
                    (count(|was, is| is.is_in_an_album || was != is), false)
                }
                _ if says("Finish hiding") => (count(|_, is| !is.is_public), false),
                _ if says("Look again") => continue,
                _ => (count(|was, is| was != is), false),
            };
            if done + explained.len() < promised || is_exact && done > promised {
                return Err(format!(
                    "“{sentence}” was promised, and {done} done: {}",
                    batch.status
                ));
            }
            has_promised |= promised > 0;
        }
        if uploaded > 0
            && !self.headline.contains("upload")
            && !self.headline.contains("Look again")
        {
            return Err(format!("{uploaded} uploaded after “{}”", self.headline));
        }
        Ok(has_promised)
    }
}

/// The number before the word "photo".
fn photos_in(sentence: &str) -> Option<usize> {
    sentence
        .split_once(" photo")?
        .0
        .rsplit(' ')
        .next()?
        .parse()
        .ok()
}

fn photos(world: &World) -> Vec<Photo> {
    let (states, flickr) = (state_of(world), world.flickr.borrow());
    let read = |(id, (state, photo)): (usize, (String, &crate::flickr::Photo))| Photo {
        state,
        is_in_an_album: flickr.albums.iter().any(|album| album.photos.contains(&id)),
        is_public: photo.is_public,
        is_deleted: photo.is_deleted,
        replacements: photo.replacements,
    };
    states
        .into_iter()
        .zip(&flickr.photos)
        .enumerate()
        .map(read)
        .collect()
}
