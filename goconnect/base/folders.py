"""Where goconnect keeps things for its user, as each system has it."""

from __future__ import annotations

from pathlib import Path


def cache_folder() -> Path:
    """For what can be made again."""
    from platformdirs import user_cache_path

    return user_cache_path("goconnect", appauthor=False)


def data_folder() -> Path:
    from platformdirs import user_data_path

    return user_data_path("goconnect", appauthor=False)
