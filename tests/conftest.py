import os

# The matrices are small, and on a busy machine BLAS threads wait far longer than they work.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# No compiler outlives the process that started it.
os.environ["MWIF_COMPILE_IN_BACKGROUND"] = "0"
