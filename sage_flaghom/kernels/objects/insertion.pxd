# Nothing is shared; this file marks the module as one to compile.
