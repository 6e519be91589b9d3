"""``python -m lcexact`` is the ``lcexact`` command."""

from lcexact.cli import main

if __name__ == "__main__":
    main()
