from .exponents cimport Monomials
from .integers cimport Integers
from .meter cimport Meter
from .table cimport Table
