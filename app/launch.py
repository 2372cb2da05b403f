"""The entry point. A child process for FLINT comes through here too, and mustn't wait for Qt."""

import multiprocessing


def main() -> int:
    multiprocessing.freeze_support()
    from app.main import main as open_window

    return open_window()
