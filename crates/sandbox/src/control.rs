//! The control API under `/sandbox/`, through which tests set up the servers and see what happened.

use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::{
    control_error::ControlError,
    exchange::{Call, Reply},
    site, switches,
    world::World,
};

pub fn answer(world: &mut World, call: &Call) -> Reply {
    match dispatch(world, call) {
        Ok(value) => Reply::json(&value),
        Err(error) => {
            let status = match error {
                ControlError::Missing(_) => 404,
                ControlError::FromPage => 403,
                _ => 400,
            };
            Reply {
                status,
                ..Reply::json(&json!({ "error": error.to_string() }))
            }
        }
    }
}

fn dispatch(world: &mut World, call: &Call) -> Result<Value, ControlError> {
    if call.headers.contains_key("origin") {
        return Err(ControlError::FromPage);
    }
    let now = world.flickr_time();
    let segments = call.segments();
    let pointer = |text: &str| text.parse().map_err(|_| ControlError::Missing("record"));
    match (call.method.as_str(), segments.get(1..).unwrap_or_default()) {
        ("GET", ["state"]) => return Ok(state(world)),
        ("GET", ["switches"]) => return Ok(json!(world.switches)),
        ("POST", ["switches"]) => {
            world.switches = world.switches.merged(body(call)?)?;
            world.catalogue.synthesise(world.switches.synthetic_records);
            return Ok(json!(world.switches));
        }
        ("DELETE", ["requests"]) => {
            world.traffic.requests.clear();
            world.traffic.peak.clear();
        }
        ("GET", ["settings"]) => return Ok(site::settings(world)),
        ("PUT", ["settings"]) => world.settings = Some(body(call)?),
        ("POST", ["settings"]) => {
            let mut settings = site::settings(world);
            switches::merge(&mut settings, body(call)?);
            world.settings = Some(settings);
        }
        ("DELETE", ["settings"]) => world.settings = Some(Value::Null),
        ("POST", ["seed"]) => return world.account.seed(body(call)?, now),
        ("POST", ["photos", id]) => world.account.edit(id, body(call)?, now)?,
        ("DELETE", ["photos", id]) => world
            .account
            .delete_photo(id)
            .ok_or(ControlError::Missing("photo"))?,
        ("DELETE", ["albums", id]) => world
            .account
            .delete_album(id)
            .ok_or(ControlError::Missing("album"))?,
        ("POST", ["revoke"]) => world.account.grants.revoke(),
        ("POST", ["tokens", perms]) => {
            let permission = serde_json::from_value(json!(perms))?;
            let (token, secret) = world.account.grants.issue(permission);
            return Ok(json!({ "token": token, "token_secret": secret }));
        }
        ("GET", ["collections"]) => return Ok(world.catalogue.summary()),
        ("PUT", ["collections", alias]) => world.catalogue.put(alias, body(call)?)?,
        ("DELETE", ["collections", alias]) => world.catalogue.remove(alias)?,
        ("POST", ["collections", alias, "records"]) => {
            let pointer = world.catalogue.editable(alias)?.add(body(call)?)?;
            return Ok(json!({ "pointer": pointer }));
        }
        ("POST", ["collections", alias, "records", n]) => {
            world
                .catalogue
                .editable(alias)?
                .change(pointer(n)?, body(call)?)?;
        }
        ("DELETE", ["collections", alias, "records", n]) => {
            world.catalogue.editable(alias)?.withdraw(pointer(n)?)?;
        }
        _ => return Err(ControlError::Missing("call in the control API")),
    }
    Ok(json!({}))
}

fn body<T: DeserializeOwned>(call: &Call) -> Result<T, serde_json::Error> {
    serde_json::from_slice(&call.body)
}

fn state(world: &World) -> Value {
    let account = &world.account;
    let photos: Vec<Value> = account.photos.iter().map(|photo| photo.report()).collect();
    json!({
        "photos": photos,
        "deleted_photos": account.deleted.iter().map(|(id, _)| id).collect::<Vec<_>>(),
        "albums": account.albums,
        "collections": account.collections,
        "groups": account.groups,
        "tokens": account.grants.report(),
        "requests": world.traffic.requests,
        "peak_concurrent": world.traffic.peak,
    })
}
