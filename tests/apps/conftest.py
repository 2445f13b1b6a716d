import pytest


@pytest.fixture(scope="module")
def browser():
    from browsing import CHROMIUM, playwright

    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM)
