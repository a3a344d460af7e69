//! Signs calls, sends each once and reads the replies.

use crate::oauth1::{self, Address, Signer, form};
use crate::{
    Body, Call, Consumer, Endpoints, Error, HttpMethod, HttpRequest, HttpResponse, Node, PhotoId,
    Request, Stamper, Token, Transport, Upload, reply, upload,
};
use std::time::Duration;

type Pairs = Vec<(String, String)>;

/// Flickr, as one API key and at most one user see it. It never retries by itself.
#[derive(Clone, Debug)]
pub struct Client<T, S> {
    transport: T,
    stamper: S,
    signer: Signer,
    pub(crate) signing: Signing,
    endpoints: Endpoints,
    call_timeout: Duration,
    upload_timeout: Duration,
}

#[derive(Clone, Debug)]
pub(crate) enum Signing {
    OAuth(Option<Token>),
    #[cfg(feature = "legacy")]
    Legacy(Option<crate::api_sig::LegacyToken>),
}

impl<T: Transport, S: Stamper> Client<T, S> {
    /// A client for Flickr's own endpoints with no user, which allows 60 s a call and 600 s an upload.
    pub fn new(transport: T, stamper: S, consumer: Consumer) -> Self {
        Self {
            transport,
            stamper,
            signer: Signer::new(consumer),
            signing: Signing::OAuth(None),
            endpoints: Endpoints::default(),
            call_timeout: Duration::from_secs(60),
            upload_timeout: Duration::from_secs(600),
        }
    }

    #[must_use]
    pub fn with_token(self, token: Token) -> Self {
        Self {
            signing: Signing::OAuth(Some(token)),
            ..self
        }
    }

    #[must_use]
    pub fn with_endpoints(self, endpoints: Endpoints) -> Self {
        Self { endpoints, ..self }
    }

    #[must_use]
    pub fn with_timeouts(self, call: Duration, upload: Duration) -> Self {
        Self {
            call_timeout: call,
            upload_timeout: upload,
            ..self
        }
    }

    pub fn endpoints(&self) -> &Endpoints {
        &self.endpoints
    }

    pub fn transport(&self) -> &T {
        &self.transport
    }

    /// Makes one of the typed [`calls`](crate::calls), or any [`Request`].
    pub async fn call<C: Call>(&self, call: &C) -> Result<C::Output, Error> {
        self.call_as(&self.signing, call).await
    }

    /// Gives the reply as it came, once it is known to be no failure.
    ///
    /// It is JSON, unless the request names a `format` of its own, such as `rest` for XML.
    pub async fn call_raw(&self, request: &Request) -> Result<HttpResponse, Error> {
        let response = self.send_call(&self.signing, request).await?;
        reply::check_raw(&response, request)?;
        Ok(response)
    }

    /// Uploads a photo. After [`ErrorKind::OutcomeUnknown`](crate::ErrorKind), look before resending.
    ///
    /// `file_name` is reduced to safe ASCII; give it the right extension.
    pub async fn upload(
        &self,
        upload: &Upload,
        file: T::File,
        file_name: &str,
    ) -> Result<PhotoId, Error> {
        let read = |reply: Node<'_>| reply.get("photoid").id();
        self.send_file(
            &self.endpoints.upload_url,
            upload.request(),
            file,
            file_name,
            read,
        )
        .await
    }

    pub(crate) async fn call_as<C: Call>(
        &self,
        signing: &Signing,
        call: &C,
    ) -> Result<C::Output, Error> {
        let request = call.request();
        let response = self.send_call(signing, &request).await?;
        let tree = reply::read(&response, &request)?;
        call.read(tree.root())
            .ok_or_else(|| reply::unreadable(&response, &request))
    }

    async fn send_call(&self, signing: &Signing, request: &Request) -> Result<HttpResponse, Error> {
        let mut params = Request::read("").param("method", &request.method);
        if !request.params.iter().any(|(name, _)| name == "format") {
            params = params.param("format", "json").param("nojsoncallback", "1");
        }
        let mut params = params.params;
        params.extend_from_slice(&request.params);
        let method = if request.writes {
            HttpMethod::Post
        } else {
            HttpMethod::Get
        };
        let (address, params) = self.sign(signing, method, &self.endpoints.rest_url, params)?;
        let (url, body) = match method {
            HttpMethod::Get => (address.with_query(&params), Body::Empty),
            HttpMethod::Post => (address.with_query(&[]), Body::Form(form::encode(&params))),
        };
        let sent = self.transport.send(HttpRequest {
            method,
            url,
            body,
            timeout: self.call_timeout,
        });
        sent.await
            .map_err(|error| Error::from_transport(error, request.writes))
    }

    pub(crate) async fn send_file<O>(
        &self,
        url: &str,
        request: Request,
        file: T::File,
        file_name: &str,
        read: fn(Node<'_>) -> Option<O>,
    ) -> Result<O, Error> {
        let fields = request
            .params
            .iter()
            .map(|(name, value)| (name.clone(), upload::with_crlf(value)));
        let (address, fields) =
            self.sign(&self.signing, HttpMethod::Post, url, fields.collect())?;
        let sent = self.transport.send(HttpRequest {
            method: HttpMethod::Post,
            url: address.with_query(&[]),
            body: Body::Multipart {
                fields,
                file,
                file_name: upload::safe_file_name(file_name),
            },
            timeout: self.upload_timeout,
        });
        let response = sent
            .await
            .map_err(|error| Error::from_transport(error, true))?;
        let tree = reply::read(&response, &request)?;
        read(tree.root()).ok_or_else(|| reply::unreadable(&response, &request))
    }

    fn sign(
        &self,
        signing: &Signing,
        method: HttpMethod,
        url: &str,
        params: Pairs,
    ) -> Result<(Address, Pairs), Error> {
        let address = Address::parse(url)?;
        let params = match signing {
            Signing::OAuth(token) => {
                let request = match method {
                    HttpMethod::Get => oauth1::Request::get(url),
                    HttpMethod::Post => oauth1::Request::post(url),
                };
                self.signer.signed_parameters(
                    &request.params(params),
                    token.as_ref(),
                    &self.stamper.stamp(),
                )?
            }
            #[cfg(feature = "legacy")]
            Signing::Legacy(token) => {
                crate::api_sig::sign(self.signer.consumer(), token.as_ref(), params)
            }
        };
        Ok((address, params))
    }
}
