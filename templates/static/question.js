// A question's page works without this. It adds the "read as" preview, and keeps what is typed across a reload.
"use strict";
(() => {
  const PREFIX = "grader:";
  const KEEP_MS = 30 * 24 * 3600 * 1000;
  const PAUSE_MS = 300;

  // Storage may be full or forbidden, and the page must work all the same.
  const stored = (use) => {
    try {
      return use(localStorage);
    } catch {
      return null;
    }
  };

  // On a shared computer, one student's drafts go when they sign out or another opens the same quiz.
  function forgetOthers(owner) {
    const quiz = `${PREFIX}${owner.split(":")[0]}:`;
    stored((storage) => {
      for (const key of Object.keys(storage).filter((each) => each.startsWith(PREFIX))) {
        const isOthers = owner ? key.startsWith(quiz) && !key.startsWith(`${PREFIX}${owner}:`) : true;
        if (isOthers || JSON.parse(storage[key]).at < Date.now() - KEEP_MS) storage.removeItem(key);
      }
    });
  }

  function enhance(form) {
    const key = PREFIX + form.dataset.draft;
    const fields = [...form.elements].filter((each) => each.name.startsWith("answer."));
    const names = [...new Set(fields.map((each) => each.name))];
    const valueOf = (name) => form.elements[name].value;
    const firstOf = (name) => fields.find((each) => each.name === name);
    // What the marks on the page are for. A browser may already have put back something else.
    const marked = Object.fromEntries(names.map((name) => [name, ""]));
    for (const each of fields) {
      if (each.type !== "radio" || each.defaultChecked) marked[each.name] = each.defaultValue;
    }
    const waiting = new Set();
    let timer;

    function save() {
      const values = Object.fromEntries(names.map((name) => [name, valueOf(name)]));
      stored((storage) => storage.setItem(key, JSON.stringify({ at: Date.now(), sent: form.dataset.sent, values })));
    }

    function changed(name) {
      const part = firstOf(name).closest(".part");
      part.classList.toggle("edited", valueOf(name) !== marked[name]);
      if (!part.querySelector(".reading")) return;
      firstOf(name).removeAttribute("aria-invalid");
      waiting.add(name);
      clearTimeout(timer);
      timer = setTimeout(preview, PAUSE_MS);
    }

    async function preview() {
      const asked = Object.fromEntries([...waiting].map((name) => [name, valueOf(name)]));
      waiting.clear();
      const body = new URLSearchParams({ ...asked, csrfmiddlewaretoken: valueOf("csrfmiddlewaretoken") });
      const readings = await fetch(form.dataset.preview, { method: "POST", body })
        .then((response) => (response.ok ? response.json() : {}))
        .catch(() => ({}));
      for (const [name, text] of Object.entries(asked)) {
        if (text !== valueOf(name)) continue; // a later answer is on its way
        const { read_as: readAs, error } = readings[name] ?? {};
        const line = firstOf(name).closest(".part").querySelector(".reading");
        line.textContent = error || (readAs && firstOf(name).type !== "hidden" ? `Read as ${readAs}` : "");
        line.classList.toggle("unread", Boolean(error));
      }
    }

    // With attempts at stake, Enter goes on to the next empty answer before it submits.
    function onKey(event) {
      if (event.key !== "Enter" || event.isComposing || !names.includes(event.target.name)) return;
      const next = names.slice(names.indexOf(event.target.name) + 1).find((name) => !valueOf(name).trim());
      if (!next) return;
      event.preventDefault();
      // A drawing's own field is hidden, and takes no focus.
      (firstOf(next).closest(".part").querySelector(".bg-handle") ?? firstOf(next)).focus();
    }

    const isLocked = fields.some((each) => each.readOnly || each.disabled);
    const draft = stored((storage) => JSON.parse(storage.getItem(key)));
    if ("posted" in form.dataset) {
      history.replaceState(null, "", location.href); // so that a reload does not offer to send the form again
      save();
    } else if (draft?.sent === form.dataset.sent && !isLocked) {
      for (const name of names) form.elements[name].value = draft.values[name] ?? marked[name];
    }
    for (const name of names.filter((each) => valueOf(each) !== marked[each])) {
      firstOf(name).dispatchEvent(new Event("input", { bubbles: true })); // so that a drawing pad shows its draft
      changed(name);
    }

    form.addEventListener("input", ({ target }) => {
      if (!names.includes(target.name)) return;
      save();
      changed(target.name);
    });
    if ("limited" in form.dataset) form.addEventListener("keydown", onKey);
    form.addEventListener("submit", (event) => isLocked && event.preventDefault());
  }

  const owner = document.querySelector("[data-owner]");
  forgetOthers(owner ? owner.dataset.owner : "nobody:");
  document.querySelectorAll("form[data-draft]").forEach(enhance);
})();
