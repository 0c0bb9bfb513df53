"""A station on loopback, and a logger's file for it."""

from contextlib import closing, contextmanager
from datetime import datetime, timedelta
from threading import Thread

import uvicorn

from teplomer.web.app import make_app
from teplomer.web.folder import Folder
from teplomer.web.listening import LOOPBACK, Access, listen


def two_spells():
    """Twelve days from 10 January, hourly, as Russian Excel saves them.

    R0 is 30/15 = 2 in the first six, 40/16 = 2.5 in the rest and 35/15.5 = 2.26 over them all.
    """
    lines = ["Время;t_in, °C;t_out, °C;q1, Вт/м²"]
    for hour in range(12 * 24):
        outside, flux = (-10, 15) if hour < 6 * 24 else (-20, 16)
        wobble = 0.1 * (-1) ** hour
        numbers = ";".join(f"{x + wobble:.1f}".replace(".", ",") for x in (20, outside, flux))
        lines.append(f"{datetime(2026, 1, 10) + timedelta(hours=hour):%d.%m.%Y %H:%M};{numbers}")
    return "\r\n".join(lines).encode("utf-8-sig")


@contextmanager
def running_station(path):
    """Gives its address."""
    app = make_app(Folder.of(path), Access(), None)
    server = uvicorn.Server(uvicorn.Config(app, log_level="error", ws="none"))
    with closing(listen(LOOPBACK, 0)) as listener:
        thread = Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            yield f"http://{LOOPBACK}:{listener.getsockname()[1]}"
        finally:
            server.should_exit = True
            thread.join()
