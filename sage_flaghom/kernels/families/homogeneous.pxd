from ..engine.integers cimport Integers
from ..engine.meter cimport Meter
from ..engine.rules cimport Rule
from ..engine.table cimport Table
