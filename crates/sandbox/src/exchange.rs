//! A request read whole, and the reply to it, free of the HTTP server.

use axum::{
    body::{Bytes, to_bytes},
    extract::Request,
    http::{HeaderMap, Method},
};
use serde_json::Value;
use url::form_urlencoded;

use crate::{markup::escape, picture::JpegSpec};

/// Above Flickr's 200 MiB, so that Flickr's own refusal can be seen.
const MAX_BODY: usize = 260 << 20;

pub struct Call {
    pub method: Method,
    /// The origin as the client named it, which is what it signed.
    pub origin: String,
    pub path: String,
    pub query: String,
    pub headers: HeaderMap,
    /// From the query, then from the form or the multipart body.
    pub params: Vec<(String, String)>,
    pub photo: Option<SentFile>,
    pub body: Bytes,
}

pub struct SentFile {
    pub name: String,
    pub bytes: Bytes,
}

#[derive(Debug, thiserror::Error)]
pub enum BadRequest {
    #[error("The request's body did not arrive whole: {0}")]
    Body(#[from] axum::Error),
    #[error("The multipart body is broken: {0}")]
    Multipart(#[from] multer::Error),
}

impl Call {
    pub async fn read(request: Request) -> Result<Self, BadRequest> {
        let (head, body) = request.into_parts();
        let header = |name| head.headers.get(name).and_then(|v| v.to_str().ok());
        let content_type = header("content-type").unwrap_or_default().to_owned();
        let query = head.uri.query().unwrap_or_default();
        let mut call = Self {
            method: head.method,
            origin: format!("http://{}", header("host").unwrap_or("127.0.0.1")),
            path: head.uri.path().to_owned(),
            query: query.to_owned(),
            params: form_urlencoded::parse(query.as_bytes())
                .into_owned()
                .collect(),
            headers: head.headers,
            photo: None,
            body: Bytes::new(),
        };
        if let Ok(boundary) = multer::parse_boundary(&content_type) {
            let limit = multer::SizeLimit::new().whole_stream(MAX_BODY as u64);
            let limits = multer::Constraints::new().size_limit(limit);
            let mut parts =
                multer::Multipart::with_constraints(body.into_data_stream(), boundary, limits);
            while let Some(part) = parts.next_field().await? {
                let name = part.name().unwrap_or_default().to_owned();
                let file_name = part.file_name().map(str::to_owned);
                let bytes = part.bytes().await?;
                match file_name {
                    Some(file) if name == "photo" => {
                        call.photo = Some(SentFile { name: file, bytes })
                    }
                    Some(_) => {}
                    None => call
                        .params
                        .push((name, String::from_utf8_lossy(&bytes).into_owned())),
                }
            }
        } else {
            call.body = to_bytes(body, MAX_BODY).await?;
            if content_type.starts_with("application/x-www-form-urlencoded") {
                call.params
                    .extend(form_urlencoded::parse(&call.body).into_owned());
            }
        }
        Ok(call)
    }

    /// The last value wins, as in PHP.
    pub fn get(&self, name: &str) -> Option<&str> {
        let found = self.params.iter().rfind(|(key, _)| key == name);
        found.map(|(_, value)| value.as_str())
    }

    pub fn text(&self, name: &str) -> &str {
        self.get(name).unwrap_or_default()
    }

    pub fn number<T: std::str::FromStr>(&self, name: &str) -> Option<T> {
        self.get(name)?.parse().ok()
    }

    pub fn segments(&self) -> Vec<&str> {
        self.path
            .split('/')
            .filter(|part| !part.is_empty())
            .collect()
    }
}

pub struct Reply {
    pub status: u16,
    pub content_type: &'static str,
    pub headers: Vec<(&'static str, String)>,
    pub body: Vec<u8>,
    /// A picture to paint as the body, once the lock is released.
    pub jpeg_spec: Option<JpegSpec>,
    /// The error that a reply of status 200 carries, for the request log.
    pub error: Option<String>,
}

impl Reply {
    pub fn new(status: u16, content_type: &'static str, body: impl Into<Vec<u8>>) -> Self {
        Self {
            status,
            content_type,
            headers: Vec::new(),
            body: body.into(),
            jpeg_spec: None,
            error: None,
        }
    }

    pub fn text(status: u16, text: impl Into<Vec<u8>>) -> Self {
        Self::new(status, "text/plain; charset=utf-8", text)
    }

    pub fn html(status: u16, html: impl Into<Vec<u8>>) -> Self {
        Self::new(status, "text/html; charset=utf-8", html)
    }

    pub fn xml(xml: impl Into<Vec<u8>>) -> Self {
        Self::new(200, "text/xml; charset=utf-8", xml)
    }

    pub fn json(value: &Value) -> Self {
        Self::new(200, "application/json", value.to_string())
    }

    pub fn picture(jpeg_spec: JpegSpec) -> Self {
        Self {
            jpeg_spec: Some(jpeg_spec),
            ..Self::new(200, "image/jpeg", "")
        }
    }

    pub fn redirect(location: String) -> Self {
        Self {
            headers: vec![("location", location)],
            ..Self::text(302, "")
        }
    }

    /// The kind of page with which web servers and gateways fail.
    pub fn error_page(status: u16, message: &str) -> Self {
        let message = escape(message);
        let page = format!(
            "<!DOCTYPE html>\n<html><head><title>{message}</title></head>\
             <body><h1>{message}</h1><hr></body></html>\n"
        );
        Self::html(status, page)
    }

    pub fn not_found() -> Self {
        Self::error_page(404, "404 Not Found")
    }

    pub fn with_error(self, error: impl ToString) -> Self {
        Self {
            error: Some(error.to_string()),
            ..self
        }
    }
}
