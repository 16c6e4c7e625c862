"""Drive a real JupyterLab in a real browser, for the benchmark and for the browser tests."""

import contextlib
import json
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
# Every cell is on the page, no offer of news lies over it, and no notebook is saved by itself.
_SETTINGS = {
    "@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"},
    "@jupyterlab/apputils-extension:notification": {"fetchNews": "false"},
    "@jupyterlab/docmanager-extension:plugin": {"autosave": False},
}
_POLLING = 50  # ms; by default Playwright asks on every frame, which keeps the page drawing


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
def server(
    folder: Path, *arguments: str, python: str | Path = sys.executable, formats: str | None = None
) -> Iterator[int]:
    """Run ``python -m ARGUMENTS --port PORT`` with settings of its own, and give the port.

    `formats` limits the files that its notebooks save of each figure, as in ``"png"``.
    """
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    environment = {
        name: value for name, value in os.environ.items() if not name.startswith("HYDROLIB_")
    }
    if formats is not None:
        environment["HYDROLIB_FORMATS"] = formats
    with tempfile.TemporaryDirectory() as scratch, open(Path(scratch, "log"), "w+") as log:
        environment |= {f"JUPYTER_{kind}_DIR": scratch for kind in ("CONFIG", "DATA", "RUNTIME")}
        _write_settings(Path(scratch))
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


def _write_settings(config: Path) -> None:
    (config / "labconfig").mkdir()
    settings = config / "labconfig/default_setting_overrides.json"
    settings.write_text(json.dumps(_SETTINGS), encoding="utf-8")


@contextlib.contextmanager
def jupyterlab(folder: Path, formats: str | None = None) -> Iterator[str]:
    """Serve `folder`, and give the address of a notebook or a folder with {} for its path."""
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
    with server(folder, "jupyterlab", *options, formats=formats) as port:
        yield f"http://127.0.0.1:{port}/lab/tree/{{}}?token={token}&reset"


@contextlib.contextmanager
def window(chromium: Browser, address: str) -> Iterator[Page]:
    """JupyterLab on a laptop's screen. It is slow to load, so open many notebooks in one."""
    with contextlib.closing(chromium.new_page(viewport={"width": 1366, "height": 768})) as page:
        page.set_default_timeout(120_000)
        page.goto(address)
        page.wait_for_function("window.jupyterapp?.restored.then(() => true)", polling=_POLLING)
        yield page


@contextlib.contextmanager
def opened_and_run(page: Page, path: str) -> Iterator[None]:
    """Open a notebook in a `window` and run it. Afterwards close it unsaved, with its kernel."""
    page.evaluate(
        "async path => { await jupyterapp.commands.execute('docmanager:open', {path}) }", path
    )
    try:
        run_all(page)
        yield
    finally:
        page.evaluate(
            f"""async () => {{
                const notebook = {_NOTEBOOK};
                await notebook.sessionContext.shutdown();
                notebook.dispose();
            }}"""
        )


@contextlib.contextmanager
def notebook_after_run_all(chromium: Browser, address: str) -> Iterator[Page]:
    """A `window` for the one notebook that `address` names."""
    with window(chromium, address) as page:
        run_all(page)
        yield page
        page.evaluate(f"{_NOTEBOOK}.sessionContext.shutdown()")


def wait_for_the_kernel(page: Page) -> None:
    idle = f"{_NOTEBOOK}?.sessionContext?.session?.kernel?.status === 'idle'"
    page.wait_for_function(idle, polling=_POLLING)


def run_all(page: Page) -> None:
    """Run every cell, and raise if one of them fails."""
    wait_for_the_kernel(page)
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells')")
    cells = page.evaluate(f"{_NOTEBOOK}.content.model.toJSON().cells")
    for output in (output for cell in cells for output in cell.get("outputs", ())):
        if output["output_type"] == "error":
            raise RuntimeError(f"{output['ename']}: {output['evalue']}")
