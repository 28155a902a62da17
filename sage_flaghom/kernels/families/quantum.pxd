from ..engine.table cimport Table
from .schubert.rules cimport Covers
