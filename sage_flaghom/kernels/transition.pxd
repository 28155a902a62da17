from .rules cimport Rule
from .table cimport Integers, Table
