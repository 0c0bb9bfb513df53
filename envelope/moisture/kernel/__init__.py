"""The inner loops of the solver, compiled by numba.

They are plain loops over arrays and allocate nothing: whole-array expressions would take several
times as long to compile.
"""
