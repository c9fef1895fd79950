"""One module for each formulation, named as the method is, with ``formulate(instance, problem)``.

CYC, FLOW, MTZ, TCYC and DCUT are those of Melo and Ribeiro, arXiv:2102.09194, in their notation. The
dummy vertex ``s`` has no variables of its own, since ``y_s = 1`` and ``φ_s = 0`` are constants.
"""
