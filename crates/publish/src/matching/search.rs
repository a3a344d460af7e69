//! Compares records with photos by their text. The records are indexed, and then each photo is read once, so the
//! work grows with the sum of their numbers.

use std::collections::{HashMap, HashSet};

use vitrine_flickr::PhotoId;
use vitrine_flickr::calls::Photo;
use vitrine_harvest::Record;
use vitrine_rules::{Correction, Digest};

use super::clues::{Clue, Evidence, clues, clues_of, comparable_address};
use super::likeness::{Doubts, Likeness};
use super::pieces::{
    Gap, Key, Piece, extended, key_of, keys_less_one, pieces, squashed, stand_alone,
    without_joints_in_numbers,
};
use crate::{Candidate, Marker};

/// What more records or more photos than this share is weak evidence.
const FEW: usize = 3;
/// So many of the photos that share a clue are offered at one time.
const OFFERED: usize = 8;
/// A photo's title is compared with so many titles that have the same words but one.
const NEAR_TITLES: usize = 12;
/// Only titles of at most so many words are looked for with a word changed.
const NEAR_WORDS: usize = 24;
/// The share of its letters that a title must have in common with another to be nearly the same.
const NEARNESS: f64 = 0.85;
const ARTICLES: &str = "the a an der die das le la les de het el los las il o";
/// Beside a record's title, these say that the photo shows a part of the item or its other side.
const PARTS: &str = "detail details cropped crop back verso reverse ausschnitt ruckseite dos achterkant detalle reverso dettaglio retro";
/// The keys of titles less a word begin from this, and others from their kind of evidence.
const NEAR: Key = 9;

#[derive(Debug, Clone, Default)]
pub struct Search {
    /// Positions in `traces`. The beginning of a number has an empty entry, which says that reading on may pay.
    index: HashMap<Key, Vec<usize>>,
    traces: Vec<Trace>,
    /// Each picture's traces.
    of_picture: HashMap<Marker, Vec<usize>>,
    photos: Vec<(PhotoId, Doubts)>,
    position_of: HashMap<PhotoId, usize>,
}

/// A clue, and where it has been seen.
#[derive(Debug, Clone)]
struct Trace {
    evidence: Evidence,
    text: String,
    may_be_general: bool,
    pictures: usize,
    /// A record that is not being searched for has it too.
    has_rival: bool,
    /// Positions in [`Search::photos`].
    photos: Vec<usize>,
}

impl Search {
    /// All pictures come before the first photo.
    pub fn add(&mut self, candidate: &Candidate) {
        let mut own = Vec::new();
        for clue in clues_of(candidate) {
            let at = self.trace_of(clue);
            if !own.contains(&at) {
                own.push(at);
                self.traces[at].pictures += 1;
            }
        }
        self.of_picture.insert(candidate.marker, own);
    }

    /// Notes photos under the titles that a correction took from them, of which only digests are kept. It comes after
    /// all photos.
    pub fn add_former_titles(&mut self, photos: &HashMap<Vec<Digest>, Vec<&PhotoId>>) {
        for trace in self
            .traces
            .iter_mut()
            .filter(|trace| !photos.is_empty() && trace.evidence == Evidence::Title)
        {
            let named = photos
                .get(&Correction::digests_of(&trace.text))
                .into_iter()
                .flatten();
            for at in named.filter_map(|photo| self.position_of.get(*photo)) {
                if let Err(place) = trace.photos.binary_search(at) {
                    trace.photos.insert(place, *at);
                }
            }
        }
    }

    /// Counts another record of the list among those that have a clue. It comes after all pictures.
    pub fn add_rival(&mut self, record: &Record) {
        let keys = clues(record, "", None, "")
            .into_iter()
            .map(|clue| key_of(clue.evidence as Key, &pieces(&clue.text)));
        for at in HashSet::<usize>::from_iter(keys.flat_map(|key| self.under(key)).copied()) {
            let trace = &mut self.traces[at];
            trace.pictures += 1;
            trace.has_rival |= trace.evidence != Evidence::Title;
        }
    }

    /// Whether any photo has any clue.
    pub fn has_found_any(&self) -> bool {
        self.traces.iter().any(|trace| !trace.photos.is_empty())
    }

    pub(crate) fn has_looked_at(&self, photo: &PhotoId) -> bool {
        self.position_of.contains_key(photo)
    }

