"""Builds the C kernels. They are optional: without a compiler the install still succeeds."""

import os
import sys
from glob import glob

from setuptools import Extension, setup

flags = (
    ["/O2", "/std:c11"]
    if sys.platform == "win32"
    else ["-O3", "-std=c11", "-fvisibility=hidden", "-ffp-contract=off", "-fno-math-errno"]
)

setup(
    ext_modules=[
        Extension(
            "goconnect._native",
            sources=sorted(glob("engines/**/*.c", recursive=True)),
            depends=sorted(glob("engines/**/*.h", recursive=True)),
            include_dirs=["engines"],
            extra_compile_args=flags,
            optional=not os.environ.get("GOCONNECT_REQUIRE_C"),
        )
    ]
)
