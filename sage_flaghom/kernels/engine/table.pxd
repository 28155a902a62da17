cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.mem cimport PyMem_Calloc, PyMem_Free, PyMem_Realloc


@cython.final
cdef class Integers:
    cdef int *at
    cdef Py_ssize_t capacity

    cdef int reserve(self, Py_ssize_t capacity) except -1


@cython.final
cdef class Table:
    cdef readonly int width, bound
    cdef readonly Py_ssize_t size
    cdef readonly object max_terms
    cdef public Py_ssize_t max_rows
    cdef readonly list values
    cdef list _rows
    cdef dict _positions
    cdef int _bits, _per_word, _words, _log_slots
    cdef unsigned long long *_keys
    cdef unsigned long long *_slots
    cdef Py_ssize_t _work

    cdef int add(self, int *row, object coefficient) except -1
    cdef int load(self, Py_ssize_t i, int *row) except -1
    cdef int entry(self, Py_ssize_t i, int k) noexcept
    cdef int _make_empty(self) except -1
    cdef int _add_packed(self, object coefficient) except -1
    cdef int _append(self, object coefficient) except -1
    cdef int _grow(self) except -1
    cdef int _tick(self) except -1
    cdef int _add_row_of(self, Table other, Py_ssize_t i, object coefficient) except -1
    cpdef Table blank(self)
    cpdef Table absorb(self, Table other, object factor=*)
    cpdef Py_ssize_t count(self) except -1
    cpdef Table tidy(self)
