from .table cimport Integers, Table
