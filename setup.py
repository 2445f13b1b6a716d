"""Builds the C kernels. They are optional: without a compiler the install still succeeds."""

import os
import sys
import sysconfig
from glob import glob
from pathlib import Path

from setuptools import Extension, setup

flags = (
    ["/O2", "/std:c11"]
    if sys.platform == "win32"
    else ["-O3", "-std=c11", "-fvisibility=hidden", "-ffp-contract=off", "-fno-math-errno"]
)

# From Python 3.11 the stable ABI has buffers, so one build serves every later version.
stable = sys.version_info >= (3, 11) and not sysconfig.get_config_var("Py_GIL_DISABLED")

if stable:  # Python would load an earlier build for its own version before the stable one
    name = "goconnect/_native" + sysconfig.get_config_var("EXT_SUFFIX")
    for earlier in (name, *glob(f"build/lib*/{name}")):
        Path(earlier).unlink(missing_ok=True)

setup(
    options={"bdist_wheel": {"py_limited_api": "cp311"}} if stable else {},
    ext_modules=[
        Extension(
            "goconnect._native",
            sources=sorted(
                c for c in glob("engines/**/*.c", recursive=True) if "training" not in c
            ),
            depends=sorted(glob("engines/**/*.h", recursive=True)),
            include_dirs=["engines"],
            extra_compile_args=flags,
            define_macros=[("Py_LIMITED_API", "0x030B0000")] * stable,
            py_limited_api=stable,
            optional=not os.environ.get("GOCONNECT_REQUIRE_C"),
        )
    ],
)
