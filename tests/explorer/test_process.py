import platform
import subprocess
import sys

import pytest

from tests.paths import ROOT

COUNT_HEAPS = """
import ctypes, sys, threading
from explorer.server.process import tune_for_threads

if sys.argv[1] == "tuned":
    tune_for_threads()
together = threading.Barrier(4)
threads = [threading.Thread(target=lambda: (bytes(5000), together.wait())) for _ in range(4)]
[thread.start() for thread in threads]
[thread.join() for thread in threads]
ctypes.CDLL(None).malloc_stats()
"""


def heaps(how):
    command = [sys.executable, "-c", COUNT_HEAPS, how]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    return done.stderr.count("Arena ")


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="only glibc has a heap a thread")
def test_viewers_share_a_heap_so_that_what_one_frees_serves_the_next():
    assert heaps("as it comes") > heaps("tuned") == 1
