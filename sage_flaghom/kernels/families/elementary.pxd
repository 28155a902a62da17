from ..engine.table cimport Integers, Table
