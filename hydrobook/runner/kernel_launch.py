"""Start a kernel with jupyter_client, and end it with all that it started."""

import asyncio
import json
import os
import subprocess
import tempfile
import threading
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import psutil
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager

from hydrobook.runner import watched_kernel

_starting = threading.Lock()  # Jupyter's classes finish defining themselves on first use


class Kernel(AsyncKernelManager):
    """A running kernel and its one client. Make and close it where no event loop is running.

    A notebook in it writes to `folder`, or else to a scratch folder.
    """

    _client: Any

    @classmethod
    def started(
        cls, cwd: Path, settings: Mapping[str, str], folder: Path | None = None
    ) -> "Kernel":
        with _starting:
            kernel = cls()
            kernel._start(cwd, settings, folder)
            kernel._client = super(cls, kernel).client()
        return kernel

    @property
    def kernel_spec(self) -> KernelSpec:
        """This interpreter, whatever kernel the user has installed as "python3"."""
        command = ["python", "-P", "-m", watched_kernel.__name__, "-f", "{connection_file}"]
        return KernelSpec(argv=[*command, "--HistoryManager.enabled=False"], language="python")

    def client(self, **_: Any) -> Any:
        return self._client

    def reads(self) -> dict[str, str]:
        """The hash of each user's file that it has read, but for the notebook's own outputs."""
        if not self._log.exists():
            return {}
        reads = {}
        for line in self._log.read_text(encoding="utf-8").splitlines():
            path, digest = json.loads(line)
            if not Path(path).is_relative_to(self.folder):
                reads[path] = digest
        return reads

    def take_warnings(self) -> list[tuple[str, str]]:
        """Each range warning that was shown since the last call, after the source of its cell."""
        lines = self._warnings.read_text(encoding="utf-8").splitlines()
        self._warnings.write_bytes(b"")
        return [(source, message) for source, message in map(json.loads, lines)]

    def kill(self) -> None:
        watched_kernel.kill(self._identity)

    def close(self) -> None:
        self.kill()
        self._process.wait()  # Windows cannot remove a file until its last user has gone
        self._client.stop_channels()
        cleaning: Any = self.cleanup_resources()
        asyncio.run(cleaning)
        self._scratch.cleanup()

    def _start(self, cwd: Path, settings: Mapping[str, str], folder: Path | None) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="hydrolib-", ignore_cleanup_errors=True)
        scratch = Path(self._scratch.name)
        self._log = scratch / "reads"
        self._warnings = scratch / "warnings"
        self._warnings.touch()
        self.folder = folder or scratch / "outputs"
        self.folder.mkdir(parents=True, exist_ok=True)
        self.connection_file = str(scratch / "kernel.json")
        if os.name == "posix" and len(os.fsencode(scratch)) < 88:  # no port to race for
            self.transport = "ipc"
            self.ip = str(scratch / "socket")
        environment = {
            **os.environ,
            "OPENBLAS_NUM_THREADS": "1",  # notebooks and cases are the unit of parallel work
            "PYTHONHASHSEED": "0",
            "HYDROLIB_HEADLESS": "1",
            "HYDROLIB_OUTPUT": str(self.folder),
            "HYDROLIB_READS": str(self._log),
            "HYDROLIB_WARNINGS": str(self._warnings),
            "HYDROLIB_RUNNER": str(os.getpid()),
            **settings,
        }
        quiet = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        starting: Any = self.start_kernel(cwd=str(cwd), env=environment, **quiet)
        asyncio.run(starting)
        self._process = self.provisioner.process  # type: ignore[union-attr]
        self._identity = psutil.Process(self._process.pid)
