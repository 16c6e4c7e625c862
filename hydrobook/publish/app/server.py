"""Voilà with the app's own pages, for this computer only."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from tornado.routing import AnyMatches, HostMatches
from tornado.web import ErrorHandler, RequestHandler
from traitlets.config import Config
from voila.app import Voila

from hydrobook.core.typesetting import typeset
from hydrobook.measurements import MAX_BYTES
from hydrobook.publish.app import page_extensions
from hydrobook.publish.app.visit_kernels import VisitKernels
from hydrobook.publish.site import front_page
from hydrobook.runner.notebook_file import Notebook

_TEMPLATES = Path(__file__).with_name("templates")
# Another name that leads here may belong to a web page that wants to reach the kernels.
_LOOPBACK = r"(localhost|127(\.\d+){3}|\[::1\])"


def run(folder: Path, notebooks: Sequence[Notebook], port: int, browser: bool) -> None:
    """Serve the pages in `folder`. A single page is served at the root, where the browser opens."""
    alone = len(notebooks) == 1
    voila = {"multi_kernel_manager_class": VisitKernels, "page_config_hook": page_extensions.chosen}
    AppServer.launch_instance(
        [
            str(folder / f"{notebooks[0].name}.ipynb" if alone else folder),
            "--Voila.ip=127.0.0.1",
            f"--port={port}",
            f"--Voila.open_browser={browser}",
            f"--preheat_kernel={alone}",  # ten idle kernels would need over 2 GB
            "--show_tracebacks=True",  # or Voilà would replace the reason for a failure
            "--VoilaConfiguration.allow_template_override=NO",
            "--KernelRestarter.restart_limit=0",  # a fresh kernel would know none of the controls
            "--KernelRestarter.time_to_dead=0.5",
        ],
        config=Config(VoilaConfiguration=voila),
        tornado_settings={"notebooks": notebooks, "websocket_max_message_size": MAX_BYTES},
    )


class AppServer(Voila):
    def setup_template_dirs(self) -> None:
        super().setup_template_dirs()
        self.template_paths.insert(0, str(_TEMPLATES))

    def init_settings(self) -> dict[str, Any]:
        settings = super().init_settings()
        self.kernel_spec_manager.kernel_dirs = []  # this Python, whatever the user calls "python3"
        return settings

    def init_handlers(self) -> list[Any]:
        handlers = [(r"/voila/tree.*", _FrontPage), *super().init_handlers()]
        if not self.notebook_path:
            handlers.insert(0, ("/", _FrontPage))
        handlers.append((AnyMatches(), _NotFound))
        return [
            (HostMatches(_LOOPBACK), handlers),
            (AnyMatches(), ErrorHandler, {"status_code": 403}),
        ]


class _FrontPage(RequestHandler):
    def get(self) -> None:
        notebooks = self.settings["notebooks"]
        entries = [
            {
                "address": f"/voila/render/{notebook.name}.ipynb" if len(notebooks) > 1 else "/",
                "title": typeset(front_page.numbered(notebook)).html(),
                "question": typeset(front_page.question(notebook)).html(),
            }
            for notebook in notebooks
        ]
        template = self.settings["voila_jinja2_env"].get_template("front.html")
        self.write(template.render(title=front_page.TITLE, entries=entries))


class _NotFound(RequestHandler):
    def get(self) -> None:
        self.set_status(404)
        template = self.settings["voila_jinja2_env"].get_template("error.html")
        self.write(template.render(status_code=404, status_message="Not Found"))
