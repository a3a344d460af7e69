//! Calls about the signed-in account.

use crate::{Call, Node, Request, UserId};

/// `flickr.test.login`: whose token this is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TestLogin;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct User {
    pub id: UserId,
    pub username: String,
}

impl Call for TestLogin {
    type Output = User;

    fn request(&self) -> Request {
        Request::read("flickr.test.login")
    }

    fn read(&self, reply: Node<'_>) -> Option<User> {
        User::read(reply.get("user"))
    }
}

impl User {
    pub(crate) fn read(user: Node<'_>) -> Option<Self> {
        Some(Self {
            id: user.get("id").or(user.get("nsid")).id()?,
            username: user.get("username").string(),
        })
    }
}

/// `flickr.people.getUploadStatus`: the account's limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GetUploadStatus;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UploadStatus {
    pub is_pro: bool,
    pub max_file_bytes: Option<u64>,
    /// How many items a free account holds.
    pub upload_count: Option<u32>,
    /// How many items a free account may hold.
    pub upload_limit: Option<u32>,
}

impl Call for GetUploadStatus {
    type Output = UploadStatus;

    fn request(&self) -> Request {
        Request::read("flickr.people.getUploadStatus")
    }

    fn read(&self, reply: Node<'_>) -> Option<UploadStatus> {
        let user = reply.get("user");
        let size = user.get("filesize");
        user.exists().then(|| UploadStatus {
            is_pro: user.get("ispro").flag() == Some(true),
            max_file_bytes: size.get("maxbytes").or(size.get("max")).number(),
            upload_count: user.get("upload_count").number(),
            upload_limit: user.get("upload_limit").number(),
        })
    }
}
