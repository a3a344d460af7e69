//! What every request to the repository or Flickr passes through: log, latency, faults and CORS.

use std::{io, time::Duration};

use axum::{
    Router,
    body::{Body, Bytes},
    extract::Request,
    http::{Method, StatusCode},
    response::{IntoResponse, Response},
};
use tokio::time::sleep;

use crate::{
    control,
    endpoint::Endpoint,
    exchange::{Call, Reply},
    fault::{self, Fault, Kind},
    flickr, repository, sabotage,
    world::Shared,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Service {
    Repository,
    Flickr,
}

pub fn router(world: Shared, service: Service) -> Router {
    Router::new().fallback(move |request| receive(world.clone(), service, request))
}

async fn receive(world: Shared, service: Service, request: Request) -> Response {
    let call = match Call::read(request).await {
        Ok(call) => call,
        Err(error) => return respond(Reply::text(400, error.to_string())),
    };
    let endpoint = match service {
        Service::Flickr if call.path.starts_with("/sandbox/") => {
            return respond(control::answer(&mut world.lock(), &call));
        }
        Service::Flickr => flickr::endpoint(&call),
        Service::Repository => repository::endpoint(&call),
    };
    let active = ActiveRequest::begin(world, service, endpoint, call);
    let _open = OpenRequestGuard(active.world.clone(), endpoint);
    let fault = active.fault.clone();
    // The request gets a task of its own, since a request that has arrived has its effect even if the client leaves.
    let reply = tokio::spawn(active.answer()).await;
    let reply = reply.unwrap_or_else(|_| Reply::error_page(500, "The sandbox failed"));
    match fault {
        Some(Fault {
            kind: Kind::Hang,
            seconds,
            ..
        }) => {
            sleep(Duration::from_secs(seconds.unwrap_or(3600).into())).await;
            dropped_connection()
        }
        Some(Fault {
            kind: Kind::Drop, ..
        }) => dropped_connection(),
        _ => respond(reply),
    }
}

/// Counts as an open request until dropped.
struct OpenRequestGuard(Shared, Endpoint);

impl Drop for OpenRequestGuard {
    fn drop(&mut self) {
        self.0.lock().traffic.leave(self.1);
    }
}

struct ActiveRequest {
    world: Shared,
    service: Service,
    endpoint: Endpoint,
    call: Call,
    fault: Option<Fault>,
    number: u64,
    latency: Duration,
}

impl ActiveRequest {
    fn begin(world: Shared, service: Service, endpoint: Endpoint, call: Call) -> Self {
        let mut state = world.lock();
        let fault = match call.method {
            Method::OPTIONS => None,
            _ => fault::first_due(&mut state.switches.faults, endpoint, &call),
        };
        let number = state
            .traffic
            .arrive(endpoint, &call, fault.as_ref().map(|f| f.kind));
        let latency = state.switches.latency(endpoint);
        drop(state);
        Self {
            world,
            service,
            endpoint,
            call,
            fault,
            number,
            latency,
        }
    }

    async fn answer(self) -> Reply {
        self.sleep_half_latency().await;
        let mut reply = self.serve();
        if let Some(jpeg_spec) = reply.jpeg_spec.take() {
            match tokio::task::spawn_blocking(move || jpeg_spec.jpeg()).await {
                Ok(Some(jpeg)) => reply.body = jpeg,
                _ => reply = Reply::error_page(500, "The picture could not be painted"),
            }
        }
        if let Some(fault) = &self.fault {
            reply = sabotage::strike(fault, &self.call, reply);
        }
        self.sleep_half_latency().await;
        self.finish(reply)
    }

    /// Half of the latency lies before a request's effect and half after, as on a network.
    async fn sleep_half_latency(&self) {
        if !self.latency.is_zero() {
            sleep(self.latency / 2).await;
        }
    }

    fn serve(&self) -> Reply {
        let mut world = self.world.lock();
        if world.switches.off.get(&self.endpoint) == Some(&true) {
            return Reply::not_found();
        }
        // A preflight is answered, but no header is ever allowed, so it fails.
        if self.call.method == Method::OPTIONS
            || self
                .fault
                .as_ref()
                .is_some_and(|f| !f.lets_request_through())
        {
            return Reply::text(200, "");
        }
        match self.service {
            Service::Flickr => flickr::answer(&mut world, self.endpoint, &self.call),
            Service::Repository => repository::answer(&world, self.endpoint, &self.call),
        }
    }

    fn finish(&self, mut reply: Reply) -> Reply {
        let mut world = self.world.lock();
        let switches = &world.switches;
        let readable = switches.cors.get(&self.endpoint) == Some(&true)
            && (reply.status < 400 || switches.cors_on_errors);
        if self
            .fault
            .as_ref()
            .and_then(|fault| fault.cors)
            .unwrap_or(readable)
        {
            reply
                .headers
                .push(("access-control-allow-origin", "*".into()));
        }
        if !switches.keep_alive {
            reply.headers.push(("connection", "close".into()));
        }
        if let Some(entry) = world.traffic.entry(self.number) {
            let silent = matches!(entry.fault, Some(Kind::Drop | Kind::Hang));
            entry.status = (!silent).then_some(reply.status);
            entry.outcome = match &reply.error {
                _ if entry.fault.is_some() => "fault".into(),
                Some(error) => format!("error {error}"),
                None if reply.status >= 400 => format!("http {}", reply.status),
                None => "ok".into(),
            };
        }
        reply
    }
}

fn respond(reply: Reply) -> Response {
    let mut response = Response::builder()
        .status(reply.status)
        .header("content-type", reply.content_type)
        .header("cache-control", "no-store");
    for (name, value) in reply.headers {
        response = response.header(name, value);
    }
    let response = response.body(Body::from(reply.body));
    response.unwrap_or_else(|_| StatusCode::BAD_REQUEST.into_response())
}

/// A body that fails at once makes the server close the connection before it has sent a byte.
fn dropped_connection() -> Response {
    let failure = Err::<Bytes, _>(io::Error::from(io::ErrorKind::ConnectionAborted));
    Response::new(Body::from_stream(futures_util::stream::iter([failure])))
}
