import pytest


@pytest.fixture(autouse=True)
def data_home(tmp_path_factory, monkeypatch):
    """So that the pad remembers nothing in the user's own folder."""
    folder = tmp_path_factory.mktemp("data")
    monkeypatch.setenv("XDG_DATA_HOME", str(folder))
    return folder
