//! Finds records by their words, ignoring case and accents, without reading them all again.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use vitrine_record::Record;
use vitrine_text::for_each_word;

/// Which records hold which words. Records are numbered in the order in which they were added.
#[derive(Debug, Default)]
pub struct SearchIndex {
    words: HashMap<Box<[u8]>, usize, BuildHasherDefault<Fnv>>,
    /// Every word, each followed by a space, so that part of a word is found in one scan.
    vocabulary: Vec<u8>,
    entries: Vec<Entry>,
    len: usize,
}

#[derive(Debug)]
struct Entry {
    starts_at: usize,
    /// One more than the last record that holds the word.
    last: usize,
    /// The gaps between those records, seven bits to a byte.
    gaps: Vec<u8>,
}

impl SearchIndex {
    /// How many records have been added.
    pub fn indexed(&self) -> usize {
        self.len
    }

    pub fn add(&mut self, record: &Record) {
        self.add_texts(
            &mut std::iter::once(record.identifier())
                .chain(record.described().map(|(_, value)| value)),
        );
    }

    /// Adds the next record as these texts.
    pub fn add_texts(&mut self, texts: &mut dyn Iterator<Item = &str>) {
        self.len += 1;
        let mut word = Vec::new();
        for text in texts {
            for_each_word(text, &mut word, |word| self.add_word(word));
        }
    }

    fn add_word(&mut self, word: &[u8]) {
        let at = self.words.get(word).copied().unwrap_or_else(|| {
            self.words.insert(word.into(), self.entries.len());
            self.entries.push(Entry {
                starts_at: self.vocabulary.len(),
                last: 0,
                gaps: Vec::new(),
            });
            self.vocabulary.extend_from_slice(word);
            self.vocabulary.push(b' ');
            self.entries.len() - 1
        });
        let entry = &mut self.entries[at];
        let mut gap = self.len - entry.last;
        entry.last = self.len;
        while gap > 0 {
            entry
                .gaps
                .push((gap & 0x7f) as u8 | if gap > 0x7f { 0x80 } else { 0 });
            gap >>= 7;
        }
    }

    /// For each record, whether every word of `query` is part of one of its words.
    pub fn find(&self, query: &str) -> Vec<bool> {
        self.find_with(&Self::default(), query)
    }

    /// The same, where `more` has further words of the same records.
    pub fn find_with(&self, more: &Self, query: &str) -> Vec<bool> {
        let mut found = vec![true; self.len];
        for_each_word(query, &mut Vec::new(), |term| {
            let mut matches = self.records_containing(term);
            matches
                .iter_mut()
                .zip(more.records_containing(term))
                .for_each(|(holds, too)| *holds |= too);
            for (found, holds) in found.iter_mut().zip(matches) {
                *found &= holds;
            }
        });
        found
    }

    fn records_containing(&self, term: &[u8]) -> Vec<bool> {
        let mut holds = vec![false; self.len];
        let (mut missing, mut previous) = (self.len, None);
        for offset in memchr::memmem::find_iter(&self.vocabulary, term) {
            let at = self
                .entries
                .partition_point(|entry| entry.starts_at <= offset)
                - 1;
            if previous.replace(at) == Some(at) {
                continue;
            }
            let (mut record, mut shift) = (0, 0);
            for &byte in &self.entries[at].gaps {
                record += usize::from(byte & 0x7f) << shift;
                shift += 7;
                if byte < 0x80 {
                    missing -= usize::from(!std::mem::replace(&mut holds[record - 1], true));
                    shift = 0;
                }
            }
            if missing == 0 {
                break;
            }
        }
        holds
    }
}

/// FNV-1a, several times quicker than the standard hasher on short words.
#[derive(Default)]
struct Fnv(u32);

impl Hasher for Fnv {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |hash, &byte| {
            (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
        });
    }

    fn write_usize(&mut self, length: usize) {
        self.0 = 0x811c_9dc5 ^ length as u32;
    }

    fn finish(&self) -> u64 {
        u64::from(self.0) << 32 | u64::from(self.0 ^ (self.0 >> 15))
    }
}
