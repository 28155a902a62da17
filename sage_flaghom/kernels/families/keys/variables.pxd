from ...engine.integers cimport Integers
from ...engine.monk cimport Multiplier
from ...engine.table cimport Table
