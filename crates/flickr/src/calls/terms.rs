//! Calls that ask on what terms the account's photos are shown: their licences, and their places on the map.

use crate::{Call, LicenseId, Node, PhotoId, Request, UserId};

/// `flickr.photos.licenses.getAvailable`: the licences that this photo, or a new one, can be given.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct GetAvailableLicenses {
    pub photo: Option<PhotoId>,
}

impl Call for GetAvailableLicenses {
    type Output = Vec<LicenseId>;

    fn request(&self) -> Request {
        Request::read("flickr.photos.licenses.getAvailable")
            .optional("photo_id", self.photo.as_ref())
    }

    /// No reply has been recorded, so one in another shape gives no licences, which no account has.
    fn read(&self, reply: Node<'_>) -> Option<Vec<LicenseId>> {
        let licenses = reply.get("licenses").get("license").items();
        Some(
            licenses
                .filter_map(|license| license.get("id").number())
                .map(LicenseId)
                .collect(),
        )
    }
}

/// `flickr.commons.getInstitutions`: the accounts that take part in Flickr Commons.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GetCommonsMembers;

impl Call for GetCommonsMembers {
    type Output = Vec<UserId>;

    fn request(&self) -> Request {
        Request::read("flickr.commons.getInstitutions")
    }

    fn read(&self, reply: Node<'_>) -> Option<Vec<UserId>> {
        let members = reply.get("institutions").get("institution").items();
        Some(
            members
                .filter_map(|member| member.get("nsid").id())
                .collect(),
        )
    }
}

/// `flickr.prefs.getGeoPerms`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GetGeoPreferences;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GeoPreferences {
    /// Whether everyone sees a new photo's place.
    pub is_public: Option<bool>,
    /// Whether a place in an uploaded file puts the photo on the map.
    pub imports_exif: Option<bool>,
}

impl Call for GetGeoPreferences {
    type Output = GeoPreferences;

    fn request(&self) -> Request {
        Request::read("flickr.prefs.getGeoPerms")
    }

    fn read(&self, reply: Node<'_>) -> Option<GeoPreferences> {
        let person = reply.get("person");
        Some(GeoPreferences {
            is_public: person
                .get("geoperms")
                .number()
                .map(|audience: u8| audience == 1),
            imports_exif: person.get("importgeoexif").flag(),
        })
    }
}
