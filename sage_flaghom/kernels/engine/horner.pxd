cimport cython

from .meter cimport Meter
from .table cimport Integers, Table


@cython.final
cdef class Monomials:
    cdef object _factor
    cdef Meter _meter
    cdef dict _known

    cpdef object at(self, tuple exponents)
    cdef object _counted(self, object value)
