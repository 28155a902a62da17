from ...engine.meter cimport Meter
