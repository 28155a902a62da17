from .meter cimport Meter
from .table cimport Integers, Table


cdef class Rule:
    cdef Table out
    cdef int k, width
    cdef int *row
    cdef Integers _row, _heads, _links

    cdef int emit(self) except *
    cdef int settle(self, Py_ssize_t i) except *
    cdef int _enqueue(self, Py_ssize_t start, list heap) except -1
