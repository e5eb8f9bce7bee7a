import gc
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

EMBEDDED = sys.platform in ("android", "ios", "emscripten")  # Python is part of an app or a page
SHARED = Path(__file__).resolve().parents[2] / "shared"
PATIENCE = 60  # seconds, for another program


@pytest.fixture(scope="session")
def shared():
    if not (SHARED / "oracle").is_dir():
        pytest.skip("needs the recorded strokes in ../shared")
    return SHARED


@pytest.fixture(params=["elastic", "triangle"])
def method(request):
    return request.param


@pytest.fixture
def screen():
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        pytest.skip("needs Xvfb and xdotool")
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "640x480x24", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        yield os.environ | {"DISPLAY": f":{server.stdout.readline().strip()}", "PYGAME_HIDE_SUPPORT_PROMPT": "1"}
        server.terminate()


@pytest.fixture(autouse=EMBEDDED, scope="session")
def _skip_other_programs():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(subprocess.Popen, "__init__", lambda *_, **__: pytest.skip("needs to start another program"))
        yield


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    try:
        return (yield)
    except RuntimeError as error:
        if EMBEDDED and str(error) == "can't start new thread":
            pytest.skip("needs threads")
        raise


def pytest_make_parametrize_id(val, argname):
    # Archives hold the time at which they were made, and every worker must give a test the same name.
    return argname if isinstance(val, bytes) else None


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    """A recorded data set parses to millions of small lists. Collecting as often as usual would be slow."""
    thresholds = gc.get_threshold()
    if "shared" in item.fixturenames:
        gc.set_threshold(1_000_000)
    try:
        return (yield)
    finally:
        gc.set_threshold(*thresholds)


def pytest_sessionfinish(session):
    if hasattr(session.config, "workerinput"):  # one of xdist's workers, whose skips are counted by their parent
        return
    skipped = session.config.pluginmanager.get_plugin("terminalreporter").stats.get("skipped")
    if skipped and os.environ.get("SQUIGGLE_NO_SKIPS"):
        print("\nSQUIGGLE_NO_SKIPS is set, and tests were skipped")
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
