import os
from urllib.parse import urlsplit

import pytest

from tests.browser.driving import App, NoChromium, chromium, free_port, panel_serve, serving


@pytest.fixture(scope="session")
def browser():
    try:
        with chromium() as browser:
            yield browser
    except NoChromium as reason:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(reason))


@pytest.fixture(scope="session")
def url(browser):
    port = free_port()
    with serving(panel_serve(), port):
        yield f"http://localhost:{port}/explorer"


@pytest.fixture
def visit(browser):
    """Opens pages. Each must end with no console error and no request to another host."""
    visited = []

    def visit(address, **options):
        visited.append((App(browser, address, **options), urlsplit(address).netloc))
        return visited[-1][0]

    yield visit
    for app, host in visited:
        app.context.close()
        assert app.errors == []
        assert [r for r in app.requests if urlsplit(r).netloc not in (host, "")] == []


@pytest.fixture
def app(visit, url):
    return visit(url)
