#!/usr/bin/env python
from notchbook.cli import main

if __name__ == "__main__":
    main()