    /// `call_number` is that of the record which it was published as, or empty.
    pub fn look_at(&mut self, photo: &Photo, call_number: &str) {
        let mut found = Vec::new();
        let is_title_near = match self.find_title(&photo.title, &mut found) {
            true => found
                .iter()
                .any(|at| names_a_part(&photo.title) && !names_a_part(&self.traces[*at].text)),
            false => self.find_near_title(&photo.title, &mut found),
        };
        // A number within an address is no second kind of evidence, so the two are read apart.
        let mut words = format!("{call_number} | {} | ", photo.title);
        for word in photo
            .description
            .split([' ', '\n', '"', '\'', '<', '>', '(', ')'])
        {
            match word
                .find("http")
                .or_else(|| word.find("www."))
                .filter(|_| word.contains('/'))
            {
                Some(start) => self.find_address(&word[start..], &mut found),
                None => words.extend([word, " "]),
            }
        }
        for tag in photo.tags.iter().chain(&photo.machine_tags) {
            let value = tag.rsplit('=').next().unwrap_or(tag);
            match value
                .strip_prefix("https")
                .or_else(|| value.strip_prefix("http"))
            {
                Some(address) => self.find_whole(
                    Evidence::Address,
                    squashed(address).trim_start_matches("www"),
                    &mut found,
                ),
                None => words.extend([" | ", value]),
            }
        }
        let has_other_number = self.find_numbers(&pieces(&words), &mut found);
        self.find_unbroken_numbers(&words, &mut found);
        let position = self.photos.len();
        self.photos.push((
            photo.id.clone(),
            Doubts {
                is_title_near,
                has_other_number,
            },
        ));
        self.position_of.insert(photo.id.clone(), position);
        for at in found {
            let photos = &mut self.traces[at].photos;
            photos.extend((photos.last() != Some(&position)).then_some(position));
        }
    }

    /// Each photo that has one of the picture's clues, once for each clue, and whether that clue is a strong one.
    pub fn photos_for(&self, picture: Marker) -> impl Iterator<Item = (&PhotoId, bool)> {
        self.traces_of(picture).flat_map(|trace| {
            trace
                .photos
                .iter()
                .map(|at| (&self.photos[*at].0, trace.is_strong()))
        })
    }

    /// The first few of those photos that `may_be` the picture, and whether there are more.
    pub(crate) fn offers(
        &self,
        picture: Marker,
        may_be: impl Fn(&PhotoId, bool) -> bool,
    ) -> (Vec<&PhotoId>, bool) {
        let (mut offered, mut has_more) = (Vec::new(), false);
        for trace in self.traces_of(picture) {
            let mut photos = trace
                .photos
                .iter()
                .map(|at| &self.photos[*at].0)
                .filter(|id| may_be(id, trace.is_strong()));
            offered.extend(photos.by_ref().take(OFFERED));
            has_more |= photos.next().is_some();
        }
        (offered, has_more)
    }

    /// What the photo's text has of the picture, which may be nothing.
    pub(crate) fn likeness(&self, picture: Marker, photo: &PhotoId) -> Likeness {
        let mut likeness = Likeness::of(photo.clone());
        if let Some(at) = self.position_of.get(photo) {
            likeness.doubts = self.photos[*at].1;
            for trace in self
                .traces_of(picture)
                .filter(|trace| trace.photos.binary_search(at).is_ok())
            {
                likeness.note(
                    trace.evidence,
                    &trace.text,
                    trace.is_strong() && !trace.may_be_general && !trace.has_rival,
                );
            }
        }
        likeness
    }

    fn traces_of(&self, picture: Marker) -> impl Iterator<Item = &Trace> {
        let traces = self
            .of_picture
            .get(&picture)
            .into_iter()
            .flatten()
            .map(|at| &self.traces[*at]);
        traces.filter(|trace| !trace.may_be_general || trace.is_strong())
    }

    fn trace_of(
        &mut self,
        Clue {
            evidence,
            text,
            may_be_general,
        }: Clue,
    ) -> usize {
        let own = pieces(&text);
        let known = self
            .under(key_of(evidence as Key, &own))
            .iter()
            .find(|at| self.traces[**at].text.len() == text.len());
        if let Some(at) = known.copied() {
            self.traces[at].may_be_general &= may_be_general;
            return at;
        }
        let at = self.traces.len();
        for form in [&own, &pieces(&squashed(&text))] {
            for end in (1..form.len()).filter(|_| evidence == Evidence::Number) {
                self.index
                    .entry(key_of(evidence as Key, &form[..end]))
                    .or_default();
            }
            let traces = self.index.entry(key_of(evidence as Key, form)).or_default();
            traces.extend((traces.last() != Some(&at)).then_some(at));
        }
        if evidence == Evidence::Title && own.len() <= NEAR_WORDS {
            for key in keys_less_one(NEAR, &own) {
                let traces = self.index.entry(key).or_default();
                traces.extend((traces.len() < NEAR_TITLES).then_some(at));
            }
        }
        self.traces.push(Trace {
            evidence,
            text,
            may_be_general,
            pictures: 0,
            has_rival: false,
            photos: Vec::new(),
        });
        at
    }

