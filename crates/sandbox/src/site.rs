//! A plain file server for the built site, with the `vitrine.json` that presets it for practice.

use std::path::PathBuf;

use axum::{
    Json, Router,
    extract::Request,
    http::StatusCode,
    response::{IntoResponse, Redirect, Response},
};
use serde_json::{Value, json};
use tower_http::services::ServeDir;

use crate::{
    flickr::{API_KEY, API_SECRET},
    world::{Shared, World},
};

pub fn router(world: Shared, folder: Option<PathBuf>, mount: String) -> Router {
    Router::new()
        .fallback(move |request| serve(world.clone(), folder.clone(), mount.clone(), request))
}

async fn serve(
    world: Shared,
    folder: Option<PathBuf>,
    mount: String,
    mut request: Request,
) -> Response {
    let path = request.uri().path().to_owned();
    let Some(inner) = path.strip_prefix(&mount) else {
        if path == "/" || format!("{path}/") == mount {
            return Redirect::temporary(&mount).into_response();
        }
        return StatusCode::NOT_FOUND.into_response();
    };
    if inner == "vitrine.json" {
        return match settings(&world.lock()) {
            Value::Null => StatusCode::NOT_FOUND.into_response(),
            settings => ([("cache-control", "no-store")], Json(settings)).into_response(),
        };
    }
    let (Some(folder), Ok(uri)) = (folder, format!("/{inner}").parse()) else {
        return StatusCode::NOT_FOUND.into_response();
    };
    *request.uri_mut() = uri;
    match ServeDir::new(folder).try_call(request).await {
        Ok(file) => file.into_response(),
        Err(_) => StatusCode::NOT_FOUND.into_response(),
    }
}

pub fn settings(world: &World) -> Value {
    let flickr = &world.origins.flickr;
    let oai = format!(
        "{}{}",
        world.origins.repository,
        world.switches.generation.oai_path()
    );
    world.settings.clone().unwrap_or_else(|| {
        json!({
            "version": 1,
            "practice": { "api_key": API_KEY, "api_secret": API_SECRET, "gallery": format!("{flickr}/"),
                "files": format!("{}/saved/", world.origins.repository),
            },
            "repository": { "url": oai },
            "flickr": {
                "rest_url": format!("{flickr}/services/rest/"),
                "upload_url": format!("{flickr}/services/upload/"),
                "oauth_url": format!("{flickr}/services/oauth/"),
            },
        })
    })
}
