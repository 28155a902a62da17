from ...engine.monk cimport Multiplier
from ...engine.table cimport Table
from ..double cimport DoubleMonk
from ..schubert.rules cimport Covers
