from ..engine.integers cimport Integers
from ..engine.table cimport Table
from .branching cimport Branching
from .climbs cimport Climbs
