"""A relay on this machine that holds back all that passes, as a distant server would."""

import asyncio
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress


async def _relay(source: asyncio.StreamReader, sink: asyncio.StreamWriter, delay: float) -> None:
    waiting: asyncio.Queue[tuple[float, bytes]] = asyncio.Queue()

    async def deliver() -> None:
        while True:
            due, data = await waiting.get()
            await asyncio.sleep(due - time.monotonic())
            if not data:
                return sink.close()
            sink.write(data)

    delivering = asyncio.create_task(deliver())
    with suppress(ConnectionError):
        while data := await source.read(1 << 16):
            waiting.put_nowait((time.monotonic() + delay, data))
    waiting.put_nowait((0, b""))
    await delivering


@contextmanager
def delaying(port: int, target: int, round_trip: float) -> Iterator[None]:
    """Listen on `port`, and add `round_trip` seconds to each exchange with `target`."""

    async def connect(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        answers, requests = await asyncio.open_connection("127.0.0.1", target)
        half = round_trip / 2
        await asyncio.gather(_relay(reader, requests, half), _relay(answers, writer, half))

    loop = asyncio.new_event_loop()
    server = loop.run_until_complete(asyncio.start_server(connect, "127.0.0.1", port))
    threading.Thread(target=loop.run_forever, daemon=True).start()
    try:
        yield
    finally:
        loop.call_soon_threadsafe(server.close)
