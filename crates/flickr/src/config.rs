//! Keys, token and addresses as JSON, under the names that Perl's Flickr::API gives them.

use crate::endpoints::sibling_url;
use crate::legacy::{AUTH_URL, LegacyToken};
use crate::oauth1::{self, Address};
use crate::{Client, Consumer, Endpoints, Stamper, Token, Transport};
use serde_json::{Map, Value, json};

/// All that a [`Client`] needs to know. Its JSON holds the secrets in the clear.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Config {
    pub consumer: Consumer,
    pub access: Access,
    pub endpoints: Endpoints,
}

/// The kind of signing, and the user's token if there is one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Access {
    /// `consumer_key`, `consumer_secret`, `token` and `token_secret`.
    OAuth(Option<Token>),
    /// `api_key`, `api_secret` and `token`. Flickr has deprecated it.
    Legacy {
        token: Option<LegacyToken>,
        /// For [`legacy::auth_url`](crate::legacy::auth_url).
        auth_url: String,
    },
}

/// Why a configuration cannot be used. It never quotes a value.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConfigError {
    #[error("The configuration is not a JSON object. Check line {line}, column {column}.")]
    Syntax { line: usize, column: usize },
    #[error("The configuration has no {0}. Add it.")]
    Missing(&'static str),
    #[error("In the configuration, {0} is not text. Put it in double quotes.")]
    NotText(&'static str),
    #[error("The configuration has {0} beside api_key, which is from before OAuth. Keep one kind.")]
    Mixed(&'static str),
    #[error("Check {0} in the configuration. {1}")]
    Address(&'static str, oauth1::Error),
}

impl Config {
    /// For OAuth at Flickr's own endpoints, with no user yet.
    pub fn new(consumer: Consumer) -> Self {
        Self {
            consumer,
            access: Access::OAuth(None),
            endpoints: Endpoints::default(),
        }
    }

    /// Reads either kind. Other keys are ignored; an empty or null value counts as absent.
    ///
    /// If `rest_uri` is not at flickr.com, an absent `auth_uri` or `upload_uri` lies beside it, so
    /// that what is meant for another server never goes to Flickr.
    pub fn from_json(json: &str) -> Result<Self, ConfigError> {
        let fields = serde_json::from_str(json.trim_start_matches('\u{feff}'));
        let fields = Fields(fields.map_err(|error| ConfigError::Syntax {
            line: error.line(),
            column: error.column().max(1),
        })?);
        let (mut endpoints, mut old_auth_url) = (Endpoints::default(), AUTH_URL.to_owned());
        if let Some(rest) = fields.address("rest_uri")? {
            endpoints.rest_url = rest.with_query(&[]);
            if !rest.origin().ends_with(".flickr.com") {
                endpoints.upload_url = sibling_url(&rest, "upload/");
                endpoints.oauth_url = sibling_url(&rest, "oauth/");
                old_auth_url = sibling_url(&rest, "auth/");
            }
        }
        if let Some(upload) = fields.address("upload_uri")? {
            endpoints.upload_url = upload.with_query(&[]);
        }
        let auth = fields.address("auth_uri")?;
        let (consumer, access) = if fields.text("api_key")?.is_some() {
            fields.legacy(auth.map_or(old_auth_url, |auth| auth.with_query(&[])))?
        } else {
            if let Some(auth) = auth {
                endpoints.oauth_url = oauth_folder(&auth)?;
            }
            fields.oauth()?
        };
        Ok(Self {
            consumer,
            access,
            endpoints,
        })
    }

    /// Indented JSON that ends in a line break. The legacy kind has no key for `oauth_url`.
    pub fn to_json(&self) -> String {
        let Consumer { key, secret } = &self.consumer;
        let mut fields = match &self.access {
            Access::OAuth(token) => json!({
                "consumer_key": key,
                "consumer_secret": secret,
                "token": token.as_ref().map(|token| &token.key),
                "token_secret": token.as_ref().map(|token| &token.secret),
                "auth_uri": self.endpoints.oauth_step("authorize"),
            }),
            Access::Legacy { token, auth_url } => json!({
                "api_key": key,
                "api_secret": secret,
                "token": token,
                "auth_uri": auth_url,
            }),
        };
        fields["rest_uri"] = json!(self.endpoints.rest_url);
        fields["upload_uri"] = json!(self.endpoints.upload_url);
        format!("{fields:#}\n")
    }

    pub fn is_oauth(&self) -> bool {
        matches!(self.access, Access::OAuth(_))
    }

    /// A client that signs as this configuration says.
    pub fn client<T: Transport, S: Stamper>(&self, transport: T, stamper: S) -> Client<T, S> {
        let client = Client::new(transport, stamper, self.consumer.clone())
            .with_endpoints(self.endpoints.clone());
        match self.access.clone() {
            Access::OAuth(None) => client,
            Access::OAuth(Some(token)) => client.with_token(token),
            Access::Legacy { token, .. } => client.with_legacy_signing(token),
        }
    }
}

fn oauth_folder(authorize: &Address) -> Result<String, ConfigError> {
    let url = authorize.with_query(&[]);
    if url.trim_end_matches('/') != sibling_url(authorize, "authorize") {
        let reason = oauth1::Error::Address("for OAuth it must end in /authorize");
        return Err(ConfigError::Address("auth_uri", reason));
    }
    Ok(sibling_url(authorize, ""))
}

struct Fields(Map<String, Value>);

impl Fields {
    fn oauth(&self) -> Result<(Consumer, Access), ConfigError> {
        let consumer = Consumer::new(
            self.required("consumer_key")?,
            self.required("consumer_secret")?,
        );
        let token = match (self.text("token")?, self.text("token_secret")?) {
            (None, None) => None,
            _ => Some(Token::new(
                self.required("token")?,
                self.required("token_secret")?,
            )),
        };
        Ok((consumer, Access::OAuth(token)))
    }

    fn legacy(&self, auth_url: String) -> Result<(Consumer, Access), ConfigError> {
        for name in ["consumer_key", "consumer_secret", "token_secret"] {
            if self.text(name)?.is_some() {
                return Err(ConfigError::Mixed(name));
            }
        }
        let consumer = Consumer::new(self.required("api_key")?, self.required("api_secret")?);
        let token = self.text("token")?.map(|token| LegacyToken(token.into()));
        Ok((consumer, Access::Legacy { token, auth_url }))
    }

    fn text(&self, name: &'static str) -> Result<Option<&str>, ConfigError> {
        match self.0.get(name) {
            None | Some(Value::Null) => Ok(None),
            Some(Value::String(text)) => Ok(Some(text.as_str()).filter(|text| !text.is_empty())),
            Some(_) => Err(ConfigError::NotText(name)),
        }
    }

    fn required(&self, name: &'static str) -> Result<&str, ConfigError> {
        self.text(name)?.ok_or(ConfigError::Missing(name))
    }

    fn address(&self, name: &'static str) -> Result<Option<Address>, ConfigError> {
        let address = self.text(name)?.map(Address::parse).transpose();
        address.map_err(|reason| ConfigError::Address(name, reason))
    }
}
