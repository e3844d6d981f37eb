import gc
import os
import shutil

import pytest
from hypothesis import settings
from playwright.sync_api import sync_playwright

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--postgres", action="store_true", help="run the portal on a throwaway PostgreSQL")


def pytest_collection_modifyitems(config, items):
    other = "sqlite" if config.getoption("--postgres") else "postgres"
    config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker(other)])
    items[:] = [item for item in items if not item.get_closest_marker(other)]


def pytest_collection_finish():
    gc.freeze()  # or every full collection walks through all the tests and libraries
    gc.set_threshold(20_000)


@pytest.fixture(scope="session")
def chromium():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("there is no chromium on PATH")
    with sync_playwright() as playwright:
        flags = ["--disable-background-networking", "--disable-gpu"]
        browser = playwright.chromium.launch(executable_path=path, args=flags)
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def cluster(request):
    """None on SQLite. Each test process has its own, so a test may crash it."""
    if not request.config.getoption("--postgres"):
        yield None
        return
    from tests.operations.cluster import Cluster

    started = Cluster()
    yield started
    started.remove()


@pytest.fixture
def new_database(cluster):
    """Gives the DATABASE_URL of a new database, which on SQLite is None."""
    names = []

    def create(*template):
        if cluster is None:
            return None
        names.append(cluster.create(*template))
        return cluster.url(names[-1])

    yield create
    for name in names:
        cluster.drop(name)
