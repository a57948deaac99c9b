"""Finds the encoding of a file. Whatever it finds, encoding the text again gives the same bytes."""

import codecs
import re
from collections.abc import Iterator
from typing import NamedTuple

from leo.errors import Fault

_BOMS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),  # It starts like the mark of UTF-16, so it comes first.
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SAMPLE_BYTES = 65_536
_CONTROLS = bytes([*range(9), *range(14, 26), *range(28, 32)])
_ASCII = bytes(range(128))
_LEGACY_ENCODINGS = [
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874", "koi8_r"),
    *("cp932", "euc_jp", "gb18030", "big5", "cp949"),
]
_FEWEST_BYTES_TO_DETECT = 24


class Decoded(NamedTuple):
    text: str
    encoding: str
    bom: bytes = b""


def decode(data: bytes, suffix: str) -> Decoded:
    """Raises a `Fault` whose reason is a sentence that lacks its subject, the name of the file."""
    for bom, encoding in _BOMS:
        if data.startswith(bom):
            return Decoded(_decode_marked(data[len(bom) :], encoding), encoding, bom)
    for encoding in _likely_encodings(data, suffix):
        try:
            text = data.decode(encoding)
            if text.encode(encoding) == data:
                return Decoded(text, encoding)
        except UnicodeError:
            continue
    # Five bytes mean nothing in windows-1252. Latin-1 at least keeps them.
    return Decoded(data.decode("latin-1"), "latin-1")


def _decode_marked(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise _damaged(data, encoding, error.start) from None


def _damaged(data: bytes, encoding: str, position: int) -> Fault:
    line = data[:position].decode(encoding).count("\n") + 1
    name = encoding.upper()
    return Fault(f"is {name} text, but line {line} has bytes that are not {name}. Save it again in one encoding.")


def _likely_encodings(data: bytes, suffix: str) -> Iterator[str]:
    sample = data[:_SAMPLE_BYTES]
    if b"\0" in sample:
        yield from _unmarked_utf16(sample)
    if b"\0" in sample and len(sample) - len(sample.translate(None, _CONTROLS)) > max(2, len(sample) // 20):
        raise Fault("is not a text file.")
    if suffix in (".html", ".htm", ".css"):
        yield from _declared(sample, suffix)
    yield "utf-8"
    if b"\0" in sample or sample.startswith(b"%PDF-"):
        raise Fault("is not a text file.")
    _refuse_mixed(data)
    yield from _detected(data)
    yield "cp1252"


def _unmarked_utf16(sample: bytes) -> Iterator[str]:
    """Spaces, digits and line ends leave their zero bytes on one side, in any language."""
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > 4 * min(even, odd) and max(even, odd) * 40 >= len(sample):
        encoding = "utf-16-le" if odd > even else "utf-16-be"
        if not re.search("[\0-\x08\x0e-\x19]", sample.decode(encoding, "ignore")):
            yield encoding


def _declared(sample: bytes, suffix: str) -> Iterator[str]:
    label = _css_charset(sample) if suffix == ".css" else _meta_charset(sample)
    if label is None or label.lower() == b"utf-8":
        return
    import webencodings

    found = webencodings.lookup(label.decode("latin-1"))
    # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    if found and not found.name.startswith(("utf-16", "replacement", "x-user")):
        yield found.codec_info.name


def _css_charset(sample: bytes) -> bytes | None:
    match = re.match(rb'@charset "([^"]+)";', sample)
    return match[1] if match else None


def _meta_charset(sample: bytes) -> bytes | None:
    for tag in re.finditer(rb"(?is)<!--.*?(?:-->|\Z)|<script\b.*?(?:</script|\Z)|<meta[\s/]([^<>]*)", sample):
        pairs = re.findall(rb"""([^\s=/]+)(?:\s*=\s*("[^"]*"|'[^']*'|\S*))?""", (tag[1] or b"").lower())
        attributes = {name: value.strip(b"\"'/ ") for name, value in pairs}
        if b"charset" in attributes:
            return bytes(attributes[b"charset"])
        match = re.search(rb"""charset\s*=\s*["']?([\w:.-]+)""", attributes.get(b"content", b""))
        if match and attributes.get(b"http-equiv") == b"content-type":
            return match[1]
    return None


def _refuse_mixed(data: bytes) -> None:
    """UTF-8 with a few stray bytes would read as nonsense in any code page."""
    text = data.decode("utf-8", "replace")
    stray = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) - stray >= 2 * stray:
        _decode_marked(data, "utf-8")


def _detected(data: bytes) -> Iterator[str]:
    """Either detector alone takes some Western texts for others, so both must agree, and have enough to go by."""
    sample = b"\n".join([line for line in data.splitlines() if not line.isascii()][:1000])
    if len(sample.translate(None, _ASCII)) < _FEWEST_BYTES_TO_DETECT:
        return
    from turbohtml.detect import detect

    guess = detect(sample)
    if guess.codec is None or guess.encoding == "windows-1252":
        return
    from charset_normalizer import from_bytes

    text = sample.decode(guess.codec, "replace")
    for match in from_bytes(sample, cp_isolation=_LEGACY_ENCODINGS, preemptive_behaviour=False):
        if match.chaos < 0.1 and str(match) == text:
            yield from [name for name in _LEGACY_ENCODINGS if name in match.could_be_from_charset]
