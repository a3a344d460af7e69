//! Calls that ask about the connection, the token, the user's preferences and the licences.

use super::User;
use crate::{Call, LicenseId, Node, Permission, Request, Visibility};

/// `flickr.test.echo`: gives back those of these parameters that Flickr echoed, with its values.
///
/// It needs no user, so it tests a key.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Echo {
    pub params: Vec<(String, String)>,
}

impl Call for Echo {
    type Output = Vec<(String, String)>;

    fn request(&self) -> Request {
        let mut request = Request::read("flickr.test.echo");
        request.params.clone_from(&self.params);
        request
    }

    fn read(&self, reply: Node<'_>) -> Option<Self::Output> {
        let echoed = |name: &String| Some((name.clone(), reply.get(name).text()?.into_owned()));
        let names = self.params.iter().map(|(name, _)| name);
        Some(names.filter_map(echoed).collect())
    }
}

/// `flickr.auth.oauth.checkToken`: whose the client's token is, and what it allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CheckToken;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grant {
    pub permission: Permission,
    pub user: User,
    pub full_name: String,
}

impl Call for CheckToken {
    type Output = Grant;

    fn request(&self) -> Request {
        Request::read("flickr.auth.oauth.checkToken")
    }

    fn read(&self, reply: Node<'_>) -> Option<Grant> {
        let grant = reply.get("oauth");
        Some(Grant {
            permission: Permission::from_name(grant.get("perms").text()?.trim())?,
            user: User::read(grant.get("user"))?,
            full_name: grant.get("user").get("fullname").string(),
        })
    }
}

/// `flickr.prefs.getPrivacy`: who sees an upload that does not say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GetPrivacy;

impl Call for GetPrivacy {
    type Output = Visibility;

    fn request(&self) -> Request {
        Request::read("flickr.prefs.getPrivacy")
    }

    fn read(&self, reply: Node<'_>) -> Option<Visibility> {
        Some(match reply.get("person").get("privacy").number::<u8>()? {
            1 => Visibility::Public,
            2 => Visibility::Friends,
            3 => Visibility::Family,
            4 => Visibility::FriendsAndFamily,
            5 => Visibility::Private,
            _ => return None,
        })
    }
}

/// `flickr.photos.licenses.getInfo`: the licences that Flickr offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GetLicenses;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct License {
    pub id: LicenseId,
    pub name: String,
    /// The licence's page, which may be empty.
    pub url: String,
}

impl Call for GetLicenses {
    type Output = Vec<License>;

    fn request(&self) -> Request {
        Request::read("flickr.photos.licenses.getInfo")
    }

    fn read(&self, reply: Node<'_>) -> Option<Vec<License>> {
        let license = |node: Node<'_>| {
            Some(License {
                id: LicenseId(node.get("id").number()?),
                name: node.get("name").string(),
                url: node.get("url").string(),
            })
        };
        let list = Some(reply.get("licenses")).filter(|list| list.exists())?;
        list.get("license").items().map(license).collect()
    }
}
