"""Work that a helper process can import."""

import os


def whose_work(item):
    return item, os.getpid()
