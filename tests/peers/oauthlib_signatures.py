"""Compares vitrine-oauth1's signatures with oauthlib's on seeded, awkward requests.

Usage: oauthlib_signatures.py PATH-OF-THE-sign-EXAMPLE [SEED]
"""

import json
import random
import subprocess
import sys
from typing import Any
from urllib.parse import parse_qsl, quote, quote_plus, unquote, urlencode, urlsplit

from cryptography.hazmat.primitives import serialization as pem
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from oauthlib.oauth1 import Client
from oauthlib.oauth1.rfc5849 import signature, utils

Json = dict[str, Any]
Pairs = list[tuple[str, str]]

REQUESTS = 1200
FORM = "application/x-www-form-urlencoded"
WITH_BODY = ("POST", "PUT", "PATCH")
PIECES = [*"aB0-._~ +&=%/?#*'\"(),;:@!$[]\\<>\n\r\t\0éß北😀\u0301", "%20", "%2", "%zz"]
# These repeat, and some sort differently once escaped or joined to their value.
NAMES = ["a", "a", "a1", "a-", "a.", "a b", "a[]", "A", "é", "z", "", "realm"]
SEGMENTS = ["", "a", "Photos", "r%20v", "%C3%a9", "a%2Fb", "~u", "a;b=c", "a+b", "@:,"]
HOSTS = ["example.org", "API.Example.ORG", "xn--bcher-kva.example", "192.0.2.1"]
PORTS = ["", "", ":", ":80", ":443", ":8080", ":65535"]


def main(program: str, seed: str = "5849") -> None:
    key = rsa.generate_private_key(65537, 2048)
    pkcs8 = as_pem(key, pem.PrivateFormat.PKCS8)
    pkcs1 = as_pem(key, pem.PrivateFormat.TraditionalOpenSSL)
    bundle = f"-----BEGIN CERTIFICATE-----\nAA==\n-----END CERTIFICATE-----\n{pkcs8}\n"
    forms = [pkcs8, pkcs1, pkcs1.replace("\n", "\r\n"), bundle]
    for method in ["HMAC-SHA1", "PLAINTEXT", "RSA-SHA1"]:
        rng = random.Random(f"{seed} {method}")
        cases = [invent(rng) for _ in range(REQUESTS)]
        for case in cases:
            is_rsa = method == "RSA-SHA1"
            case["signature"] = {method: rng.choice(forms)} if is_rsa else method
        for case, sent in zip(cases, sign(program, cases), strict=True):
            try:
                compare(case, sent, method, key)
            except Exception:
                print({**case, "signature": method}, sent, sep="\n", file=sys.stderr)
                raise
        print(
            f"{method}: {len(cases)} requests have the signature that oauthlib gives."
        )
    check_unusable_keys(program, key)


def text(rng: random.Random, least: int = 0) -> str:
    return "".join(rng.choices(PIECES, k=rng.randint(least, 6)))


def pairs(rng: random.Random) -> Pairs:
    count = rng.randint(0, 5)
    return [(rng.choice([*NAMES, text(rng)]), text(rng)) for _ in range(count)]


def encoded(rng: random.Random) -> str:
    """A query or form in the many spellings that mean the same."""

    def spell(part: str) -> str:
        every_byte = "".join(f"%{byte:02x}" for byte in part.encode())
        return rng.choice([quote_plus(part), quote(part, "/:@!$'()*,?"), every_byte])

    fields = [
        spell(name) + (f"={spell(value)}" if value or rng.random() < 0.5 else "")
        for name, value in pairs(rng)
    ]
    return rng.choice(["&", "&", "&&"]).join(fields)


