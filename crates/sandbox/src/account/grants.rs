//! The tokens that the practice Flickr has handed out, and what each permits.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

pub struct Grants {
    pub requests: BTreeMap<String, RequestToken>,
    pub access: BTreeMap<String, AccessToken>,
    /// Pre-OAuth tokens.
    pub old: BTreeMap<String, Permission>,
    /// A frob has a permission once the user has allowed it.
    pub frobs: BTreeMap<String, Option<Permission>>,
    random: fastrand::Rng,
}

pub struct RequestToken {
    pub secret: String,
    pub callback: String,
    /// The verifier and what was allowed.
    pub allowed: Option<(String, Permission)>,
}

pub struct AccessToken {
    pub secret: String,
    pub permission: Permission,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Permission {
    None,
    Read,
    Write,
    Delete,
}

impl Permission {
    pub fn parse(name: &str) -> Option<Self> {
        [Self::Read, Self::Write, Self::Delete]
            .into_iter()
            .find(|known| known.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Read => "read",
            Self::Write => "write",
            Self::Delete => "delete",
        }
    }
}

impl Default for Grants {
    fn default() -> Self {
        let ready = AccessToken {
            secret: "practice-token-secret".into(),
            permission: Permission::Delete,
        };
        Self {
            requests: BTreeMap::new(),
            access: [("practice-token".into(), ready)].into(),
            old: [("practice-old-token".into(), Permission::Write)].into(),
            frobs: BTreeMap::new(),
            // The tokens guard nothing real; they only have to differ from those of an earlier start.
            random: fastrand::Rng::with_seed(
                jiff::Timestamp::now().as_microsecond().unsigned_abs(),
            ),
        }
    }
}

impl Grants {
    /// A new access token and its secret.
    pub fn issue(&mut self, permission: Permission) -> (String, String) {
        let (token, secret) = (self.new_token(), self.new_secret());
        self.access.insert(
            token.clone(),
            AccessToken {
                secret: secret.clone(),
                permission,
            },
        );
        (token, secret)
    }

    pub fn revoke(&mut self) {
        self.access.clear();
        self.old.clear();
    }

    pub fn new_token(&mut self) -> String {
        format!(
            "72157{:012}-{}",
            self.random.u64(..1_000_000_000_000),
            self.new_secret()
        )
    }

    pub fn new_secret(&mut self) -> String {
        format!("{:016x}", self.random.u64(..))
    }

    pub fn new_code(&mut self) -> String {
        [(); 3]
            .map(|()| self.random.u32(100..1000).to_string())
            .join("-")
    }

    pub fn report(&self) -> Value {
        let describe = |(token, access): (&String, &AccessToken)| json!({ "token": token, "token_secret": access.secret, "perms": access.permission });
        self.access.iter().map(describe).collect()
    }
}
