"""Drive a real JupyterLab in a real browser, for the benchmark and for the browser tests."""

import contextlib
import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

_NOTEBOOK = "window.jupyterapp.shell.currentWidget"


def find_browser() -> str | None:
    """The browser that HYDROLIB_BROWSER names, or a Chromium on the PATH."""
    names = (
        [os.environ["HYDROLIB_BROWSER"]]
        if "HYDROLIB_BROWSER" in os.environ
        else ["chromium", "chromium-browser", "google-chrome"]
    )
    return next(filter(None, map(shutil.which, names)), None)


@contextlib.contextmanager
def browser() -> Iterator[Browser]:
    program = find_browser()
    if not program:
        raise RuntimeError("no browser found: install Chromium, or name one in HYDROLIB_BROWSER")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=["--disable-gpu"])


@contextlib.contextmanager
def server(folder: Path, *arguments: str, python: str | Path = sys.executable) -> Iterator[int]:
    """Run ``python -m ARGUMENTS --port PORT`` with settings of its own, and give the port."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    environment = {
        name: value for name, value in os.environ.items() if not name.startswith("HYDROLIB_")
    }
    with tempfile.TemporaryDirectory() as scratch, open(Path(scratch, "log"), "w+") as log:
        environment |= {f"JUPYTER_{kind}_DIR": scratch for kind in ("CONFIG", "DATA", "RUNTIME")}
        command = [str(python), "-m", *arguments, "--port", str(port)]
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
        try:
            for _ in range(600):
                with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port), 1):
                    break
                if process.poll() is not None:
                    raise RuntimeError(f"the server stopped: {Path(log.name).read_text()}")
                time.sleep(0.1)
            yield port
        finally:
            process.terminate()
            process.wait(60)


@contextlib.contextmanager
def jupyterlab(folder: Path) -> Iterator[str]:
    """Serve `folder`, and give the address of a notebook with {} for its path."""
    token = secrets.token_hex()
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        f"--IdentityProvider.token={token}",
        "--LabApp.expose_app_in_browser=True",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    with server(folder, "jupyterlab", *options) as port:
        yield f"http://127.0.0.1:{port}/lab/tree/{{}}?token={token}&reset"


@contextlib.contextmanager
def notebook_after_run_all(chromium: Browser, address: str) -> Iterator[Page]:
    page = chromium.new_page(viewport={"width": 1400, "height": 1100})
    page.set_default_timeout(120_000)
    try:
        page.goto(address)
        page.wait_for_function(
            f"window.jupyterapp && {_NOTEBOOK}?.sessionContext?.session?.kernel?.status === 'idle'"
        )
        page.evaluate(
            f"{_NOTEBOOK}.content.notebookConfig = {{...{_NOTEBOOK}.content.notebookConfig,"
            " windowingMode: 'none'}"
        )
        run_all(page)
        yield page
        page.evaluate(f"{_NOTEBOOK}.sessionContext.shutdown()")
    finally:
        page.close()


def run_all(page: Page) -> None:
    """Run every cell, and raise if one of them fails."""
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells')")
    cells = page.evaluate(f"{_NOTEBOOK}.content.model.toJSON().cells")
    for output in (output for cell in cells for output in cell.get("outputs", ())):
        if output["output_type"] == "error":
            raise RuntimeError(f"{output['ename']}: {output['evalue']}")
