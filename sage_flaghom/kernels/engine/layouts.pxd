from .integers cimport Integers
from .meter cimport Meter, Sieve
from .table cimport Table
