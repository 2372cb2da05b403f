import pytest

from bigint.cli import main


@pytest.fixture
def run(capsys):
    """Calls the command, and gives its status, its output and its remarks."""

    def run(*arguments):
        return main([str(argument) for argument in arguments]), *capsys.readouterr()

    return run
