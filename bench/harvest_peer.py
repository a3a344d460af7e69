"""Times one harvest of the sandbox's synthetic collection: harvest_peer.py PEER URL COUNT."""

import re
import sys
import time
from collections.abc import Callable
from urllib.parse import urlencode
from urllib.request import urlopen

from oaipmh_scythe import Scythe
from sickle import Sickle


def scythe(url: str) -> int:
    with Scythe(url) as client:
        records = client.list_records(metadata_prefix="oai_dc", set_="synthetic")
        return sum(1 for record in records if getattr(record, "metadata", None))


def sickle(url: str) -> int:
    records = Sickle(url).ListRecords(metadataPrefix="oai_dc", set="synthetic")
    return sum(1 for record in records if record.metadata)


def transfer(url: str) -> int:
    """Fetches every page and reads no field: the floor for any harvester."""
    count, arguments = 0, {"metadataPrefix": "oai_dc", "set": "synthetic"}
    while True:
        with urlopen(
            f"{url}?{urlencode({'verb': 'ListRecords', **arguments})}"
        ) as reply:
            page: bytes = reply.read()
        count += page.count(b"<record>")
        token = re.search(rb"<resumptionToken[^>]*>([^<]+)</", page[-500:])
        if not token:
            return count
        arguments = {"resumptionToken": token[1].decode()}


def main(peer: str, url: str, expected: str) -> None:
    peers: dict[str, Callable[[str], int]] = {
        "scythe": scythe,
        "sickle": sickle,
        "transfer": transfer,
    }
    start = time.perf_counter()
    count = peers[peer](url)
    seconds = time.perf_counter() - start
    if count != int(expected):
        sys.exit(f"{peer} read {count} records, not {expected}")
    print(seconds)


if __name__ == "__main__":
    main(*sys.argv[1:])
