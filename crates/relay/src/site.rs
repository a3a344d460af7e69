//! Serves the site's files, with a `vitrine.json` that points at the relay.

use std::{
    io,
    path::{Path, PathBuf},
};

use axum::{
    Json,
    extract::Request,
    http::{HeaderValue, StatusCode, header},
    response::{IntoResponse, Response},
};
use serde_json::{Map, Value, json};
use tower_http::services::ServeDir;

pub struct Site {
    folder: PathBuf,
    repository: Option<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum SiteError {
    #[error("{} holds no index.html. Give --site the folder of the built site", .0.display())]
    NoPage(PathBuf),
    #[error("cannot read the site's vitrine.json: {0}. Check its permissions")]
    Unreadable(io::Error),
    #[error("the site's vitrine.json is not a JSON object: {0}. Correct it or remove it")]
    Invalid(#[from] serde_json::Error),
}

impl Site {
    pub async fn open(folder: &Path, repository: Option<String>) -> Result<Self, SiteError> {
        let folder = folder.to_owned();
        if !folder.join("index.html").is_file() {
            return Err(SiteError::NoPage(folder));
        }
        let site = Self { folder, repository };
        site.own_settings().await?;
        Ok(site)
    }

    pub async fn serve(&self, request: Request, relay: &str) -> Response {
        let mut response = match request.uri().path() {
            "/vitrine.json" => match self.settings(relay).await {
                Ok(settings) => Json(settings).into_response(),
                Err(error) => {
                    (StatusCode::INTERNAL_SERVER_ERROR, error.to_string()).into_response()
                }
            },
            _ => self.file(request).await,
        };
        let headers = response.headers_mut();
        headers.insert(header::CACHE_CONTROL, HeaderValue::from_static("no-cache"));
        headers.insert(
            header::X_CONTENT_TYPE_OPTIONS,
            HeaderValue::from_static("nosniff"),
        );
        response
    }

    async fn file(&self, mut request: Request) -> Response {
        // A release unpacked from a zip may be dated before the one it replaces.
        if matches!(request.uri().path(), "/" | "/index.html") {
            request.headers_mut().remove(header::IF_MODIFIED_SINCE);
        }
        match ServeDir::new(&self.folder).try_call(request).await {
            Ok(response) => response.into_response(),
            Err(_) => StatusCode::NOT_FOUND.into_response(),
        }
    }

    async fn settings(&self, relay: &str) -> Result<Map<String, Value>, SiteError> {
        let mut settings = self.own_settings().await?;
        settings.entry("version").or_insert(json!(1));
        settings.insert("relay".into(), json!(relay));
        if let Some(address) = &self.repository
            && let Value::Object(repository) = settings.entry("repository").or_insert(json!({}))
        {
            repository.entry("url").or_insert(json!(address));
        }
        Ok(settings)
    }

    /// The site's own `vitrine.json`. It is read on every request, so that an edit needs no restart.
    async fn own_settings(&self) -> Result<Map<String, Value>, SiteError> {
        match tokio::fs::read(self.folder.join("vitrine.json")).await {
            Ok(bytes) => {
                // Windows editors add a byte order mark.
                let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
                Ok(serde_json::from_slice(text)?)
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Map::new()),
            Err(error) => Err(SiteError::Unreadable(error)),
        }
    }
}
