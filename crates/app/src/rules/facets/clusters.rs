//! Finds the values of a field that are nearly equal.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};

use vitrine_harvest::for_each_word;
use vitrine_sort::Arrange;

use super::FacetValues;
use crate::base::Slices;
use crate::command::FacetValue;
use crate::platform::Platform;

/// In a shorter word, one other letter more often makes another word than a typo.
const SHORTEST_MISTYPED: usize = 4;
/// A text with more words is not searched for typos.
const MOST_WORDS: usize = 12;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Cluster {
    /// Each with its number of records, the commonest first.
    pub(crate) spellings: Vec<(String, usize)>,
    /// They differ in more than capitals, accents, punctuation or the order of words.
    pub(crate) needs_a_look: bool,
}

/// A value's words in alphabetical order, and then its numbers in their own.
type Key = Vec<String>;

/// The largest first.
pub(crate) async fn clusters(values: &FacetValues, platform: &impl Platform) -> Vec<Cluster> {
    let (mut counts, mut slices) = (vec![0; values.values.len()], Slices::new(platform));
    (0..values.records())
        .flat_map(|at| values.of_record(at))
        .for_each(|id| counts[*id as usize] += 1);
    let (mut groups, mut by_key) = (Vec::<(Key, Cluster)>::new(), HashMap::new());
    for (step, (value, count)) in values.values.iter().zip(counts).enumerate() {
        if let FacetValue::Text(text) = value
            && let Some(key) = Some(key_of(text)).filter(|key| !key.is_empty())
        {
            let at = *by_key.entry(key.clone()).or_insert(groups.len());
            groups.extend((at == groups.len()).then(|| (key, Cluster::default())));
            groups[at].1.spellings.push((text.clone(), count));
        }
        slices.pause_at(step).await;
    }
    groups.arrange_by_key(|(_, cluster)| Reverse(cluster.records()));
    // A rarer group joins a commoner one, and takes in none itself, so no chain of typos links unlike values.
    let (mut heads, hasher) = (HashMap::<u64, usize>::new(), RandomState::new());
    for at in 0..groups.len() {
        let neighbours = neighbours(&groups[at].0, &hasher);
        let mut near = neighbours
            .iter()
            .filter_map(|neighbour| heads.get(neighbour).copied());
        match near.find(|head| is_typo(&groups[*head].0, &groups[at].0)) {
            Some(head) => {
                let own = std::mem::take(&mut groups[at].1.spellings);
                groups[head].1.spellings.extend(own);
                groups[head].1.needs_a_look = true;
            }
            None => neighbours
                .into_iter()
                .for_each(|neighbour| _ = heads.entry(neighbour).or_insert(at)),
        }
        slices.pause_at(at).await;
    }
    let mut clusters = Vec::from_iter(
        groups
            .into_iter()
            .map(|(_, own)| own)
            .filter(|own| own.spellings.len() > 1),
    );
    clusters.iter_mut().for_each(|cluster| {
        cluster
            .spellings
            .arrange_by_key(|(_, count)| Reverse(*count))
    });
    clusters
}

impl Cluster {
    pub(crate) fn records(&self) -> usize {
        self.spellings.iter().map(|(_, count)| count).sum()
    }
}

fn key_of(text: &str) -> Key {
    let (mut words, mut numbers) = (Key::new(), Key::new());
    for_each_word(text, &mut Vec::new(), |word| {
        let own = if word.iter().any(u8::is_ascii_digit) {
            &mut numbers
        } else {
            &mut words
        };
        own.push(String::from_utf8_lossy(word).into_owned());
    });
    words.arrange();
    [words, numbers].concat()
}

/// Hashes of the key with each word as it is, and less each of its letters. Two keys that one typo parts share one.
fn neighbours(key: &Key, hasher: &RandomState) -> Vec<u64> {
    let mut neighbours = Vec::new();
    let may_be_mistyped =
        |word: &String| key.len() <= MOST_WORDS && word.chars().all(char::is_alphabetic);
    for (at, word) in key
        .iter()
        .enumerate()
        .filter(|(_, word)| may_be_mistyped(word))
    {
        let others = hasher.hash_one(Vec::from_iter(key[..at].iter().chain(&key[at + 1..])));
        neighbours.push(hasher.hash_one((others, word)));
        for (start, letter) in word.char_indices() {
            neighbours.push(hasher.hash_one((
                others,
                [&word[..start], &word[start + letter.len_utf8()..]].concat(),
            )));
        }
    }
    neighbours
}

/// Whether one word has a letter more, less or other, or two letters swapped.
fn is_typo(one: &Key, other: &Key) -> bool {
    let only_in = |own: &'_ Key, others: &Key| {
        Vec::from_iter(own.iter().filter(|word| !others.contains(word)).cloned())
    };
    match (&only_in(one, other)[..], &only_in(other, one)[..]) {
        ([a], [b]) => {
            a.chars().count().max(b.chars().count()) >= SHORTEST_MISTYPED
                && strsim::osa_distance(a, b) == 1
        }
        _ => false,
    }
}
