"""A dictionary that refuses changes. Unlike a MappingProxyType, it can be pickled and copied."""

from __future__ import annotations

from typing import Any, NoReturn


class ReadOnly(dict[str, str]):
    __slots__ = ()

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        raise TypeError("this mapping is read-only; dict() makes a copy that can be changed")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type[ReadOnly], tuple[dict[str, str]]]:
        return ReadOnly, (dict(self),)
