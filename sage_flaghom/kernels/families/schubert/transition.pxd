from ...engine.meter cimport Meter, Sieve
from ...engine.recursion cimport Recursion
from ...engine.table cimport Integers, Table
