from ...engine.exponents cimport Monomials
from ...engine.meter cimport Meter
