//! Signing in and being recognised, with both kinds of signing.

use crate::server::*;
use serde_json::json;
use vitrine_flickr::oauth1::{self, Flow, NativeHttp, Placement, Signer, http};
use vitrine_flickr::{calls::*, legacy::LegacyToken, *};

#[tokio::test]
#[ignore = "scripts/test-peers runs it"]
async fn the_general_oauth_client_signs_in_and_calls_with_every_placement() {
    let sandbox = Sandbox::start();
    let url = |path| format!("{}/services/{path}", sandbox.origin);
    let header = Placement::header(Some("Practice"));
    for placement in [Placement::QueryOrBody, Placement::Query, header] {
        let signer = Signer::new(consumer()).with_placement(placement);
        let client = oauth1::Client::new(NativeHttp::new().unwrap(), SystemStamper, signer.clone());
        let [first, page, last] = [
            "oauth/request_token",
            "oauth/authorize",
            "oauth/access_token",
        ]
        .map(url);
        let flow = Flow::new(signer, first, page, last).with_post();
        let back = Callback::Url(url("back?a=b%20c"));

        let step = flow.request_token(&back, &[], &SystemStamper.stamp());
        let reply = client.fetch_token(step.unwrap()).await.unwrap();
        let pending = flow.pending(&reply).unwrap();
        let page = flow.authorize_url(&pending, &back, &[("perms", "write")]);
        let returned = allow(&page.unwrap()).await.unwrap();
        let verifier = flow.read_callback(&pending, &returned).unwrap();
        let step = flow.access_token(&pending, &verifier, &[], &SystemStamper.stamp());
        let step = step.unwrap();
        let token = client.fetch_token(step.clone()).await.unwrap().token;
        let again = client.fetch_token(step).await.unwrap_err();
        assert_eq!(again.problem(), Some(&oauth1::Problem::Token));

        let flickr = sandbox.anonymous(consumer()).with_token(token.clone());
        let grant = flickr.call(&CheckToken).await.unwrap();
        assert_eq!(grant.permission, Permission::Write);
        assert_eq!(grant.user, flickr.call(&TestLogin).await.unwrap());
        assert_eq!(grant.full_name, "Skerry Sound Library");

        let request = http::Request::post(url("rest/?a='1'&a="))
            .header("content-type", "application/x-www-form-urlencoded")
            .body(b"method=flickr.test.login&b=x+%C3%A9".to_vec());
        let reply = client.with_token(token).send(request.unwrap()).await;
        let body = String::from_utf8(reply.unwrap().into_body()).unwrap();
        assert!(body.contains("Practice Library"), "{body}");
    }
}

#[tokio::test]
#[ignore = "scripts/test-peers runs it"]
async fn each_wrong_credential_is_named() {
    let sandbox = Sandbox::start();
    let kind = async |flickr: Flickr| flickr.call(&GetPrivacy).await.map_err(|e| e.kind());
    let signed = |key, secret| {
        sandbox
            .anonymous(Consumer::new(key, secret))
            .with_token(token())
    };
    assert_eq!(kind(sandbox.client()).await, Ok(Visibility::Public));
    let old = Some(LegacyToken("practice-old-token".into()));
    for (flickr, expected) in [
        (signed("wrong", "practice-secret"), ErrorKind::BadKey),
        (signed("practice-key", "wrong"), ErrorKind::BadSignature),
        (
            signed("practice-key", "wrong").with_legacy_signing(old),
            ErrorKind::BadSignature,
        ),
        (
            sandbox.client().with_token(Token::new("a", "b")),
            ErrorKind::TokenRevoked,
        ),
        (
            sandbox.anonymous(consumer()),
            ErrorKind::TooLittlePermission,
        ),
    ] {
        assert_eq!(kind(flickr).await, Err(expected));
    }
    sandbox
        .control("switches", json!({"clock_skew_s": 7200}))
        .await;
    assert_eq!(kind(sandbox.client()).await, Err(ErrorKind::ClockRefused));
}

#[tokio::test]
#[ignore = "scripts/test-peers runs it"]
async fn awkward_text_is_echoed_under_both_kinds_of_signing() {
    let sandbox = Sandbox::start();
    let params = vec![("text".into(), " a+b &c=%41 ~*'\"<é北😀>\n".into())];
    let echo = Echo { params };
    for flickr in [sandbox.client(), sandbox.client().with_legacy_signing(None)] {
        assert_eq!(flickr.call(&echo).await.unwrap(), echo.params);
    }
}

#[tokio::test]
#[ignore = "scripts/test-peers runs it"]
async fn a_frob_gives_an_old_token_that_can_be_traded_once() {
    let sandbox = Sandbox::start();
    let nobody = sandbox.anonymous(consumer()).with_legacy_signing(None);
    let reply = nobody.call(&Request::read("flickr.auth.getFrob")).await;
    let frob = reply.unwrap().root().get("frob").string();
    let page = format!("{}/services/auth/", sandbox.origin);
    allow(&legacy::auth_url(&page, &consumer(), Permission::Write, Some(&frob)).unwrap()).await;
    let request = Request::write("flickr.auth.getToken").param("frob", frob);
    let reply = nobody.call(&request).await.unwrap();
    let old = LegacyToken(reply.root().get("auth").get("token").string());

    let before = nobody.clone().with_legacy_signing(Some(old.clone()));
    let photo = before.upload(&Upload::default(), gif(1), "a.gif").await;
    let after = sandbox.anonymous(consumer());
    let token = after.trade_legacy_token(&old).await.unwrap();
    let listed = after.with_token(token).call(&GetPhotos::default()).await;
    assert_eq!(listed.unwrap().items[0].id, photo.unwrap());
    let again = before.trade_legacy_token(&old).await.unwrap_err();
    assert_eq!(again.kind(), ErrorKind::TokenRevoked);
}
