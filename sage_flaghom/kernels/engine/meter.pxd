cimport cython
from cpython.exc cimport PyErr_CheckSignals


cdef class Sieve:
    cdef int keeps(self, int *row, int length) except *


@cython.final
cdef class Meter:
    cdef readonly object max_terms
    cdef public Sieve sieve
    cdef public double spent, ahead, pause_at, stop_at
    cdef double look_at

    cdef int look(self) except -1
    cpdef int charge(self, double work) except -1
    cdef double rest(self, double start, double done, double total) noexcept
