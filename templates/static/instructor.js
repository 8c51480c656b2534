// The instructor's pages work without this. It keeps the gradebook live, and saves a little typing.
"use strict";
(() => {
  const EVERY_MS = 4000;

  function keepLive(region, toggle) {
    let last = region.innerHTML;
    toggle.hidden = false;

    async function refresh() {
      const response = await fetch(location.pathname);
      if (response.redirected) return location.reload(); // signed out
      const fresh = new DOMParser().parseFromString(await response.text(), "text/html").querySelector("[data-live]");
      if (!fresh || fresh.innerHTML === last) return;
      last = fresh.innerHTML;
      const focused = region.contains(document.activeElement) && document.activeElement.id;
      const scrolled = region.querySelector(".listing")?.scrollLeft ?? 0;
      region.replaceChildren(...fresh.childNodes);
      region.querySelector(".listing")?.scrollTo(scrolled, 0);
      if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
    }

    async function tick() {
      const started = performance.now();
      if (toggle.querySelector("input").checked && !document.hidden) await refresh().catch(() => {});
      // A large class or a busy server is asked less often, so that watching never slows the students.
      setTimeout(tick, Math.max(EVERY_MS, 10 * (performance.now() - started)));
    }
    setTimeout(tick, EVERY_MS);
  }

  const live = document.querySelector("[data-live]");
  if (live) keepLive(live, document.querySelector("[data-live-switch]"));

  const count = document.querySelector("[data-count]");
  if (count) {
    const show = () => {
      count.textContent = `${document.querySelectorAll(`[name=${count.dataset.count}]:checked`).length} chosen`;
    };
    document.addEventListener("change", show);
    show();
  }

  // A quiz with no zone and no times yet is offered the instructor's own zone.
  const zones = document.querySelector("#zones[data-unset]");
  const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const hasTimes = ["opens", "closes"].some((id) => document.getElementById(id)?.value);
  if (zones && !hasTimes && [...zones.options].some((option) => option.value === own)) {
    document.getElementById("time_zone").value = own;
  }
})();
