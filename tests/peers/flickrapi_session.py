"""Signs in to the sandbox and uploads with flickrapi, a client that is not ours.

Usage: flickrapi_session.py PATH-OF-vitrine-sandbox
"""

import io
import logging
import sys
from typing import Any

from flickrapi import FlickrAPI, FlickrError
from flickrapi.auth import FlickrAccessToken

from sandbox import GIF, KEY, SECRET, TOKEN, TOKEN_SECRET, USERNAME, Sandbox, running


def main(program: str) -> None:
    with running(program) as sandbox:
        sign_in_and_upload(sandbox)
        wrong_secrets_are_refused(sandbox)
    print("flickrapi signed in, uploaded and replaced; wrong secrets were refused.")


def connect(sandbox: Sandbox, secret: str, token: object = None) -> Any:
    flickr = FlickrAPI(KEY, secret, token=token, store_token=False, timeout=60)
    services = f"{sandbox.flickr}/services"
    flickr.REST_URL = f"{services}/rest/"
    flickr.UPLOAD_URL = f"{services}/upload/"
    flickr.REPLACE_URL = f"{services}/replace/"
    flickr.flickr_oauth.REQUEST_TOKEN_URL = f"{services}/oauth/request_token"
    flickr.flickr_oauth.AUTHORIZE_URL = f"{services}/oauth/authorize"
    flickr.flickr_oauth.ACCESS_TOKEN_URL = f"{services}/oauth/access_token"
    return flickr


def sign_in_and_upload(sandbox: Sandbox) -> None:
    flickr = connect(sandbox, SECRET)
    flickr.get_request_token(oauth_callback="oob")
    flickr.get_access_token(sandbox.allow(flickr.auth_url(perms="write")))
    assert flickr.token_valid(perms="write")
    assert flickr.test.login().findtext("user/username") == USERNAME

    title = 'Café 北 & "co" +1 ~100%'
    details = {"title": title, "tags": '"two words" quay', "is_public": 0}
    photo = flickr.upload("a.gif", io.BytesIO(GIF), **details).findtext("photoid")
    flickr.replace("b.gif", photo, io.BytesIO(GIF + b"\0"))
    [held] = sandbox.control("state")["photos"]
    assert (held["id"], held["title"], held["privacy"]) == (photo, title, "private")
    assert (held["raw_tags"], held["bytes"]) == (["two words", "quay"], len(GIF) + 1)

    created = flickr.photosets.create(title="Quays", primary_photo_id=photo)
    album = created.find("photoset").get("id")
    members = flickr.photosets.getPhotos(photoset_id=album, format="parsed-json")
    assert [member["title"] for member in members["photoset"]["photo"]] == [title]


def wrong_secrets_are_refused(sandbox: Sandbox) -> None:
    # flickrapi logs each refusal as an error.
    logging.disable(logging.ERROR)
    for secret, token_secret in [("wrong", TOKEN_SECRET), (SECRET, "wrong")]:
        token = FlickrAccessToken(TOKEN, token_secret, "delete")
        flickr = connect(sandbox, secret, token)
        upload = ("a.gif", io.BytesIO(GIF))
        for call, arguments in [(flickr.test.login, ()), (flickr.upload, upload)]:
            try:
                call(*arguments)
            except FlickrError:
                last = sandbox.control("state")["requests"][-1]
                assert last["outcome"] == "error signature_invalid", last
            else:
                raise AssertionError("a wrong secret was accepted")
    assert len(sandbox.control("state")["photos"]) == 1


if __name__ == "__main__":
    main(sys.argv[1])
