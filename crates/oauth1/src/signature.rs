//! The signature methods of RFC 5849 section 3.4, and the text that they sign.

use crate::{Address, Consumer, Error, Token, form};
use base64::{Engine, engine::general_purpose::STANDARD};
use hmac::{Hmac, Mac};
use sha1::Sha1;

/// How a request is signed.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum SignatureMethod {
    #[default]
    HmacSha1,
    /// Sends the secrets themselves: use it only over TLS.
    Plaintext,
    /// Signs with the consumer's private key; neither secret is used.
    #[cfg(feature = "rsa")]
    RsaSha1(crate::RsaKey),
}

impl SignatureMethod {
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::HmacSha1 => "HMAC-SHA1",
            Self::Plaintext => "PLAINTEXT",
            #[cfg(feature = "rsa")]
            Self::RsaSha1(_) => "RSA-SHA1",
        }
    }

    pub(crate) fn sign(
        &self,
        base: &str,
        consumer: &Consumer,
        token: Option<&Token>,
    ) -> Result<String, Error> {
        let token_secret = token.map_or("", |token| &token.secret);
        let key = format!(
            "{}&{}",
            form::escape(&consumer.secret),
            form::escape(token_secret)
        );
        match self {
            Self::HmacSha1 => {
                let mac = Hmac::<Sha1>::new_from_slice(key.as_bytes()).map_err(|_| Error::Key)?;
                Ok(STANDARD.encode(mac.chain_update(base).finalize().into_bytes()))
            }
            Self::Plaintext => Ok(key),
            #[cfg(feature = "rsa")]
            Self::RsaSha1(private) => Ok(STANDARD.encode(private.sign(base)?)),
        }
    }
}

pub(crate) fn base_string(method: &str, address: &Address, params: &[(String, String)]) -> String {
    let escaped = params
        .iter()
        .map(|(name, value)| (form::escape(name), form::escape(value)));
    let mut pairs: Vec<_> = form::canonical(address.query()).chain(escaped).collect();
    pairs.retain(|(name, _)| name != "oauth_signature");
    pairs.sort_unstable();
    let pairs: Vec<_> = pairs
        .iter()
        .map(|(name, value)| format!("{name}={value}"))
        .collect();
    [method, &address.base(), &pairs.join("&")]
        .map(form::escape)
        .join("&")
}
