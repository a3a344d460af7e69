//! A stable sort that is compiled once.
//!
//! The standard library's is compiled anew for each type and key, which adds about a kilobyte to the page's download
//! every time. This one sorts positions instead. It is somewhat slower, so it is not for the list of records.

use std::cmp::Ordering;

pub trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.arrange_by(|a, b| key(a).cmp(&key(b)));
    }

    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for (a, b) in swaps(self.len(), &|a, b| compare(&self[a], &self[b])) {
            self.swap(a, b);
        }
    }
}

/// The swaps that put so many items in order.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let (mut sources, mut swaps) = (Vec::from_iter(0..count), Vec::new());
    sources.sort_by(|a, b| compare(*a, *b));
    for start in 0..count {
        // Each place takes its item, and passes on the one from `start`, until that has come to its own.
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swaps.push((place, source));
            place = source;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::Arrange;

    #[test]
    fn it_agrees_with_the_standard_library_on_every_short_list() {
        for digits in 0..5_usize.pow(6) {
            let list = Vec::from_iter((0..6).map(|at| (digits / 5_usize.pow(at) % 5, at)));
            let (mut own, mut standard) = (list.clone(), list);
            own.arrange_by_key(|(key, _)| *key);
            standard.sort_by_key(|(key, _)| *key);
            assert_eq!(own, standard);
        }
    }
}
