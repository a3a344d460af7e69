"""Harvests the sandbox's repository with Sickle, an OAI-PMH client that is not ours.

Usage: sickle_harvest.py PATH-OF-vitrine-sandbox
"""

import sys

from sickle import Sickle

from sandbox import running


def main(program: str) -> None:
    with running(program) as sandbox:
        sandbox.control("switches", {"oai_page_size": 7, "synthetic_records": 100})
        harvest(sandbox.repository)
    print("Sickle harvested the sandbox's repository.")


def harvest(origin: str) -> None:
    client = Sickle(f"{origin}/oai/oai.php", timeout=60)
    assert client.Identify().repositoryName == "Skerry Sound Library (practice)"
    prefixes = [entry.metadataPrefix for entry in client.ListMetadataFormats()]
    assert prefixes == ["oai_dc", "oai_qdc"], prefixes

    expected = {
        "harbour": 24,
        "posters": 8,
        "postcards": 6,
        "Voices-1": 5,
        "synthetic": 100,
    }
    aliases = [entry.setSpec for entry in client.ListSets()]
    for prefix in prefixes:
        counts = {
            alias: len(list(client.ListRecords(True, metadataPrefix=prefix, set=alias)))
            for alias in aliases
        }
        assert counts == expected, counts

    headers = list(client.ListIdentifiers(metadataPrefix="oai_dc"))
    assert len({header.identifier for header in headers}) == len(headers) == 144
    deleted = [header.identifier for header in headers if header.deleted]
    assert deleted == ["oai:127.0.0.1:posters/3"], deleted
    days = {"from": "2023-01-01", "until": "2023-12-31"}
    assert len(list(client.ListIdentifiers(metadataPrefix="oai_dc", **days))) == 7

    identifier = "oai:127.0.0.1:posters/6"
    fields = client.GetRecord(identifier=identifier, metadataPrefix="oai_dc").metadata
    assert fields["title"] == ["Northern Line 北方航路 ⚓"], fields
    assert fields["identifier"] == [f"{origin}/cdm/ref/collection/posters/id/6"]

    omeka = Sickle(f"{origin}/omeka/oai-pmh-repository/request", timeout=60)
    files = [
        sum("/files/original/" in link for link in record.metadata["identifier"])
        for record in omeka.ListRecords(metadataPrefix="oai_dc")
    ]
    assert files == [1, 2, 1, 1], files


if __name__ == "__main__":
    main(sys.argv[1])
