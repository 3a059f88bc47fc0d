"""A release of the size of human Reactome, or larger, made of renamed copies of the 32 exports.

The copies share their small molecules and a tenth of their proteins, so the whole is connected.
The first copy keeps its names.
"""

import gzip
import re
import zlib
from pathlib import Path

SHARE_OF_PROTEINS = 10
# Where a copy's own number goes.
MARK = "\0"

ELEMENT = re.compile(r'<bp:(\w+) rdf:(?:ID|about)="([^"]+)">(.*?)</bp:\1>', re.DOTALL)
NAME = re.compile(r"(<bp:(?:displayName|standardName|name)\b[^>]*>)([^<]*)")
IDENTIFIER = re.compile(r"(<bp:id\b[^>]*>)([^<]*)")
WORD = re.compile(r"\b[A-Z][A-Z0-9]+\b")


def links(body: str, property: str) -> list[str]:
    return re.findall(rf'<bp:{property} rdf:resource="#?([^"]+)"', body)


def is_shared(accession: str) -> bool:
    return zlib.crc32(accession[:6].encode()) % SHARE_OF_PROTEINS == 0


def template(text: str) -> bytes:
    """An export with a mark in each name and identifier that is a copy's own."""
    elements = {id: (kind, body) for kind, id, body in ELEMENT.findall(text)}
    accessions = {
        id: found[2]
        for id, (_, body) in elements.items()
        if ">UniProt" in body and (found := IDENTIFIER.search(body))
    }
    own_xrefs: set[str] = set()
    own_symbols: set[str] = set()
    for kind, body in elements.values():
        references = [elements[id][1] for id in links(body, "entityReference") if id in elements]
        xrefs = [id for part in (body, *references) for id in links(part, "xref")]
        proteins = [accessions[id] for id in xrefs if id in accessions]
        if kind.startswith("SmallMolecule") or (proteins and all(map(is_shared, proteins))):
            continue
        if kind.endswith("Reference") or not kind.endswith(("Vocabulary", "Source", "Evidence")):
            own_xrefs.update(id for id in xrefs if id.startswith("UnificationXref"))
        if kind.endswith("Reference"):
            own_symbols.update(name for _, name in NAME.findall(body))

    def renamed(element: re.Match[str]) -> str:
        def word(found: re.Match[str]) -> str:
            return found[0] + MARK * (found[0] in own_symbols)

        if element[2] in own_xrefs:
            return IDENTIFIER.sub(lambda id: f"{id[1]}{MARK}{id[2]}", element[0])
        if element[1].startswith("SmallMolecule"):
            return element[0]
        return NAME.sub(lambda name: name[1] + WORD.sub(word, name[2]), element[0])

    text = re.sub(r'(xml:base="[^"#]*)', rf"\1{MARK}", ELEMENT.sub(renamed, text))
    # A stable id has to start as Reactome's do.
    return re.sub(f"{MARK}(R-[A-Z]+-|REACT_)", rf"\1{MARK}", text).encode()


def write(exports: list[Path], folder: Path, copies: int) -> None:
    folder.mkdir(exist_ok=True)
    for export in exports:
        marked = template(gzip.decompress(export.read_bytes()).decode())
        for copy in range(copies):
            number = b"X%dX" % copy if copy else b""
            (folder / f"{copy:03}-{export.stem}").write_bytes(marked.replace(MARK.encode(), number))
