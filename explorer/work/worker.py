"""The process that runs one task: a pickled call comes in, and what it yields goes out."""

import os
import pickle
import sys
import threading
import traceback

from engine.errors import InputError


def _exit_with_the_server() -> None:
    os.read(sys.stdin.fileno(), 1)  # returns when the server's end of the pipe closes
    os._exit(0)


def main() -> None:
    out = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # a stray print must not corrupt the pipe
    task, arguments = pickle.load(sys.stdin.buffer)
    # On Windows a pending read can block the loading of libraries. There the next write ends us.
    if sys.platform != "win32":
        os.nice(10)  # viewers who are stepping come first
        threading.Thread(target=_exit_with_the_server, daemon=True).start()

    def send(kind: str, value: object) -> None:
        pickle.dump((kind, value), out, pickle.HIGHEST_PROTOCOL)
        out.flush()

    try:
        for result in task(*arguments):
            send("result", result)
        send("done", None)
    except InputError as error:
        send("failed", error)
    except MemoryError:
        send("failed", InputError("the computation ran out of memory"))
    except (BrokenPipeError, KeyboardInterrupt):
        pass
    except Exception as error:
        traceback.print_exc()
        send(
            "failed", InputError(f"internal error ({error!r}); the server's output has the details")
        )
    os._exit(0)
