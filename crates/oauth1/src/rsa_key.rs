//! The private key of RSA-SHA1.

use crate::Error;
use rsa::{PrivateKey, pkcs1::DecodeRsaPrivateKey, pkcs8::DecodePrivateKey};
use std::{fmt, sync::Arc};

/// A consumer's RSA private key. Clones share it.
#[derive(Clone)]
pub struct RsaKey(Arc<PrivateKey>);

impl RsaKey {
    /// Reads an unencrypted `PRIVATE KEY` (PKCS #8) or `RSA PRIVATE KEY` (PKCS #1).
    ///
    /// Other blocks in the text, such as the key's certificate, are passed over.
    pub fn from_pem(pem: &str) -> Result<Self, Error> {
        let pkcs8 = || PrivateKey::from_pkcs8_pem(block(pem, "PRIVATE KEY")?).ok();
        let pkcs1 = || PrivateKey::from_pkcs1_pem(block(pem, "RSA PRIVATE KEY")?).ok();
        Ok(Self(Arc::new(pkcs8().or_else(pkcs1).ok_or(Error::Key)?)))
    }

    pub(crate) fn sign(&self, base: &str) -> Result<Vec<u8>, Error> {
        self.0
            .pkcs1v15_sign::<rsa_sha1::Sha1>(base.as_bytes())
            .map_err(|_| Error::Key)
    }
}

fn block<'a>(pem: &'a str, label: &str) -> Option<&'a str> {
    let rest = &pem[pem.find(&format!("-----BEGIN {label}-----"))?..];
    let end = format!("-----END {label}-----");
    Some(&rest[..rest.find(&end)? + end.len()])
}

impl fmt::Debug for RsaKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("RsaKey(hidden)")
    }
}
