import pytest

from tests.editor.commands.desk import Desk


@pytest.fixture(scope="package")
def context(browser):
    context = browser.new_context(viewport={"width": 1280, "height": 760})
    context.set_default_timeout(10_000)
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    context.add_init_script("if (window === top && origin !== 'null') localStorage['leo.hint'] = 'true'")
    yield context
    context.close()


@pytest.fixture(scope="package")
def desks(context):
    """An editor for each kind of file. Opening one takes longer than most tests, so they share it."""
    opened = {}
    yield opened
    for desk in opened.values():
        desk.close()


@pytest.fixture
def show(context, desks, tmp_path_factory):
    """Shows a source in a shared editor. A test fails if it leaves an edit unsaved, or an error in the console."""
    used = set()

    def start(source, suffix="leo"):
        if suffix not in desks:
            desks[suffix] = Desk(context.new_page(), tmp_path_factory.mktemp("site"), suffix)
        used.add(suffix)
        desks[suffix].show(source)
        return desks[suffix]

    yield start
    spoilt = [desks.pop(suffix) for suffix in used if not desks[suffix].is_sound]
    for desk in spoilt:
        desk.close()
    assert not spoilt, [(desk.problems, desk.server.output) for desk in spoilt]
