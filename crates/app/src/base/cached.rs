//! Values that are costly to work out, and so are kept until what they depend on changes.

use std::cell::RefCell;

/// A value and the key that it was made for. Keys are usually editions: counters that rise with each change.
pub(crate) struct Cached<K, V>(RefCell<Option<(K, V)>>);

impl<K: PartialEq, V: Clone> Cached<K, V> {
    pub(crate) fn get(&self, key: K, make: impl FnOnce() -> V) -> V {
        if let Some((made_for, value)) = &*self.0.borrow()
            && *made_for == key
        {
            return value.clone();
        }
        let value = make();
        self.0.replace(Some((key, value.clone())));
        value
    }
}

impl<K, V> Default for Cached<K, V> {
    fn default() -> Self {
        Self(RefCell::new(None))
    }
}
