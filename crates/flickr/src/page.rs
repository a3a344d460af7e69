//! One page of a long list.

use crate::Node;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Page<T> {
    pub items: Vec<T>,
    /// Counted from 1.
    pub page: u32,
    pub pages: u32,
    pub total: u32,
}

impl<T> Page<T> {
    /// The number of the page to ask for next, unless this is the last.
    pub fn next_page(&self) -> Option<u32> {
        (self.page < self.pages).then(|| self.page + 1)
    }

    /// Reads the children called `name` of `list`, which answers a request for page `asked`.
    ///
    /// An absent list or an unreadable item gives `None`: a list that silently lacked a photo
    /// would have it uploaded again.
    pub fn read(
        list: Node<'_>,
        name: &str,
        asked: u32,
        item: fn(Node<'_>) -> Option<T>,
    ) -> Option<Self> {
        if !list.exists() {
            return None;
        }
        let items: Vec<T> = list.get(name).items().map(item).collect::<Option<_>>()?;
        // The page asked for is the floor, so that following `next_page` always moves on.
        let page = list.get("page").number().unwrap_or(1).max(asked);
        let total: Option<u32> = list.get("total").number();
        let per_page = list
            .get("perpage")
            .or(list.get("per_page"))
            .number()
            .filter(|size| *size > 0);
        let counted = || Some(total?.div_ceil(per_page?));
        Some(Self {
            page,
            pages: list.get("pages").number().or_else(counted).unwrap_or(page),
            total: total.unwrap_or(u32::try_from(items.len()).ok()?),
            items,
        })
    }
}
