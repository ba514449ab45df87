"""Spares the command some of what its libraries do as they load."""

import importlib.util
import os
import sys

_UNUSED_IN_NUMPY = "char", "core", "ctypeslib", "f2py", "rec", "strings", "testing"


def set_libraries_up() -> None:
    """Call it before they are imported."""
    # Our matrices are small, and a pool of threads for them only takes time to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # pydantic would read the entry points of every package that is installed.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")


def defer_unused_numpy() -> None:
    """SciPy imports every part of NumPy. These parts then wait until something uses them."""
    import numpy as np

    for part in _UNUSED_IN_NUMPY:
        name = f"numpy.{part}"
        spec = None if name in sys.modules else importlib.util.find_spec(name)
        if spec and spec.loader:
            spec.loader = importlib.util.LazyLoader(spec.loader)
            sys.modules[name] = module = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(np, part, module)
