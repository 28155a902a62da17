from ..engine.monk cimport Monk, Multiplier
from ..engine.table cimport Table
from .schubert.rules cimport Covers


cdef class DoubleMonk(Monk):
    cdef Covers single
    cdef object y

    cdef int emit_single(self) except *
