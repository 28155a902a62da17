from .integers cimport Integers
from .meter cimport Sieve
from .table cimport Table
