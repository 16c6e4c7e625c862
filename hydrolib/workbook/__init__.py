"""Support for the notebooks (``report`` and ``explorer``) and the ``hydrolib`` command."""
