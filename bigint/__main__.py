import sys

if getattr(sys, "frozen", False):  # Then this program is also its own child process.
    import multiprocessing

    multiprocessing.freeze_support()

from bigint.cli import main

sys.exit(main())
