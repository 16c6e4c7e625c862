"""Which of JupyterLab's extensions a page of the app loads."""

from typing import Any

import ipywidgets
from jupyterlab_server.config import get_page_config
from voila.utils import get_voila_labextensions_path

_FOR_7 = {"@voila-dashboards/widgets-manager7"}
_FOR_8 = {"@voila-dashboards/widgets-manager8", "@jupyter-widgets/jupyterlab-manager"}
_FOR_EDITORS = {"@jupyter/nbgrader", "@jupyter-notebook/lab-extension"}


def chosen(page_config: dict[str, Any], **_: Any) -> dict[str, Any]:
    """Voilà's settings for a page, with the manager of widgets that suits the kernel's ipywidgets.

    Voilà itself goes by the version of jupyterlab_widgets, which on Colab is made for ipywidgets 8
    although ipywidgets is at 7.
    """
    wanted = {each["name"] for each in page_config["federated_extensions"]} - _FOR_EDITORS
    if ipywidgets.__version__.startswith("7."):
        wanted = (wanted - _FOR_8) | _FOR_7
    installed = get_page_config(get_voila_labextensions_path())["federated_extensions"]
    extensions = [each for each in installed if each["name"] in wanted]
    return page_config | {"federated_extensions": extensions}
