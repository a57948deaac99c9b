"""Questions about a run, answered from its record: previews, origins, the tree of calls and completion.

Everything here runs on the engine's thread, inside `Explorer.asking`.
"""
