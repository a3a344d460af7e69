//! What the native transport makes of a server that fails.

use crate::server::*;
use serde_json::json;
use std::time::Duration;
use vitrine_flickr::*;

#[tokio::test]
#[ignore = "scripts/test-peers runs it"]
async fn an_upload_whose_reply_is_lost_is_sent_once() {
    let sandbox = Sandbox::start();
    // A reused connection is where HTTP clients repeat a request by themselves.
    sandbox
        .control("switches", json!({"keep_alive": true}))
        .await;
    let flickr = sandbox.client();
    for (before, kind) in ["drop", "status", "cut_off", "empty", "html"]
        .iter()
        .enumerate()
    {
        let faults = json!([{"endpoint": "upload", "kind": kind, "when": "after"}]);
        sandbox.control("switches", json!({"faults": faults})).await;
        flickr.call(&calls::TestLogin).await.unwrap();
        let error = flickr.upload(&Upload::default(), gif(1), "a.gif").await;
        assert_eq!(
            error.unwrap_err().kind(),
            ErrorKind::OutcomeUnknown,
            "{kind}"
        );
        let photos = &sandbox.state().await["photos"];
        assert_eq!(photos.as_array().unwrap().len(), before + 1, "{kind}");
    }
}

#[tokio::test]
#[ignore = "scripts/test-peers runs it"]
async fn waiting_silence_and_absence_are_told_apart() {
    let sandbox = Sandbox::start();
    let flickr = sandbox.client();
    let fail = async |flickr: &Flickr| {
        let error = flickr.call(&calls::TestLogin).await.unwrap_err();
        assert!(
            !format!("{error} {error:?}").contains("practice-"),
            "{error}"
        );
        error
    };
    let fault = json!({"endpoint": "rest", "kind": "retry_after", "status": 429, "seconds": 7});
    sandbox
        .control("switches", json!({"faults": [fault]}))
        .await;
    let busy = fail(&flickr).await;
    assert_eq!(busy.retry_after(), Some(Duration::from_secs(7)));
    assert!(busy.server_time().is_some());

    let fault = json!({"endpoint": "rest", "kind": "hang"});
    sandbox
        .control("switches", json!({"faults": [fault]}))
        .await;
    let moment = Duration::from_millis(100);
    let silent = fail(&sandbox.client().with_timeouts(moment, moment)).await;
    assert_eq!(silent.cause(), &Cause::Transport(TransportError::TimedOut));

    let flickr = sandbox.client();
    drop(sandbox);
    let absent = fail(&flickr).await;
    assert!(
        matches!(absent.cause(), Cause::Transport(TransportError::NotSent(_))),
        "{absent}"
    );
}
