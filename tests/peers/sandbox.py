"""Starts a sandbox for one check, and does in it what a person would."""

import json
import re
import subprocess
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

KEY, SECRET = "practice-key", "practice-secret"
TOKEN, TOKEN_SECRET = "practice-token", "practice-token-secret"
OLD_TOKEN = "practice-old-token"
USERNAME = "Practice Library"

# One black pixel.
GIF = b"GIF89a\x01\0\x01\0\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;"


@dataclass(frozen=True)
class Sandbox:
    repository: str
    flickr: str

    def control(self, name: str, body: object = None) -> Any:
        """Calls the control API: a POST if there is a body."""
        data = None if body is None else json.dumps(body).encode()
        url = f"{self.flickr}/sandbox/{name}"
        with urllib.request.urlopen(url, data, timeout=60) as reply:
            return json.load(reply)

    def allow(self, page: str) -> str:
        """Presses "Allow" on a sign-in page, and returns the code that it shows."""
        assert page.startswith(f"{self.flickr}/"), page
        with urllib.request.urlopen(page, b"decision=allow", timeout=60) as reply:
            code = re.search('id="code">([^<]+)', reply.read().decode())
        assert code is not None
        return code[1]


@contextmanager
def running(program: str) -> Iterator[Sandbox]:
    with subprocess.Popen([program, "--json"], stdout=subprocess.PIPE) as process:
        try:
            assert process.stdout is not None
            origins = json.loads(process.stdout.readline())
            yield Sandbox(origins["repository"], origins["flickr"])
        finally:
            process.terminate()