    fn under(&self, key: Key) -> &[usize] {
        self.index.get(&key).map_or(&[], Vec::as_slice)
    }

    fn find_whole(&self, evidence: Evidence, text: &str, found: &mut Vec<usize>) {
        found.extend(self.under(key_of(evidence as Key, &pieces(text))));
    }

    /// Also without what a shared link has at its end, such as `?utm_source=flickr`.
    fn find_address(&self, address: &str, found: &mut Vec<usize>) {
        let ends = address
            .match_indices(['?', '&'])
            .map(|(at, _)| at)
            .take(FEW);
        for end in ends.chain([address.len()]) {
            self.find_whole(
                Evidence::Address,
                &comparable_address(&address[..end]),
                found,
            );
        }
    }

    /// Tells whether there is also a number that begins as a record's does, and is none's.
    fn find_numbers(&self, pieces: &[Piece], found: &mut Vec<usize>) -> bool {
        let mut has_other = false;
        for first in 0..pieces.len() {
            let (mut key, before) = (Evidence::Number as Key, found.len());
            for (last, piece) in pieces.iter().enumerate().skip(first) {
                key = extended(key, piece);
                match self.index.get(&key) {
                    Some(traces) if stand_alone(pieces, first, last) => found.extend(traces),
                    Some(_) => {}
                    None => {
                        has_other |= last > first && piece.is_digits && found.len() == before;
                        break;
                    }
                }
            }
        }
        has_other
    }

    /// "RW-19-07" has the number "RW1907". It has not "RW-1-907", whose own punctuation says where its parts end.
    fn find_unbroken_numbers(&self, text: &str, found: &mut Vec<usize>) {
        let (joined, mut more) = (without_joints_in_numbers(text), Vec::new());
        if joined.len() < text.len() {
            self.find_numbers(&pieces(&joined), &mut more);
        }
        let is_unbroken = |number: &str| without_joints_in_numbers(number) == number;
        found.extend(
            more.into_iter()
                .filter(|at| is_unbroken(&self.traces[*at].text)),
        );
    }

    /// The title as a whole, less a suffix such as "(City Library)", or less a prefix such as "City Library:".
    fn find_title(&self, title: &str, found: &mut Vec<usize>) -> bool {
        let own = pieces(title);
        let breaks = || (1..own.len()).filter(|at| own[*at].gap == Gap::Break);
        let beginnings = [own.len()]
            .into_iter()
            .chain(breaks().rev())
            .map(|end| &own[..end]);
        let parts = beginnings.chain(breaks().take(1).map(|start| &own[start..]));
        let longest = parts
            .map(|part| self.under(key_of(Evidence::Title as Key, part)))
            .find(|traces| !traces.is_empty());
        found.extend(longest.unwrap_or_default());
        longest.is_some()
    }

    fn find_near_title(&self, title: &str, found: &mut Vec<usize>) -> bool {
        let title = title.split_once(" (").map_or(title, |(start, _)| start);
        let (own, plain, before) = (pieces(title), squashed(without_article(title)), found.len());
        for key in keys_less_one(NEAR, &own).filter(|_| own.len() <= NEAR_WORDS) {
            found.extend(
                self.under(key)
                    .iter()
                    .filter(|at| are_near(&plain, without_article(&self.traces[**at].text))),
            );
        }
        found.len() > before
    }
}

impl Trace {
    fn is_strong(&self) -> bool {
        self.pictures <= FEW && self.photos.len() <= FEW
    }
}

/// "Plate 3" is not nearly "Plate 4". `plain` is squashed already.
fn are_near(plain: &str, title: &str) -> bool {
    let digits = |text: &str| String::from_iter(text.chars().filter(char::is_ascii_digit));
    digits(plain) == digits(title)
        && strsim::normalized_levenshtein(plain, &squashed(title)) >= NEARNESS
}

fn names_a_part(title: &str) -> bool {
    title
        .split(|character: char| !character.is_alphanumeric())
        .map(squashed)
        .any(|word| PARTS.split(' ').any(|part| part == word))
}

fn without_article(title: &str) -> &str {
    let is_article = |word: &str| {
        ARTICLES
            .split(' ')
            .any(|article| article.eq_ignore_ascii_case(word))
    };
    title
        .split_once(' ')
        .filter(|(first, _)| is_article(first))
        .map_or(title, |(_, rest)| rest)
}
