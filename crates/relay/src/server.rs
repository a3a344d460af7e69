//! Sends each request to the relay or the site, and sets what a browser may do with the reply.

use std::sync::Arc;

use axum::{
    Router,
    extract::{Request, State},
    http::{HeaderValue, Method, StatusCode, header},
    response::{IntoResponse, Response},
};

use crate::{callers::Callers, forward::Forwarder, refusal::Refusal, site::Site};

/// These headers are on every reply under `/relay`, which shares an origin with the page that holds the keys.
const SECURITY_HEADERS: [(&str, &str); 6] = [
    ("content-security-policy", "sandbox; default-src 'none'"),
    ("x-content-type-options", "nosniff"),
    ("cross-origin-resource-policy", "same-origin"),
    ("cache-control", "no-store"),
    ("vary", "Origin"),
    (
        "access-control-expose-headers",
        "Vitrine-Relay-Error, Retry-After, Date",
    ),
];

const PREFLIGHT: [(&str, &str); 4] = [
    ("access-control-allow-methods", "GET, HEAD, POST"),
    ("access-control-allow-headers", "Content-Type"),
    ("access-control-allow-private-network", "true"),
    ("access-control-max-age", "600"),
];

pub struct Server {
    pub callers: Callers,
    pub forwarder: Forwarder,
    pub site: Option<Site>,
}

impl Server {
    pub fn into_router(self) -> Router {
        Router::new().fallback(answer).with_state(Arc::new(self))
    }

    async fn relay(&self, request: Request) -> Response {
        let (page, response) = match self.callers.page(request.headers()) {
            Ok(page) => (page, self.relay_for_page(request).await),
            Err(refusal) => (None, Err(refusal)),
        };
        let mut response = response.into_response();
        let headers = response.headers_mut();
        for (name, value) in SECURITY_HEADERS {
            headers.insert(name, HeaderValue::from_static(value));
        }
        headers.extend(page.map(|page| (header::ACCESS_CONTROL_ALLOW_ORIGIN, page)));
        response
    }

    async fn relay_for_page(&self, request: Request) -> Result<Response, Refusal> {
        let purpose = request.headers().get("sec-fetch-dest");
        if purpose.is_some_and(|purpose| purpose != "empty" && purpose != "image") {
            return Err(Refusal::NotData);
        }
        match *request.method() {
            Method::OPTIONS => Ok((StatusCode::NO_CONTENT, PREFLIGHT).into_response()),
            Method::GET | Method::HEAD | Method::POST => self.forwarder.forward(request).await,
            _ => Err(Refusal::Method),
        }
    }
}

async fn answer(State(server): State<Arc<Server>>, request: Request) -> Result<Response, Refusal> {
    let path = request.uri().path();
    if path == "/relay" || path.starts_with("/relay/") {
        return Ok(server.relay(request).await);
    }
    let own = server.callers.own_address(request.headers())?;
    Ok(match &server.site {
        Some(site) => site.serve(request, &own.relay).await,
        None => {
            let hint = format!(
                "No site is served here. Give Vitrine's settings this relay: {}\n",
                own.relay
            );
            (StatusCode::NOT_FOUND, hint).into_response()
        }
    })
}
