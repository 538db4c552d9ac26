#!/usr/bin/env python
from radhaz_site.cli import main

if __name__ == "__main__":
    main()
