//! Signing in as before OAuth, with frobs, and trading such a token for an OAuth one.

use super::{
    API_KEY, FULL_NAME, USERNAME,
    node::{ApiError, ApiResult, Node},
    pages::page,
    rest::Context,
    sign_in::{Decision, consent_page, decision, refused_page, unusable_link},
    signature::{Signed, api_sig},
};
use crate::{
    account::{NSID, grants::Permission},
    exchange::{Call, Reply},
    world::World,
};

pub fn authorize(world: &mut World, call: &Call) -> Reply {
    let signed: Vec<_> = call
        .params
        .iter()
        .filter(|(name, _)| name != "decision")
        .cloned()
        .collect();
    if call.text("api_key") != API_KEY || call.text("api_sig") != api_sig(&signed) {
        return unusable_link("Its key or signature is wrong.");
    }
    let grants = &mut world.account.grants;
    let known = call
        .get("frob")
        .is_none_or(|frob| grants.frobs.contains_key(frob));
    let Some(permission) = Permission::parse(call.text("perms")).filter(|_| known) else {
        return unusable_link("Its frob or permission is unknown.");
    };
    match decision(call) {
        Decision::Open => consent_page(permission),
        Decision::Refused => refused_page(world),
        Decision::Allowed => {
            let frob = call
                .get("frob")
                .map_or_else(|| grants.new_token(), str::to_owned);
            let body = format!(
                "<p>Go back to the application. Its frob is <code id=\"code\">{frob}</code></p>"
            );
            grants.frobs.insert(frob, Some(permission));
            page("Access allowed", &body)
        }
    }
}

pub fn get_frob(context: Context) -> ApiResult {
    let frob = context.account.grants.new_token();
    context.account.grants.frobs.insert(frob.clone(), None);
    Ok(vec![Node::text("frob", &frob)])
}

pub fn get_token(Context { account, call, .. }: Context) -> ApiResult {
    let grants = &mut account.grants;
    let permission = grants.frobs.get(call.text("frob")).copied().flatten();
    let permission = permission.ok_or_else(|| ApiError::new(108, "Invalid frob"))?;
    grants.frobs.remove(call.text("frob"));
    let token = grants.new_token();
    grants.old.insert(token.clone(), permission);
    Ok(vec![describe("auth", &token, permission)])
}

pub fn check_token(
    Context {
        call, permission, ..
    }: Context,
) -> ApiResult {
    let (name, token) = match call.text("method") {
        "flickr.auth.checkToken" => ("auth", call.text("auth_token").to_owned()),
        _ => ("oauth", Signed::new(call).text("oauth_token").to_owned()),
    };
    if token.is_empty() {
        return Err(ApiError::new(98, "Invalid token"));
    }
    Ok(vec![describe(name, &token, permission)])
}

pub fn trade_token(Context { account, call, .. }: Context) -> ApiResult {
    let permission = account.grants.old.remove(call.text("auth_token"));
    let permission = permission.ok_or_else(|| ApiError::new(98, "Invalid auth token"))?;
    let (token, secret) = account.grants.issue(permission);
    let access = Node::new("access_token")
        .with("oauth_token", token)
        .with("oauth_token_secret", secret);
    Ok(vec![Node::new("auth").child(access)])
}

fn describe(name: &str, token: &str, permission: Permission) -> Node {
    let user = Node::new("user")
        .with("nsid", NSID)
        .with("username", USERNAME)
        .with("fullname", FULL_NAME);
    Node::new(name)
        .child(Node::text("token", token))
        .child(Node::text("perms", permission.name()))
        .child(user)
}
