// Voilà leaves the controls moving beside old numbers when its server or kernel has gone.
// Asking after the kernel also tells the server that this page is still open.
function watchConnection(kernelAddress) {
  const notice = document.getElementById("hydrolib-lost");
  const controls = document.getElementById("hydrolib-controls");
  let hasConnected = false;

  function lock(locked) {
    notice.hidden = !locked;
    controls.disabled = locked;
    // A disabled fieldset reaches every control but the sliders, which are not form elements.
    for (const slider of controls.querySelectorAll(".slider-container")) {
      slider.inert = locked;
    }
  }

  async function check() {
    try {
      const reply = await fetch(kernelAddress, { cache: "no-store", signal: AbortSignal.timeout(10000) });
      if (reply.status === 404) {
        lock(true);
        return; // a kernel that has gone does not return
      }
      const isConnected = (await reply.json()).connections > 0;
      hasConnected ||= isConnected;
      lock(hasConnected && !isConnected);
    } catch {
      lock(true);
    }
    setTimeout(check, 500);
  }

  // Voilà closes its connection when the page is left, and Back may show that very page again.
  addEventListener("pagehide", () => lock(true));
  check();
}
