"""``python -m hydrolib`` is the ``hydrolib`` command."""

if __name__ == "__main__":
    from hydrolib.workbook.cli import main

    raise SystemExit(main())
