from .lengths cimport RowsByLength
from ...engine.rules cimport Rule
from ...engine.table cimport Integers, Table
