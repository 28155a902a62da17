from cpython.exc cimport PyErr_CheckSignals
