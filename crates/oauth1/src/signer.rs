//! Signs requests and puts the protocol parameters where the server wants them.

use crate::{
    Address, Consumer, Error, Request, SignatureMethod, SignedRequest, Stamp, Token, form,
    signature,
};

type Pairs = Vec<(String, String)>;

/// Signs requests for one consumer: by default with HMAC-SHA1, among the request's own parameters.
#[derive(Clone, Debug)]
pub struct Signer {
    consumer: Consumer,
    method: SignatureMethod,
    pub(crate) placement: Placement,
    sends_version: bool,
}

/// Where the `oauth_*` parameters travel.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Placement {
    /// In the form body if the method has one, else in the query. A browser needs no preflight.
    #[default]
    QueryOrBody,
    /// In the query, whatever the method.
    Query,
    /// In the `Authorization` header. `separator` is a comma, with or without spaces.
    Header {
        realm: Option<String>,
        separator: String,
    },
}

impl Placement {
    /// The `Authorization` header, with the usual `", "` between parameters.
    pub fn header(realm: Option<&str>) -> Self {
        Self::Header {
            realm: realm.map(str::to_owned),
            separator: ", ".to_owned(),
        }
    }
}

impl Signer {
    pub fn new(consumer: Consumer) -> Self {
        Self {
            consumer,
            method: SignatureMethod::default(),
            placement: Placement::default(),
            sends_version: true,
        }
    }

    #[must_use]
    pub fn with_method(self, method: SignatureMethod) -> Self {
        Self { method, ..self }
    }

    #[must_use]
    pub fn with_placement(self, placement: Placement) -> Self {
        Self { placement, ..self }
    }

    /// Leaves out the optional `oauth_version=1.0`.
    #[must_use]
    pub fn without_version(self) -> Self {
        Self {
            sends_version: false,
            ..self
        }
    }

    pub fn consumer(&self) -> &Consumer {
        &self.consumer
    }

    /// Signs with any token, or with none for a consumer-only request.
    pub fn sign(
        &self,
        request: &Request,
        token: Option<&Token>,
        stamp: &Stamp,
    ) -> Result<SignedRequest, Error> {
        let address = Address::parse(&request.url)?;
        let all = self.signed_parameters(request, token, stamp)?;
        let (protocol, own): (Pairs, Pairs) = all
            .into_iter()
            .partition(|(name, _)| name.starts_with("oauth_"));
        let (mut query, mut body) = if request.has_body() {
            (Vec::new(), own)
        } else {
            (own, Vec::new())
        };
        let mut authorization = None;
        match &self.placement {
            Placement::QueryOrBody if request.has_body() => body.extend(protocol),
            Placement::QueryOrBody | Placement::Query => query.extend(protocol),
            Placement::Header { realm, separator } => {
                authorization = Some(header(realm.as_deref(), separator, &protocol)?);
            }
        }
        Ok(SignedRequest {
            method: request.method.clone(),
            url: address.with_query(&query),
            authorization,
            body: (!body.is_empty()).then(|| form::encode(&body)),
        })
    }

    /// The request's parameters, then the protocol's, ending with `oauth_signature`; none escaped.
    ///
    /// This is for servers that want them somewhere unusual, such as in multipart fields.
    pub fn signed_parameters(
        &self,
        request: &Request,
        token: Option<&Token>,
        stamp: &Stamp,
    ) -> Result<Pairs, Error> {
        let (mut params, base) = self.prepare(request, token, stamp)?;
        let signature = self.method.sign(&base, &self.consumer, token)?;
        params.push(("oauth_signature".to_owned(), signature));
        Ok(params)
    }

    /// The text that gets signed, to compare with a server's when it says `signature_invalid`.
    pub fn base_string(
        &self,
        request: &Request,
        token: Option<&Token>,
        stamp: &Stamp,
    ) -> Result<String, Error> {
        Ok(self.prepare(request, token, stamp)?.1)
    }

    fn prepare(
        &self,
        request: &Request,
        token: Option<&Token>,
        stamp: &Stamp,
    ) -> Result<(Pairs, String), Error> {
        let address = Address::parse(&request.url)?;
        let timestamp = stamp.timestamp.to_string();
        let protocol = [
            ("oauth_consumer_key", Some(self.consumer.key.as_str())),
            ("oauth_token", token.map(|token| token.key.as_str())),
            ("oauth_signature_method", Some(self.method.name())),
            ("oauth_timestamp", Some(&timestamp)),
            ("oauth_nonce", Some(&stamp.nonce)),
            ("oauth_version", self.sends_version.then_some("1.0")),
        ];
        let query = form::decode(address.query());
        let given = |name| {
            form::first(&request.params, name)
                .or(form::first(&query, name))
                .is_some()
        };
        if given("oauth_signature") {
            return Err(Error::Reserved("oauth_signature"));
        }
        let mut params = request.params.clone();
        for (name, value) in protocol {
            match value {
                Some(_) if given(name) => return Err(Error::Reserved(name)),
                Some(value) => params.push((name.to_owned(), value.to_owned())),
                None => {}
            }
        }
        let base = signature::base_string(&request.method, &address, &params);
        Ok((params, base))
    }
}

pub(crate) fn header(
    realm: Option<&str>,
    separator: &str,
    protocol: &[(String, String)],
) -> Result<String, Error> {
    let printable = |text: &str| text.bytes().all(|byte| (b' '..=b'~').contains(&byte));
    if separator.trim_matches([' ', '\t']) != "," || !realm.is_none_or(printable) {
        return Err(Error::Header);
    }
    // The realm is a quoted string of RFC 2617, so it is not percent-encoded.
    let realm = realm.map(|realm| {
        format!(
            "realm=\"{}\"",
            realm.replace('\\', "\\\\").replace('"', "\\\"")
        )
    });
    let pairs = protocol
        .iter()
        .map(|(name, value)| format!("{}=\"{}\"", form::escape(name), form::escape(value)));
    let parts: Vec<_> = realm.into_iter().chain(pairs).collect();
    Ok(format!("OAuth {}", parts.join(separator)))
}
