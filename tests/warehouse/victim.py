"""The command line, in a process that a test is about to disturb."""

import os
import resource
import signal

from chainref.cli import main
from chainref.warehouse import editions


def run(arguments, started, *, file_size_limit=None, die_before_commit=False):
    signal.signal(signal.SIGINT, signal.default_int_handler)
    for stream in (1, 2):
        os.dup2(os.open("output.log", os.O_WRONLY | os.O_CREAT | os.O_APPEND), stream)
    if file_size_limit:
        resource.setrlimit(resource.RLIMIT_FSIZE, (file_size_limit, file_size_limit))
    if die_before_commit:
        editions.make_current = lambda *_: os.kill(os.getpid(), signal.SIGKILL)
    main.get_command(None, "ingest")
    started.set()
    main(arguments)
