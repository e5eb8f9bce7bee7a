import pytest

from squiggle.cli import main


@pytest.fixture
def run(capsys):
    def run(line, status=0):
        assert main(line.split()) == status
        captured = capsys.readouterr()
        return (captured.err if status else captured.out).splitlines()

    return run
