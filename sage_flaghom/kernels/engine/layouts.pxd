from .meter cimport Meter, Sieve
from .table cimport Integers, Table
