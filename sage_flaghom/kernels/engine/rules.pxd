from .table cimport Integers, Table


cdef class Rule:
    cdef Table out
    cdef object coefficient
    cdef int k, width
    cdef int *row
    cdef Integers _row, _heads, _links

    cdef int emit(self) except *
    cdef int _emit_from(self, Table table, Py_ssize_t i, object coefficient) except -1
    cdef int _enqueue(self, Py_ssize_t start, list heap) except -1
    cpdef Table sweep(self, Table table, int k)
    cpdef Table solve(self, Table table, int k)
    cpdef Table times_variable(self, Table table, int k, Table out)
