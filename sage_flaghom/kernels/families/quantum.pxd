from ..engine.table cimport Integers, Table
from .schubert.rules cimport Covers
