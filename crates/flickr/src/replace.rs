//! Gives a photo a new file.

use crate::oauth1::Address;
use crate::{Client, Error, Node, PhotoId, Request, Stamper, Transport, endpoints};

impl<T: Transport, S: Stamper> Client<T, S> {
    /// Replaces a photo's file, keeping its id and details. Code 1: the account is not Pro.
    pub async fn replace(
        &self,
        photo: &PhotoId,
        file: T::File,
        file_name: &str,
    ) -> Result<PhotoId, Error> {
        let (url, request) = self.replacement(photo)?;
        let read = |reply: Node<'_>| reply.get("photoid").id();
        self.send_file(&url, request, file, file_name, read).await
    }

    pub(crate) fn replacement(&self, photo: &PhotoId) -> Result<(String, Request), Error> {
        let upload = Address::parse(&self.endpoints().upload_url)?;
        let request = Request::write("replace").param("photo_id", photo);
        Ok((endpoints::sibling_url(&upload, "replace/"), request))
    }
}
