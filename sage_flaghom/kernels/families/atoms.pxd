from ..engine.table cimport Table
from .climbs cimport Climbs
