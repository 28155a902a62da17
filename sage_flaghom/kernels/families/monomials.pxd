from ..engine.meter cimport Meter
from ..engine.monk cimport Monk, Multiplier
from ..engine.table cimport Integers, Table
