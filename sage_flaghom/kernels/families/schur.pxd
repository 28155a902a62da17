from ..engine.meter cimport Meter
from ..engine.monk cimport Monk
from ..engine.table cimport Integers, Table
