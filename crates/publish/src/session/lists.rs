//! Reads a list of Flickr's page by page, and checks it against its own total. A page can come short.

use std::collections::HashSet;
use std::time::Duration;

use vitrine_flickr::calls::{Album, CountedPhoto, Group, Photo};
use vitrine_flickr::{Call, Page};

use super::{CallError, Session, Shortfall};
use crate::Host;

const MAX_READS: u32 = 3;
const PAUSE_BETWEEN_READS: Duration = Duration::from_secs(2);

/// Something that Flickr lists.
pub trait Listable {
    fn id(&self) -> &str;
}

pub(crate) struct Listing<T> {
    pub(crate) items: Vec<T>,
    /// If this is set, the absence of an item from `items` means nothing.
    pub(crate) shortfall: Option<Shortfall>,
}

impl<H: Host> Session<H> {
    /// Every item of a list, or an error if some stay missing.
    pub async fn all_pages<T: Listable, C: Call<Output = Page<T>>>(
        &self,
        page: impl Fn(u32) -> C,
    ) -> Result<Vec<T>, CallError> {
        let Listing { items, shortfall } = self.listing(page).await?;
        shortfall.map_or(Ok(items), |shortfall| Err(CallError::ShortList(shortfall)))
    }

    /// Reads a list again while it is short. If it stays so, this gives all that any read showed.
    pub(crate) async fn listing<T: Listable, C: Call<Output = Page<T>>>(
        &self,
        page: impl Fn(u32) -> C,
    ) -> Result<Listing<T>, CallError> {
        let mut listing = self.read_once(&page).await?;
        for _ in 1..MAX_READS {
            if listing.shortfall.is_none() {
                break;
            }
            self.sleep(PAUSE_BETWEEN_READS).await?;
            let earlier = std::mem::replace(&mut listing, self.read_once(&page).await?);
            if listing.shortfall.is_some() {
                listing.items.extend(earlier.items);
                keep_first_of_each(&mut listing.items);
            }
        }
        Ok(listing)
    }

    /// An item that is added meanwhile makes a page repeat one. One that is deleted moves another back onto a page
    /// that was read already. So the first page's total is the one to reach.
    async fn read_once<T: Listable, C: Call<Output = Page<T>>>(
        &self,
        page: &impl Fn(u32) -> C,
    ) -> Result<Listing<T>, CallError> {
        let (mut items, mut next, mut first_total) = (Vec::new(), Some(1), None);
        while let Some(number) = next {
            let listed = self.call(&page(number)).await?;
            first_total.get_or_insert(listed.total as usize);
            next = listed.next_page().filter(|_| !listed.items.is_empty());
            items.extend(listed.items);
        }
        keep_first_of_each(&mut items);
        let missing = first_total.unwrap_or_default().saturating_sub(items.len());
        Ok(Listing {
            items,
            shortfall: (missing > 0).then_some(Shortfall(missing)),
        })
    }
}

fn keep_first_of_each<T: Listable>(items: &mut Vec<T>) {
    let mut seen = HashSet::new();
    items.retain(|item| seen.insert(item.id().to_owned()));
}

impl Listable for Photo {
    fn id(&self) -> &str {
        self.id.as_str()
    }
}

impl Listable for CountedPhoto {
    fn id(&self) -> &str {
        self.photo.id.as_str()
    }
}

impl Listable for Album {
    fn id(&self) -> &str {
        self.id.as_str()
    }
}

impl Listable for Group {
    fn id(&self) -> &str {
        self.id.as_str()
    }
}
