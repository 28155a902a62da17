from .lengths cimport RowsByLength
from .rules cimport Rule
from .table cimport Integers, Table
