import os
import sys

import pytest
from hypothesis import HealthCheck, settings

from calcs import OutputError, cli
from calcs.render.layout import load_weasyprint

pytest_plugins = ["browsing"]

# handcalcs raises it to this when it first parses, which Hypothesis would warn of.
sys.setrecursionlimit(3000)
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("PROPERTY_EXAMPLES", 40)),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
os.environ.pop("CALCS_FIRM", None)


@pytest.fixture(scope="session", autouse=True)
def _jobs_folder(tmp_path_factory):
    """So that no test adds to the user's own recent jobs."""
    os.environ["CALCS_JOBS"] = str(tmp_path_factory.mktemp("jobs"))


@pytest.fixture(scope="session")
def weasyprint():
    try:
        return load_weasyprint()
    except OutputError as error:
        if os.environ.get("CI"):
            raise
        pytest.skip(str(error))


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["calcs", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            cli.main()
        return (stopped.value.code, *capsys.readouterr())

    return run
