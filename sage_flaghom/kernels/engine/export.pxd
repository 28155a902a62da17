from .integers cimport Integers
from .table cimport Table


cdef extern from *:
    """
    /* An instance of a subclass of tuple, filled without a tuple in between.
       It holds integers only, so the cycle collector need not see it. */
    static PyObject *flaghom_new_index(PyObject *cls, const int *parts, int length) {
        PyObject *index = PyType_GenericAlloc((PyTypeObject *) cls, length);
        if (!index) return NULL;
        PyObject_GC_UnTrack(index);
    #if PY_VERSION_HEX >= 0x030E0000
        ((PyTupleObject *) index)->ob_hash = -1;
    #endif
        for (int j = 0; j < length; j++) {
            PyObject *part = PyLong_FromLong(parts[j]);
            if (!part) { Py_DECREF(index); return NULL; }
            PyTuple_SET_ITEM(index, j, part);
        }
        return index;
    }

    #define flaghom_set_hash(cls, function) (((PyTypeObject *) cls)->tp_hash = function)

    /* Python's small objects cannot use what malloc keeps of the freed tables. */
    #ifdef __GLIBC__
    #include <malloc.h>
    #define flaghom_release_memory() malloc_trim(0)
    #else
    #define flaghom_release_memory()
    #endif
    """
    object flaghom_new_index(object cls, const int *parts, int length)
    void flaghom_set_hash(object cls, Py_hash_t (*function)(object) except -1)
    void flaghom_release_memory()
    void PyObject_GC_UnTrack(object instance)
