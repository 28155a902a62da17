from ..engine.monk cimport Monk, Multiplier
from ..engine.table cimport Table
from .schubert.rules cimport Covers
