from .meter cimport Meter
from .table cimport Integers, Table
