from ..engine.meter cimport Meter
from ..engine.monk cimport Monk
from ..engine.rules cimport Rule
from ..engine.table cimport Table
