"""Headless Chromium, for the tests of the viewer and the report."""

import shutil
import threading
from contextlib import ExitStack, contextmanager

import pytest
from support import needs_c, slow

from goconnect.apps.viewer.server import local_server
from goconnect.solvers.evaluation.katago.engine import KataGo

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
IN_A_BROWSER = [slow, needs_c, pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")]
MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"


@contextmanager
def visiting(browser, address, **options):
    """Open a page that may have no script error, no dialog, and no request to another address."""
    page, faults = browser.new_page(**options), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: faults.append(dialog))
    page.on("request", lambda request: address in request.url or faults.append(request.url))
    try:
        page.goto(address)
        yield page
    finally:
        page.close()
    assert not faults


@contextmanager
def viewing(browser, opened, katago=None):
    with ExitStack() as stack:
        server = local_server(opened, 0, katago and stack.enter_context(KataGo(katago)))
        threading.Thread(target=server.serve_forever, daemon=True).start()
        stack.callback(server.shutdown)
        yield stack.enter_context(visiting(browser, f"http://127.0.0.1:{server.port}/"))


def click(page, *points):
    for point in points:
        page.click(f"[data-point={point}]")


def choose(page, value):
    page.click(f"label:has([value='{value}'])")


def drop(page, text):
    script = """text => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], "dropped.sgf"));
        document.dispatchEvent(new DragEvent("drop", {dataTransfer}));
    }"""
    page.evaluate(script, text)
