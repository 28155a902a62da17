import os

import pytest
from hypothesis import HealthCheck, settings
from sage_environment import TestSuite

from sage_flaghom import FlaggedPolynomials, kernels_are_compiled

TestSuite.__test__ = False  # Sage's class, which pytest would collect for its name.

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_sessionstart():
    """Refuse to pass with other kernels than the ones that the caller meant to test."""
    found = "compiled" if kernels_are_compiled() else "interpreted"
    if os.environ.get("FLAGHOM_KERNELS", found) != found:
        pytest.exit(f"FLAGHOM_KERNELS is set, but the kernels are {found}", 1)


@pytest.fixture(autouse=True)
def default_options():
    yield
    FlaggedPolynomials.options._reset()
