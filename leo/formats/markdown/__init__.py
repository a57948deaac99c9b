"""The lens between Markdown and its nodes.

Forward, `parser` gives tokens, `tree` makes nodes of them, and `chunks` keeps the file in parts that are read alone.
Backward, `source` tells where the nodes of the touched chunks stand, `drafts` applies the delta to them, `blocks` and
`inline` write the drafts, and `update` keeps the result if it reads back as the edit.
"""
