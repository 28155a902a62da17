from ..engine.meter cimport Sieve
from ..engine.table cimport Integers, Table
