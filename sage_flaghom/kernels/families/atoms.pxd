from ..engine.table cimport Integers, Table
from .branching cimport Branching
from .climbs cimport Climbs
