"""The examples of the CommonMark specification show what it says they do."""

import json
import re
from pathlib import Path

import turbohtml

import leo

EXAMPLES = Path(__file__).parents[3] / "shared" / "corpus" / "commonmark.json"
BLOCK_EDGE = re.compile(
    r"\s*(</?(?:p|li|[uo]l|div|blockquote|h\d|[hb]r|table|t[dhr]|tbody|pre|script|style)\b[^>]*>)\s*"
)


def as_a_browser_reads(html):
    """Without the white space around blocks and comments, which no page shows."""
    # Leo holds a processing instruction as the comment that HTML has long read it as.
    html = re.sub(r"<(\?[^>]*)>", r"<!--\1-->", html)
    text = BLOCK_EDGE.sub(r"\1", turbohtml.parse_fragment(html.rstrip("\n")).inner_html)
    return re.sub(r"\s*(<!--|-->)\s*", r"\1", text).strip()


def test_the_commonmark_examples(tmp_path):
    wrong = []
    for example in json.loads(EXAMPLES.read_text(encoding="utf-8")):
        path = tmp_path / example["name"]
        path.write_bytes(example["text"].encode())
        if as_a_browser_reads(leo.load(path).html) != as_a_browser_reads(example["html"]):
            wrong.append(example["name"])
    assert wrong == []
