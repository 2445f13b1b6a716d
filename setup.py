"""Builds the C kernels. They are optional: without a compiler the install still succeeds."""

import os
import platform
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

# The evaluator's runtime has wheels for these systems only, and no source package. Elsewhere the
# rest of goconnect must still install. No marker can tell musl from glibc, so that is asked here.
HAS_A_WHEEL = (
    "platform_python_implementation == 'CPython' and ("
    "sys_platform == 'linux' and (platform_machine == 'x86_64' or platform_machine == 'aarch64')"
    " or sys_platform == 'win32' and (platform_machine == 'AMD64' or platform_machine == 'ARM64')"
    " or sys_platform == 'darwin' and (platform_machine == 'arm64' or python_version < '3.14'))"
)
is_musl = sys.platform == "linux" and platform.libc_ver()[0] != "glibc"

setup(
    install_requires=[
        "chardet>=5.2",
        "click>=8.2",
        "filelock>=3.12",
        "jinja2>=3.1",
        "networkx>=3.2",
        "numpy>=1.24",
        "platformdirs>=4.0",
        "sgfmill>=1.1.1",
        "tqdm>=4.60",
        *([] if is_musl else [f"onnxruntime>=1.19; {HAS_A_WHEEL}"]),
    ],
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
