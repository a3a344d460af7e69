"""Runs vitrine-flickr's two examples against the sandbox, as a user would.

Usage: flickr_examples.py PATH-OF-vitrine-sandbox FOLDER-OF-THE-EXAMPLES
"""

import json
import sys
from pathlib import Path
from subprocess import PIPE, CompletedProcess, Popen, run
from tempfile import TemporaryDirectory

from sandbox import KEY, OLD_TOKEN, SECRET, USERNAME, Sandbox, running

# Prints the user's name, as Perl's Flickr::API finds it with a configuration file.
PERL_LOGIN = """print Flickr::API->new(decode_json(join '', <>))
    ->execute_method('flickr.test.login')->as_hash->{user}{username}"""


def main(program: str, examples: str) -> None:
    with running(program) as sandbox, TemporaryDirectory() as folder:
        config = Path(folder, "flickr.json")
        check_sign_in(sandbox, Path(examples, "sign_in"), config)
        check_call(sandbox, Path(examples, "call"), config)
    print("The examples signed in and called; Flickr::API read the file they saved.")


def sign_in(
    sandbox: Sandbox, command: list[Path | str], answers: str, code: str | None = None
) -> CompletedProcess[str]:
    with Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE, text=True) as process:
        assert process.stdin is not None and process.stdout is not None
        print(answers, end="", file=process.stdin, flush=True)
        page = next(line for line in process.stdout if line.startswith("http"))
        shown = sandbox.allow(page.strip())
        out, err = process.communicate(f" {code or shown}\n", timeout=60)
    return CompletedProcess(command, process.returncode, out, err)


def check_sign_in(sandbox: Sandbox, example: Path, config: Path) -> None:
    def permission() -> str:
        token = json.loads(config.read_text())["token"]
        tokens = sandbox.control("state")["tokens"]
        return next(str(held["perms"]) for held in tokens if held["token"] == token)

    first = sign_in(sandbox, [example, config], f"{KEY}\n{SECRET}\n{sandbox.flickr}\n")
    assert first.returncode == 0 and f"Signed in as {USERNAME}" in first.stdout, first
    assert permission() == "read"
    assert config.stat().st_mode & 0o077 == 0
    saved = json.loads(config.read_text())
    for name in ["rest_uri", "auth_uri", "upload_uri"]:
        assert saved[name].startswith(f"{sandbox.flickr}/"), saved

    mistyped = sign_in(sandbox, [example, config, "write"], "", code="000")
    assert mistyped.returncode == 1 and "code was not accepted" in mistyped.stderr
    assert json.loads(config.read_text()) == saved
    assert sign_in(sandbox, [example, config, "write"], "").returncode == 0
    assert permission() == "write"

    perl = ["perl", "-MFlickr::API", "-MJSON::PP", "-e", PERL_LOGIN, str(config)]
    assert run(perl, stdout=PIPE, text=True, check=True).stdout == USERNAME


def check_call(sandbox: Sandbox, example: Path, config: Path) -> None:
    def call(*arguments: str, status: int = 0) -> str:
        done = run(
            [example, config, *arguments], capture_output=True, text=True, check=False
        )
        assert done.returncode == status, done
        return done.stderr if status else done.stdout

    [photo] = sandbox.control("seed", {"photos": [{}]})["photos"]
    oauth = json.loads(config.read_text())
    old = {"api_key": KEY, "api_secret": SECRET, "token": OLD_TOKEN}
    old["rest_uri"] = oauth["rest_uri"]
    for fields, secret in [(oauth, "consumer_secret"), (old, "api_secret")]:
        config.write_text(json.dumps(fields))
        user = json.loads(call("flickr.test.login"))["user"]
        assert user["username"]["_content"] == USERNAME
        assert '<rsp stat="ok">' in call("flickr.test.login", "format=rest")
        title = f"é = {secret} & more"
        call("flickr.photos.setMeta", f"photo_id={photo}", f"title={title}")
        assert sandbox.control("state")["photos"][0]["title"] == title
        assert "code 112" in call("flickr.no.such.method", status=1)
        assert "is not name=value" in call("flickr.test.echo", "lone", status=1)
        config.write_text(json.dumps({**fields, secret: "wrong"}))
        assert "does not accept the API secret" in call("flickr.test.login", status=1)
    assert "usage:" in call(status=1)
    config.unlink()
    assert "Cannot read" in call("flickr.test.login", status=1)


if __name__ == "__main__":
    main(*sys.argv[1:])