def invent(rng: random.Random) -> Json:
    scheme = rng.choice(["http", "https", "HTTP", "hTTps"])
    host = rng.choice([*HOSTS, "[2001:DB8::1]"]) + rng.choice(PORTS)
    path = "".join(f"/{part}" for part in rng.choices(SEGMENTS, k=rng.randint(0, 3)))
    query = rng.choice(["", f"?{encoded(rng)}", f"?{encoded(rng)}#x?y=z"])
    header = {
        "realm": rng.choice([None, "", "Photos", 'a "b", c', "http://a.example/"]),
        "separator": rng.choice([",", ", ", " ,\t"]),
    }
    case: Json = {
        "method": rng.choice(["GET", "get", "POST", "post", "PUT", "PATCH", "DELETE"]),
        "url": f"{scheme}://{host}{path}{query}",
        "consumer": {"key": text(rng, 1), "secret": text(rng)},
        "token": rng.choice([None, {"key": text(rng, 1), "secret": text(rng)}]),
        "nonce": text(rng, 1),
        "timestamp": rng.randrange(1, 2**40),
        "place": rng.choice(["query_or_body", "query", {"header": header}]),
    }
    if case["method"] in WITH_BODY and rng.random() < 0.5:
        case["body"] = [rng.choice([FORM, FORM, "text/plain"]), encoded(rng)]
    else:
        step = rng.choice([None, None, "oauth_callback", "oauth_verifier"])
        case["params"] = pairs(rng) + ([(step, text(rng, 1))] if step else [])
    return case


def sign(program: str, cases: list[Json]) -> list[Json]:
    lines = "".join(f"{json.dumps(case)}\n" for case in cases).encode()
    output = subprocess.run([program], input=lines, stdout=subprocess.PIPE, check=True)
    return [json.loads(line) for line in output.stdout.splitlines()]


def compare(case: Json, sent: Json, method: str, key: rsa.RSAPrivateKey) -> None:
    """Checks the signature, and that a server would receive what oauthlib would send."""
    url, headers, body = oauthlib_request(case, method, key)
    expected = received(url, headers["Authorization"], body)
    is_form = sent["content_type"] == FORM
    found = received(sent["url"], sent["authorization"], sent["body"] * is_form)
    assert "oauth_signature" in dict(expected)
    assert found == expected, expected
    assert signature.base_string_uri(sent["url"]) == signature.base_string_uri(url)
    assert sent["method"] == case["method"].upper()
    assert (sent["authorization"] is not None) == isinstance(case["place"], dict)
    if "body" in case:
        assert sent["body"].startswith(case["body"][1])


def oauthlib_request(case: Json, method: str, key: rsa.RSAPrivateKey) -> Any:
    token, params = case["token"] or {}, case.get("params", [])
    client = Client(
        case["consumer"]["key"],
        case["consumer"]["secret"],
        token.get("key"),
        token.get("secret"),
        callback_uri=dict(params).get("oauth_callback"),
        verifier=dict(params).get("oauth_verifier"),
        signature_method=method,
        nonce=case["nonce"],
        timestamp=str(case["timestamp"]),
        # Always in the header: anywhere else oauthlib unescapes oauth_* values twice.
        signature_type="AUTH_HEADER",
    )
    # Loaded already, since oauthlib would spend most of the run checking it anew.
    client.rsa_key = key
    url, body = case["url"], urlencode([p for p in params if p[0][:6] != "oauth_"])
    if "body" in case:
        body = case["body"][1] if case["body"][0] == FORM else ""
    elif case["method"].upper() not in WITH_BODY:
        url = url.partition("#")[0]
        url, body = f"{url}{'&' if '?' in url else '?'}{body}", ""
    headers = {"Content-Type": FORM} if body else {}
    return client.sign(url, case["method"], body or None, headers)


def received(url: str, authorization: str | None, form: str | None) -> Pairs:
    fields = parse_qsl(f"{urlsplit(url).query}&{form or ''}", keep_blank_values=True)
    header = utils.parse_authorization_header(authorization) if authorization else []
    return sorted(fields + [(n, unquote(v)) for n, v in header if n != "realm"])


def as_pem(
    key: rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey,
    form: pem.PrivateFormat,
    password: bytes = b"",
) -> str:
    lock = pem.BestAvailableEncryption(password) if password else pem.NoEncryption()
    return key.private_bytes(pem.Encoding.PEM, form, lock).decode()


def check_unusable_keys(program: str, key: rsa.RSAPrivateKey) -> None:
    unusable = [
        as_pem(key, pem.PrivateFormat.PKCS8, b"password"),
        as_pem(key, pem.PrivateFormat.TraditionalOpenSSL, b"password"),
        as_pem(ec.generate_private_key(ec.SECP256R1()), pem.PrivateFormat.PKCS8),
    ]
    case = invent(random.Random(0))
    cases = [{**case, "signature": {"RSA-SHA1": other}} for other in unusable]
    errors = [sent["error"] for sent in sign(program, cases)]
    assert ["unencrypted RSA private key" in error for error in errors] == [True] * 3


if __name__ == "__main__":
    main(*sys.argv[1:])
