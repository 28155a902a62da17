from .exponents cimport Monomials
from .meter cimport Meter
from .table cimport Integers, Table
