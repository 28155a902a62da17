"""Pickles for workers: functions go by value, and Sage's objects in Sage's own way."""

from __future__ import annotations

import io
from typing import Any

import cloudpickle
from sage.misc.lazy_import import LazyImport
from sage.structure.dynamic_class import DynamicMetaclass


def _itself(value: Any) -> Any:
    return value


class _Pickler(cloudpickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        # Left to itself, cloudpickle would try to copy the classes that Sage makes at run time.
        if isinstance(value, DynamicMetaclass):
            return NotImplemented
        if type(value) is LazyImport:  # Many of the names in a notebook are these.
            return _itself, (value._get_object(),)
        return super().reducer_override(value)


def dumps(value: Any) -> bytes:
    """Return a pickle that ``pickle.loads`` opens in another process."""
    stream = io.BytesIO()
    _Pickler(stream).dump(value)
    return stream.getvalue()
