//! The three legs of OAuth: request token, the user's consent, access token.

use axum::http::Method;
use url::Url;

use super::{
    FULL_NAME, USERNAME,
    pages::page,
    signature::{OAuthProblem, Signed, encode},
};
use crate::{
    account::{
        NSID,
        grants::{Permission, RequestToken},
    },
    exchange::{Call, Reply},
    world::World,
};

pub fn request_token(world: &mut World, call: &Call) -> Result<Reply, OAuthProblem> {
    let signed = Signed::new(call);
    signed.check_form(world, &["oauth_callback"])?;
    signed.check_signature("")?;
    let grants = &mut world.account.grants;
    let (token, secret) = (grants.new_token(), grants.new_secret());
    let reply =
        format!("oauth_callback_confirmed=true&oauth_token={token}&oauth_token_secret={secret}");
    let callback = signed.text("oauth_callback").to_owned();
    grants.requests.insert(
        token,
        RequestToken {
            secret,
            callback,
            allowed: None,
        },
    );
    Ok(Reply::text(200, reply))
}

pub fn authorize(world: &mut World, call: &Call) -> Reply {
    let grants = &mut world.account.grants;
    let (token, code) = (call.text("oauth_token"), grants.new_code());
    let Some(request) = grants.requests.get_mut(token) else {
        return unusable_link("It has been used already, or was never issued.");
    };
    let Some(permission) = Permission::parse(call.get("perms").unwrap_or("read")) else {
        return unusable_link("It asks for a permission that Flickr does not know.");
    };
    match decision(call) {
        Decision::Open => consent_page(permission),
        Decision::Refused => {
            grants.requests.remove(token);
            refused_page(world)
        }
        Decision::Allowed => {
            request.allowed = Some((code.clone(), permission));
            let Ok(mut callback) = Url::parse(&request.callback) else {
                let body = format!(
                    "<p>Type this code into the application:</p><p><code id=\"code\">{code}</code></p>"
                );
                return page("Access allowed", &body);
            };
            callback
                .query_pairs_mut()
                .append_pair("oauth_token", token)
                .append_pair("oauth_verifier", &code);
            Reply::redirect(callback.into())
        }
    }
}

pub fn access_token(world: &mut World, call: &Call) -> Result<Reply, OAuthProblem> {
    let signed = Signed::new(call);
    signed.check_form(world, &["oauth_token", "oauth_verifier"])?;
    let grants = &mut world.account.grants;
    let request = grants
        .requests
        .get(signed.text("oauth_token"))
        .ok_or(OAuthProblem::Named("token_rejected"))?;
    signed.check_signature(&request.secret)?;
    let permission = match &request.allowed {
        Some((code, permission)) if code == signed.text("oauth_verifier") => *permission,
        Some(_) => return Err(OAuthProblem::Named("verifier_invalid")),
        None => return Err(OAuthProblem::Named("token_rejected")),
    };
    grants.requests.remove(signed.text("oauth_token"));
    let (token, secret) = grants.issue(permission);
    let [name, nsid, user] = [FULL_NAME, NSID, USERNAME].map(encode);
    Ok(Reply::text(
        200,
        format!(
            "fullname={name}&oauth_token={token}&oauth_token_secret={secret}&user_nsid={nsid}&username={user}"
        ),
    ))
}

pub enum Decision {
    Open,
    Allowed,
    Refused,
}

pub fn decision(call: &Call) -> Decision {
    match call.text("decision") {
        _ if call.method != Method::POST => Decision::Open,
        "allow" => Decision::Allowed,
        _ => Decision::Refused,
    }
}

pub fn consent_page(permission: Permission) -> Reply {
    let action = match permission {
        Permission::None | Permission::Read => "see",
        Permission::Write => "see, add and change",
        Permission::Delete => "see, add, change and delete",
    };
    let body = format!(
        "<p>On the real Flickr you would log in here. For practice you are <b>{USERNAME}</b> already.</p>\
         <p>Vitrine asks to {action} the photos of this practice account.</p><form method=\"post\">\
         <button name=\"decision\" value=\"allow\">Allow</button> \
         <button name=\"decision\" value=\"refuse\">Refuse</button></form>"
    );
    page("Let Vitrine use your account?", &body)
}

/// Flickr does not call the application back after a refusal.
pub fn refused_page(world: &World) -> Reply {
    let site = crate::markup::escape(&world.origins.site);
    page(
        "Access refused",
        &format!("<p>Nothing was shared.</p><p><a href=\"{site}\">Back to Vitrine</a></p>"),
    )
}

pub fn unusable_link(reason: &str) -> Reply {
    let body = format!("<p>{reason} Go back and sign in again.</p>");
    Reply {
        status: 400,
        ..page("This sign-in link does not work", &body)
    }
}
