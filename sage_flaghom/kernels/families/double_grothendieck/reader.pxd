from ...engine.horner cimport Monomials
from ...engine.meter cimport Meter
