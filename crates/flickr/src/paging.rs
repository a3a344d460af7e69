//! Follows a list to its last page.

use crate::calls::{Album, GetAlbumPhotos, GetAlbums, GetGroups, GetPhotos, Group, Photo};
use crate::{Call, Client, Error, Page, Stamper, Transport};

/// A call that gives one [`Page`] of a list.
pub trait Paged: Call<Output = Page<Self::Item>> {
    type Item;

    /// The same call for another page.
    #[must_use]
    fn on_page(&self, page: u32) -> Self;
}

impl<T: Transport, S: Stamper> Client<T, S> {
    /// The items of this call's page and every later one, at one request a page.
    ///
    /// A list that changes meanwhile can repeat or miss an item.
    pub async fn all_pages<C: Paged>(&self, call: &C) -> Result<Vec<C::Item>, Error> {
        let mut items = Vec::new();
        let mut page = self.call(call).await?;
        loop {
            // An empty page ends the list too, so that a wrong count cannot use up the hour's calls.
            let next = page.next_page().filter(|_| !page.items.is_empty());
            items.append(&mut page.items);
            match next {
                Some(number) => page = self.call(&call.on_page(number)).await?,
                None => return Ok(items),
            }
        }
    }
}

macro_rules! paged {
    ($($call:ty => $item:ty),*) => {$(
        impl Paged for $call {
            type Item = $item;

            fn on_page(&self, page: u32) -> Self {
                Self { page, ..self.clone() }
            }
        }
    )*};
}
paged!(GetPhotos => Photo, GetAlbumPhotos => Photo, GetAlbums => Album, GetGroups => Group);
