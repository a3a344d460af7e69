//! Calls on group pools.

use super::plain_write;
use crate::{Call, GroupId, Node, Page, PhotoId, Request};

/// `flickr.groups.pools.add`. Codes: 3 already in, 5 the user's limit, 6 and 7 queued for approval.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AddToGroup {
    pub group: GroupId,
    pub photo: PhotoId,
}

plain_write!(AddToGroup, |call| Request::write("flickr.groups.pools.add")
    .param("group_id", &call.group)
    .param("photo_id", &call.photo));

/// `flickr.groups.pools.getGroups`: where the user may add photos. The default is page 1 of 400.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GetGroups {
    pub page: u32,
    pub per_page: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    pub id: GroupId,
    pub name: String,
}

impl Default for GetGroups {
    fn default() -> Self {
        Self {
            page: 1,
            per_page: 400,
        }
    }
}

impl Call for GetGroups {
    type Output = Page<Group>;

    fn request(&self) -> Request {
        Request::read("flickr.groups.pools.getGroups")
            .param("page", self.page)
            .param("per_page", self.per_page)
    }

    fn read(&self, reply: Node<'_>) -> Option<Page<Group>> {
        Page::read(reply.get("groups"), "group", self.page, |group| {
            Some(Group {
                id: group.get("nsid").or(group.get("id")).id()?,
                name: group.get("name").string(),
            })
        })
    }
}

/// `flickr.groups.pools.remove`. Codes: 1 no group, 2 not in the pool.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RemoveFromGroup {
    pub group: GroupId,
    pub photo: PhotoId,
}

plain_write!(RemoveFromGroup, |call| Request::write(
    "flickr.groups.pools.remove"
)
.param("group_id", &call.group)
.param("photo_id", &call.photo));

/// `flickr.photos.getAllContexts`, for the groups whose pools hold the photo.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GetGroupsOfPhoto {
    pub photo: PhotoId,
}

impl Call for GetGroupsOfPhoto {
    type Output = Vec<GroupId>;

    fn request(&self) -> Request {
        Request::read("flickr.photos.getAllContexts").param("photo_id", &self.photo)
    }

    fn read(&self, reply: Node<'_>) -> Option<Vec<GroupId>> {
        reply
            .get("pool")
            .items()
            .map(|pool| pool.get("id").id())
            .collect()
    }
}
