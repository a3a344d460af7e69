"""Times a serial upload of a preview file to the sandbox: publish_peer.py FLICKR REPOSITORY PREVIEW."""

import io
import json
import sys
import time
from pathlib import Path
from urllib.request import urlopen

from flickrapi import FlickrAPI
from flickrapi.auth import FlickrAccessToken


def main(flickr_origin: str, repository: str, preview: str) -> None:
    token = FlickrAccessToken("practice-token", "practice-token-secret", "write")
    flickr = FlickrAPI(
        "practice-key", "practice-secret", token=token, store_token=False
    )
    flickr.REST_URL = f"{flickr_origin}/services/rest/"
    flickr.UPLOAD_URL = f"{flickr_origin}/services/upload/"
    album = None
    start = time.perf_counter()
    for row in json.loads(Path(preview).read_text(encoding="utf-8")):
        item = row["identifier"].split(":")[-1].replace("/", ":")
        with urlopen(f"{repository}/iiif/2/{item}/full/full/0/default.jpg") as reply:
            image = io.BytesIO(reply.read())
        text = {"title": row["title"], "description": row["description"]}
        photo = flickr.upload("photo.jpg", image, is_public=0, **text).findtext(
            "photoid"
        )
        if album is None:
            album = flickr.photosets.create(title="Bench", primary_photo_id=photo)[
                0
            ].get("id")
        else:
            flickr.photosets.addPhoto(photoset_id=album, photo_id=photo)
        date = {
            "date_taken": row["date_taken"],
            "date_taken_granularity": row["date_granularity"],
        }
        flickr.photos.setDates(photo_id=photo, **date)
        flickr.photos.geo.setLocation(
            photo_id=photo, lat=str(row["latitude"]), lon=str(row["longitude"])
        )
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main(*sys.argv[1:])
