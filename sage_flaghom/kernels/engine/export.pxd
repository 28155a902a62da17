from .table cimport Integers, Table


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
    """
    object flaghom_new_index(object cls, const int *parts, int length)
    void PyObject_GC_UnTrack(object instance)
