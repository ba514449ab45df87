import os

import pytest
from hypothesis import HealthCheck, settings

from calcs import OutputError
from calcs.render import typeset  # noqa: F401  (handcalcs raises the recursion limit on import)
from calcs.render.layout import load_weasyprint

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


@pytest.fixture(scope="session")
def weasyprint():
    try:
        return load_weasyprint()
    except OutputError as error:
        if os.environ.get("CI"):
            raise
        pytest.skip(str(error))
