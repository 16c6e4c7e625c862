"""The kernel of each visit ends soon after its page is left."""

from datetime import UTC, datetime
from typing import Any

from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from traitlets import Bool, Integer, Set


class VisitKernels(AsyncMappingKernelManager):
    """Jupyter culls a kernel that has been idle for a while and has no connection.

    A page also lacks a connection while it loads or reconnects. So its idle time is counted from
    when it last asked after its kernel, which an open page does all the time.
    """

    # A hidden tab may run its timers only once a minute.
    cull_idle_timeout = Integer(70).tag(config=True)
    cull_interval = Integer(5).tag(config=True)
    cull_busy = Bool(True).tag(config=True)

    _visited: Any = Set()

    def kernel_model(self, kernel_id: str) -> Any:
        model = super().kernel_model(kernel_id)
        self._renew(kernel_id)
        return model

    async def cull_kernel_if_idle(self, kernel_id: str) -> None:
        """Voilà holds a spare kernel back from here. The time that it waited is not idle time."""
        if kernel_id not in self._visited:
            self._visited.add(kernel_id)
            self._renew(kernel_id)
        await super().cull_kernel_if_idle(kernel_id)

    def _renew(self, kernel_id: str) -> None:
        kernel: Any = self.get_kernel(kernel_id)
        kernel.last_activity = datetime.now(UTC)
