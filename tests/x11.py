"""A private X11 display with a window manager, worked through xdotool."""

import os
import subprocess
import time
from contextlib import ExitStack, contextmanager


def until(condition, seconds=30):
    """Other processes send no signals to wait on, so this one place polls."""
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError
        time.sleep(0.01)
    return found


@contextmanager
def running(command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


class Desktop:
    def __init__(self, display, home):
        self.environment = {"DISPLAY": display, "HOME": str(home), "LANG": "C.UTF-8"}

    def xdotool(self, *arguments):
        command = ["xdotool", *map(str, arguments)]
        environment = self.environment | {"PATH": os.environ["PATH"]}
        return subprocess.run(
            command, env=environment, capture_output=True, text=True
        ).stdout.strip()

    def wait_for(self, title):
        until(lambda: self.xdotool("getactivewindow", "getwindowname").startswith(title))

    def answer(self, title, text):
        self.wait_for(title)
        self.xdotool("type", text)
        self.xdotool("key", "Return")
        self.wait_for("BigInt Calculator")


@contextmanager
def desktop(home):
    with ExitStack() as stack:
        command = [
            "Xvfb",
            "-displayfd",
            "1",
            "-screen",
            "0",
            "1280x800x24",
            "-nolisten",
            "tcp",
            "-noreset",
        ]
        server = stack.enter_context(running(command, stdout=subprocess.PIPE, text=True))
        made = Desktop(f":{server.stdout.readline().strip()}", home)
        environment = made.environment | {"PATH": os.environ["PATH"]}
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        stack.enter_context(running(["openbox"], env=environment, **quiet))
        until(lambda: made.xdotool("get_num_desktops"))
        yield made
