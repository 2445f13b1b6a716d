from uuid import uuid4

import pytest
from hypothesis import HealthCheck, settings
from support import THOROUGH

from goconnect.base import kernels

settings.register_profile(
    "seeded",
    max_examples=100 if THOROUGH else 10,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_folders(tmp_path_factory, monkeypatch):
    """Keep each test's reviews and drills apart, and out of the user's folders."""
    for name in ("XDG_CACHE_HOME", "XDG_DATA_HOME"):
        monkeypatch.setenv(name, str(tmp_path_factory.getbasetemp() / name / uuid4().hex))


@pytest.fixture(params=["c", "numpy"])
def kernel(request, monkeypatch):
    """Run a test with the C kernels and again without."""
    if request.param == "numpy":
        monkeypatch.setattr(kernels, "available", False)
    elif not kernels.available:
        pytest.skip("the C kernels are not built")
    return request.param
