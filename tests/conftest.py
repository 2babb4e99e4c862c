import os
from tempfile import TemporaryDirectory

# Tests run in parallel processes, where BLAS threads would only wait on one another.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# No test may touch the rooms in the user's own data folder.
_data = TemporaryDirectory()
os.environ["BARRIER_LAB_DATA"] = _data.name
