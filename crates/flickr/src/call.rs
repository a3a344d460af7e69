//! What every API call is: a request, and a way to read its reply.

use crate::{Node, Tree};
use std::fmt;

/// A request value for [`Client::call`](crate::Client::call). Implement it for any other method.
pub trait Call {
    type Output;

    fn request(&self) -> Request;

    /// Reads a reply whose `stat` is `ok`. `None` means that something essential is missing.
    fn read(&self, reply: Node<'_>) -> Option<Self::Output>;

    /// Whether the call changes anything on Flickr.
    fn writes(&self) -> bool {
        self.request().writes
    }
}

/// Any method, by name. As a [`Call`] it gives the reply's [`Tree`].
#[derive(Clone, PartialEq, Eq)]
pub struct Request {
    pub(crate) method: String,
    pub(crate) params: Vec<(String, String)>,
    pub(crate) writes: bool,
}

impl Request {
    /// A method that changes nothing: sent with GET, and always safe to repeat.
    pub fn read(method: &str) -> Self {
        Self {
            method: method.to_owned(),
            params: Vec::new(),
            writes: false,
        }
    }

    /// A method that changes something: sent with POST, and a lost reply leaves its outcome unknown.
    pub fn write(method: &str) -> Self {
        Self {
            writes: true,
            ..Self::read(method)
        }
    }

    #[must_use]
    pub fn param(mut self, name: &str, value: impl fmt::Display) -> Self {
        self.params.push((name.to_owned(), value.to_string()));
        self
    }

    /// Adds the parameter if there is a value.
    #[must_use]
    pub fn optional(self, name: &str, value: Option<impl fmt::Display>) -> Self {
        match value {
            Some(value) => self.param(name, value),
            None => self,
        }
    }

    /// The method's name, such as `flickr.test.login`.
    pub fn method(&self) -> &str {
        &self.method
    }
}

impl Call for Request {
    type Output = Tree;

    fn request(&self) -> Request {
        self.clone()
    }

    fn read(&self, reply: Node<'_>) -> Option<Tree> {
        Some(reply.to_tree())
    }
}

/// Shows no values, since the `auth` methods take tokens.
impl fmt::Debug for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.params.iter().map(|(name, _)| name.as_str()).collect();
        write!(f, "{}({})", self.method, names.join(", "))
    }
}
