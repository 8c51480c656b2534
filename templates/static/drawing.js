// The drawing pad of templates/drawing.html. The plot and the tables show one list of rows, whose cells stay text as
// it was typed: the server reads and judges it. A row is a break point and the stretch that starts there.
(() => {
  "use strict";

  const BLANK = { x: "", left: "", right: "", shape: "", peak: "", peak_at: "" };
  const BEND = { arch: -1, bowl: 1 };
  const TOP = 30, BOTTOM = 26;
  // In pixels: how far a place snaps, how far a value does, and how far a click may slide before it is a drag.
  const MOUSE = { across: 11, up: 3, slide: 5 }, FINGER = { across: 16, up: 6, slide: 10 };
  const HANDLE = 14;

  const isCurved = (row) => row.shape in BEND;
  const isPlace = (column) => column === "x" || column === "peak_at";
  const nearest = (items, distance) => items.reduce((best, each) => (distance(each) < distance(best) ? each : best));
  const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

  /** The least of 1, 2 or 5 times a power of ten that reaches a size. */
  function roundUp(size) {
    const power = 10 ** Math.floor(Math.log10(size));
    return power * [1, 2, 5, 10].find((step) => step * power >= size * 0.999999);
  }

  function rowsOf(text) {
    const rows = [];
    for (const item of text.split(/[;\n]/)) {
      const point = item.match(/^([^:]*):([^|]*)\|?(.*)$/);
      const shape = item.trim().match(/^([^\s,]*)[\s,]*(?:peak\s*)?(.*?)(?:\s*\bat\b\s*(.*))?$/);
      if (point) {
        const [x, left, right] = point.slice(1).map((cell) => cell.trim());
        rows.push({ ...BLANK, x, left, right: right || left });
      } else if (rows.length && shape && shape[1]) {
        Object.assign(rows.at(-1), { shape: shape[1].toLowerCase(), peak: shape[2], peak_at: shape[3] || "" });
      }
    }
    return rows;
  }

  function textOf(units, rows) {
    const items = rows.flatMap((row, index) => {
      const last = index === rows.length - 1;
      const sides = index === 0 ? [row.right] : last ? [row.left] : [...new Set([row.left, row.right])];
      const point = `${row.x}: ${sides.filter(Boolean).join(" | ")}`;
      const peak = isCurved(row) && (row.peak || row.peak_at) ? `, peak ${row.peak} at ${row.peak_at}` : "";
      return last ? [point] : [point, (row.shape || "?") + peak];
    });
    return [units, ...items].join("; ");
  }

  class Pad {
    constructor(root) {
      const find = (selector) => root.querySelector(selector);
      Object.assign(this, { root, data: root.dataset, text: find(".bg-pad-text"), plot: find(".bg-pad-plot") });
      this.status = find(".bg-pad-status");
      this.bodies = [find(".bg-pad-points tbody"), find(".bg-pad-stretches tbody")];
      this.patterns = this.bodies.map((body) => body.rows[0]);
      this.stations = this.data.stations.split(" ").map(Number);
      this.length = this.stations.at(-1);
      this.xStep = roundUp(this.length / 150);
      this.history = [];
      this.boxes = [...root.querySelectorAll(".bg-pad-chosen [data-column]")];
      this.reach = Number(this.data.reach);
      this.rough = { places: new Set(), values: new Set() }; // numbers that a pointer gave, and nobody has typed
      this.text.disabled = false;
      for (const name of ["lead", "plot", "chosen", "rough", "tools"]) find(`.bg-pad-${name}`).hidden = false;
      find(".bg-pad-plain").hidden = true;
      this.load(this.text.value);
      this.listen();
    }

    number(cell) {
      let text = cell.replace(/[−–]/g, "-").replace(/\s/g, "");
      if (this.data.mark === "." && /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text)) text = text.replaceAll(",", "");
      const [above, below = "1", more] = text.replace(",", ".").split("/");
      const value = above && !more ? Number(above) / Number(below) : NaN;
      return Math.abs(value) < 1e15 ? value : NaN;
    }

    written(value, step = 0) {
      const rounded = step ? Math.round(value / step) * step : value;
      return String(Number(rounded.toPrecision(6))).replace(".", this.data.mark);
    }

    roughIn(column) {
      return isPlace(column) ? this.rough.places : this.rough.values;
    }

    /** A number as a pointer gives it. One that the drawing holds already stays as exact as it was. */
    roughly(column, number) {
      const text = this.written(number, isPlace(column) ? this.xStep : roundUp(this.view.reach / 250));
      const held = this.rows.flatMap((row) => (isPlace(column) ? [row.x, row.peak_at] : [row.left, row.right, row.peak]));
      if (text !== "0" && !held.includes(text)) this.roughIn(column).add(text);
      return text;
    }

    load(text) {
      const rows = rowsOf(text), zero = { ...BLANK, left: "0", right: "0", shape: "level" };
      if (!rows.length || this.number(rows[0].x) > 0) rows.unshift({ ...zero, x: "0" });
      if (rows.length < 2 || this.number(rows.at(-1).x) < this.length * 0.99) rows.push({ ...zero, x: this.written(this.length) });
      Object.assign(this, { rows, chosen: { index: 0, side: "right" }, pen: null, typing: null });
      this.text.value = this.saved = text;
      this.show();
    }

    /** Takes the rows as they now are for the answer. A gesture or a typed cell is one step to undo. */
    changed({ step = true } = {}) {
      this.rows.slice(0, -1).forEach((row, index) => {
        const [first, last] = [row.right, this.rows[index + 1].left];
        if (!isCurved(row)) row.shape = first === last || this.number(first) === this.number(last) ? "level" : "straight";
      });
      if (step) this.history.push(this.saved);
      this.text.value = this.saved = textOf(this.data.units, this.rows);
      this.show();
      this.text.dispatchEvent(new Event("input", { bubbles: true }));
    }

    show() {
      this.showPlot();
      this.showTables();
      this.root.querySelector('[data-tool="undo"]').disabled = !this.history.length;
    }

    // ---- The plot

    /** Numbers for the rows. A cell that is no number yet is drawn on the axis. */
    points() {
      const number = (cell) => this.number(cell) || 0;
      return this.rows.map((row) => {
        const x = clamp(number(row.x), 0, this.length), peak = [this.number(row.peak_at), this.number(row.peak)];
        const hasPeak = isCurved(row) && peak.every(Number.isFinite);
        return { x, left: number(row.left), right: number(row.right), bend: BEND[row.shape] || 0, peak: hasPeak ? peak : null };
      });
    }

    /** The axes follow the student's own values, and hold still during a drag. */
    frame(points) {
      const [left, right] = this.data.ends.split(" ").map((share) => share * this.plot.clientWidth);
      const heights = points.flatMap((each, index) => [index ? each.left : 0, index < points.length - 1 ? each.right : 0, each.peak?.[1] || 0]);
      const greatest = Math.max(...heights.map(Math.abs)), first = this.reach;
      const tick = this.drag?.tick || roundUp(Math.max(first, greatest * 1.05) / 5);
      const reach = this.drag?.reach || tick * Math.ceil(Math.max(first, greatest * 1.05) / tick - 1e-9);
      const half = (this.plot.clientHeight - TOP - BOTTOM) / 2, across = (right - left) / this.length;
      return {
        left, right, tick, reach, across, up: half / reach, greatest: greatest || reach, step: roundUp(reach / 100),
        x: (place) => left + place * across,
        y: (value) => TOP + half - (value / reach) * half,
        place: (x) => clamp((x - left) / across, 0, this.length),
        value: (y) => clamp(((TOP + half - y) / half) * reach, -reach, reach),
      };
    }

    outline(from, to) {
      const shares = Array.from({ length: 25 }, (_, step) => step / 24);
      if (from.peak) {
        const x = clamp(from.peak[0], from.x, to.x), y = from.peak[1];
        const side = (end, height) => shares.map((t) => [x + (end - x) * t, y + (height - y) * t * t]);
        return [...side(from.x, from.right).reverse(), ...side(to.x, to.left).slice(1)];
      }
      const rise = to.left - from.right, bulge = -from.bend * Math.max(0.7 * Math.abs(rise), 0.25 * this.view.greatest);
      return shares.map((t) => [from.x + (to.x - from.x) * t, from.right + rise * t + bulge * t * (1 - t)]);
    }

    showPlot() {
      const points = this.points(), view = (this.view = this.frame(points)), narrow = view.left < 46;
      const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
      const add = (tag, attributes, words = "") => {
        const element = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
        Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
        element.textContent = words.replace("-", "−");
      };
      svg.setAttribute("aria-hidden", "true");
      add("text", { class: "bg-title", x: 8, y: 16 }, `${this.data.symbol} (${this.data.unit}), against x (${this.data.axis})`);
      for (let value = -view.reach; value < view.reach * 1.001; value += view.tick) {
        const y = view.y(value), isAxis = Math.abs(value) < view.tick / 2, short = view.reach >= 2000 && !isAxis;
        add("path", { class: isAxis ? "bg-axis" : "bg-grid", d: `M${view.left} ${y}H${view.right}` });
        add("text", { class: `bg-tick${narrow ? " bg-narrow" : ""}`, x: view.left - (narrow ? 3 : 9), y: y + 4 }, short ? `${this.written(value / 1e3)}k` : this.written(value, view.tick));
      }
      let clear = -Infinity;
      for (const x of this.stations) {
        add("path", { class: "bg-guide", d: `M${view.x(x)} ${TOP - 6}V${view.y(-view.reach) + 5}` });
        if (view.x(x) < clear) continue;
        add("text", { x: view.x(x), y: view.y(-view.reach) + 18 }, this.written(Number(x.toPrecision(4))));
        clear = view.x(x) + 26;
      }
      const outlines = points.slice(1).map((to, index) => this.outline(points[index], to));
      const line = [[points[0].x, 0], ...outlines.flat(), [points.at(-1).x, 0]];
      if (this.saved) add("path", { class: "bg-line", d: `M${line.map(([x, y]) => `${view.x(x)} ${view.y(y)}`).join("L")}` });
      const handles = points.flatMap((point, index) => this.handlesOf(point, index, outlines[index]));
      const labelled = [];
      for (const { index, side, x, y, words } of handles.filter((each) => each.words && each.y)) {
        const other = side === "middle" ? null : handles.find((each) => each.index === index && each.side !== side && each.side !== "middle");
        const at = { x: clamp(view.x(x), view.left + 12, view.right), y: view.y(y) + (y > (other?.y ?? 0) ? -12 : 21) };
        if (labelled.some((each) => Math.abs(each.x - at.x) < 36 && Math.abs(each.y - at.y) < 13)) continue;
        add("text", { class: "bg-value", ...at }, this.rough.values.has(words) ? `≈${words}` : words);
        labelled.push(at);
      }
      this.plot.querySelector("svg")?.remove();
      this.plot.prepend(svg);
      this.showHandles(handles);
    }

    handlesOf(point, index, outline) {
      const row = this.rows[index], { symbol, unit, axis } = this.data;
      const sides = !index ? ["right"] : !outline ? ["left"] : row.left === row.right ? ["both"] : ["left", "right"];
      const handles = sides.map((side) => {
        const column = side === "both" ? "left" : side, where = side === "both" ? "at" : `just ${side} of`;
        const label = `Point ${index + 1}: ${symbol} = ${row[column]} ${unit} ${where} x = ${row.x} ${axis}`;
        return { index, side, x: point.x, y: point[column], words: row[column], label };
      });
      if (!outline) return handles;
      const [x, y] = outline[(outline.length - 1) / 2], peak = point.peak ? `, peak ${row.peak} ${unit} at x = ${row.peak_at} ${axis}` : "";
      const label = `Stretch ${index + 1}–${index + 2}: ${row.shape}${peak}`;
      return [...handles, { index, side: "middle", x, y, words: point.peak ? row.peak : "", label }];
    }

    /** Buttons are reused, so that the one in focus keeps it. */
    showHandles(handles) {
      const buttons = [...this.plot.querySelectorAll("button")];
      this.handles = handles;
      buttons.slice(handles.length).forEach((button) => button.remove());
      handles.forEach((handle, count) => {
        const button = buttons[count] || this.plot.appendChild(document.createElement("button"));
        Object.assign(button, { type: "button", handle, className: `bg-handle bg-${handle.side}` });
        Object.assign(button.style, { left: `${this.view.x(handle.x)}px`, top: `${this.view.y(handle.y)}px` });
        button.setAttribute("aria-label", handle.label);
        button.classList.toggle("bg-chosen", this.isChosen(handle));
      });
    }

    isChosen({ index, side }) {
      return index === this.chosen.index && (side === this.chosen.side || (side === "both" && this.chosen.side !== "middle"));
    }

    /** The box under the plot that takes what is typed next. */
    chosenBox() {
      const { index, side } = this.chosen;
      const column = { both: "left", middle: isCurved(this.rows[index]) ? "peak" : "shape" }[side] || side;
      return this.boxes.find((box) => box.dataset.column === column);
    }

    /** Focuses a handle and says what it now is. */
    choose(index, side) {
      const buttons = [...this.plot.querySelectorAll("button")].filter((each) => each.handle.index === index);
      const button = buttons.find((each) => each.handle.side === side) || buttons[0];
      button.focus({ preventScroll: true });
      this.chosen = { index, side: side === "right" && index < this.rows.length - 1 ? side : button.handle.side };
      this.show();
      this.status.textContent = button.handle.label;
      this.bodies.forEach((body, table) => {
        [...body.rows].forEach((tr, row) => tr.classList.toggle("bg-chosen", row === index && table === Number(side === "middle")));
      });
    }

    // ---- Edits

    /** The nearest guide line or other place of the student's, if one is near. */
    snapped(place, others, aim) {
      const near = nearest([...this.stations, ...others], (x) => Math.abs(x - place));
      return Math.abs(near - place) * this.view.across <= aim.across ? near : this.number(this.roughly("x", place));
    }

    /** Zero, or the value that makes the stretch before x level, if one of them is near. */
    levelled(x, value, aim) {
      const before = this.rows[this.points().findLastIndex((each) => each.x < x - 1e-9)];
      const gap = (text) => Math.abs(this.number(text) - value) * this.view.up;
      const near = nearest(["0", before?.right ?? "0"], gap);
      return gap(near) <= aim.up ? near : this.roughly("left", value);
    }

    /** Adds a point, unless there are too many. Returns its handle. */
    insert(x, value) {
      const points = this.points(), last = points.length - 1;
      const after = clamp(points.findIndex((each) => each.x > x), 1, last), before = this.rows[after - 1];
      if (this.rows.length >= Number(this.data.most)) return [after - 1, "right"];
      const row = { ...before, x: this.written(x), left: value, right: value };
      Object.assign(this.number(before.peak_at) > x ? before : row, { peak: "", peak_at: "" });
      this.rows.splice(after, 0, row);
      return [after, "both"];
    }

    /** A click is the next corner of a line drawn from left to right. It never bends a stretch. */
    tap(place, value, aim) {
      const { view } = this, points = this.points(), x = this.snapped(place, points.map((each) => each.x), aim);
      const index = points.findIndex((each) => Math.abs(each.x - x) * view.across < 1), row = this.rows[index];
      const near = this.nearestHandle(place, value), isUnused = !row && this.stations.includes(x);
      const isBeside = row && Math.abs(x - place) < Math.abs(near.x - place);
      if (near.side === "middle" && near.gap < HANDLE && !isUnused && !isBeside) return this.choose(near.index, "middle");
      if (!row) return this.tapped(...this.insert(x, this.levelled(x, value, aim)));

      const own = this.handles.filter((each) => each.index === index && each.side !== "middle");
      const handle = nearest(own, (each) => Math.abs(each.y - value)), gap = Math.abs(handle.y - value) * view.up;
      const isEnd = !index || index === points.length - 1, goesOn = row === this.pen && !isEnd;
      if (isEnd && handle.y && Math.abs(value) * view.up <= aim.across) return this.close(index);
      // A jump may be too small to click. Once the value on its left is typed, a second click is for the one on its right.
      if (goesOn && handle.side === "both" && gap <= aim.up && !this.rough.values.has(row.left)) return this.choose(index, "right");
      if (gap <= (goesOn || (isEnd && !handle.y) ? aim.up : HANDLE)) return this.choose(index, handle.side);
      const side = goesOn || handle.side === "both" ? "right" : handle.side;
      row[side] = this.levelled(side === "left" ? x : 0, value, aim);
      this.tapped(index, side);
    }

    /** Chooses the zero beyond an end, so that a 0 typed for it does not replace the value on the beam. */
    close(index) {
      this.choose(index, "both");
      document.activeElement.blur();
      this.chosen = { index, side: index ? "right" : "left" };
      this.status.textContent = "The diagram closes to zero here by itself. To change the value at this end, type it in its box or drag its point.";
      this.show();
    }

    tapped(index, side) {
      this.pen = this.rows[index]; // where the line has got to
      this.changed();
      this.choose(index, side);
    }

    /** Handles overlap, and a browser hands a finger to any button nearby, so an event's target is no guide. */
    nearestHandle(place, value) {
      const gap = ({ x, y }) => Math.hypot((x - place) * this.view.across, (y - value) * this.view.up);
      const handle = nearest(this.handles, gap);
      return { ...handle, gap: gap(handle) };
    }

    addPoint() {
      const points = this.points(), gaps = points.slice(1).map((to, index) => [to.x - points[index].x, to.x]);
      const [width, end] = gaps.reduce((widest, gap) => (gap[0] > widest[0] ? gap : widest));
      const x = this.stations.find((each) => points.every((point) => Math.abs(point.x - each) > 1e-6)) ?? end - width / 2;
      const [index, side] = this.insert(x, this.rows[points.findLastIndex((each) => each.x < x)].right);
      this.changed();
      this.choose(index, side);
      this.bodies[0].rows[index].querySelector('[data-column="x"]').select();
    }

    remove(index) {
      if (!index || index === this.rows.length - 1) return;
      this.rows.splice(index, 1);
      this.chosen = { index: index - 1, side: "middle" };
      this.changed();
      this.choose(index - 1, "middle");
    }

    movePoint({ index, side }, x, value) {
      const points = this.points(), row = this.rows[index];
      if (x !== null && points[index - 1]?.x < x - 1e-9 && x + 1e-9 < points[index + 1]?.x) row.x = this.written(x);
      if (value !== null) for (const column of side === "both" ? ["left", "right"] : [side]) row[column] = value;
    }

    /** Bends a stretch toward a place, and gives it a peak there if that lies beyond both of its ends. */
    bend(index, place, value) {
      const [from, to] = this.points().slice(index), { view } = this, x = clamp(place, from.x, to.x);
      const off = view.y(from.right + ((to.left - from.right) * (x - from.x)) / (to.x - from.x)) - view.y(value);
      const beyond = value > Math.max(from.right, to.left) || value < Math.min(from.right, to.left);
      const shape = Math.abs(off) < 4 ? "straight" : off > 0 ? "arch" : "bowl", hasPeak = beyond && shape !== "straight";
      const peak = hasPeak ? { peak: this.roughly("peak", value), peak_at: this.roughly("peak_at", x) } : { peak: "", peak_at: "" };
      Object.assign(this.rows[index], { shape, ...peak });
    }

    setShape(index, shape) {
      const [row, next] = this.rows.slice(index);
      if (shape === "level") Object.assign(next, { left: row.right, right: next.left === next.right ? row.right : next.right });
      Object.assign(row, { shape }, shape in BEND ? {} : { peak: "", peak_at: "" });
    }

    nextShape(index) {
      this.setShape(index, { arch: "bowl", bowl: "straight" }[this.rows[index].shape] || "arch");
      this.changed();
      this.choose(index, "middle");
    }

    // ---- Pointer and keyboard

    pointer(event) {
      const box = this.plot.getBoundingClientRect(), { view, drag } = this, aim = event.pointerType === "mouse" ? MOUSE : FINGER;
      const x = event.clientX - box.left, y = event.clientY - box.top;
      if (event.type === "pointerdown") {
        if (event.button || drag) return;
        this.typing?.blur();
        const handle = event.target.handle && this.nearestHandle(view.place(x), view.value(y));
        this.drag = { handle, x, y, tick: view.tick, reach: view.reach };
        this.plot.setPointerCapture(event.pointerId);
      } else if (drag && event.type === "pointermove") {
        if (!drag.moved && Math.hypot(x - drag.x, y - drag.y) < aim.slide) return;
        const step = !drag.moved, { handle } = drag;
        drag.moved = true;
        if (!handle) return;
        const place = view.place(view.x(handle.x) + x - drag.x), value = view.value(view.y(handle.y) + y - drag.y);
        if (handle.side === "middle") {
          this.bend(handle.index, place, value);
        } else {
          const to = this.snapped(place, [handle.x], aim);
          this.movePoint(handle, to, Math.abs(y - drag.y) <= aim.up ? handle.words : this.levelled(Math.min(to, handle.x), value, aim));
        }
        this.changed({ step });
        this.choose(handle.index, handle.side);
      } else if (drag) {
        this.drag = null;
        if (drag.moved || event.type !== "pointerup") this.show();
        else this.tap(view.place(drag.x), view.value(drag.y), aim);
      }
    }

    key(event) {
      const { handle } = event.target, times = event.shiftKey ? 10 : 1;
      const [across, up] = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key] || [];
      if (!handle || event.ctrlKey || event.metaKey || event.altKey) return;
      if (/^[-+.,\d]$/.test(event.key)) {
        if (!this.isChosen(handle)) this.choose(handle.index, handle.side);
        return this.chosenBox().select?.(); // and the key goes on to the box
      }
      if (event.key === "Delete" || event.key === "Backspace") {
        if (handle.side !== "middle") this.remove(handle.index);
      } else if (up === undefined) {
        return;
      } else {
        const x = handle.x + across * times * this.xStep, value = handle.y + up * times * this.view.step;
        if (handle.side !== "middle") this.movePoint(handle, across ? x : null, up ? this.written(value) : null);
        else if (this.points()[handle.index].peak) this.bend(handle.index, x, value);
        else if (up) this.setShape(handle.index, BEND[this.rows[handle.index].shape] === up ? "straight" : up > 0 ? "arch" : "bowl");
        this.changed();
        this.choose(handle.index, handle.side);
      }
      event.preventDefault();
    }

    /** Enter or Space on a handle. A pointer's click is the end of a gesture, which is dealt with already. */
    press({ index, side }) {
      if (side === "middle") return this.nextShape(index);
      this.bodies[0].rows[index].querySelector(`[data-column="${side === "right" ? "right" : "left"}"]`).select();
    }

    // ---- The tables

    showTables() {
      const last = this.rows.length - 1;
      this.bodies.forEach((body, table) => {
        if (body.rows.length !== last + 1 - table || body.querySelector("[name]")) {
          body.replaceChildren(...this.rows.slice(table).map((_, index) => this.tableRow(table, index)));
        }
      });
      for (const box of this.boxes) {
        const isOfStretch = !["x", "left", "right"].includes(box.dataset.column);
        box.parentElement.hidden = isOfStretch !== (this.chosen.side === "middle");
        box.parentElement.classList.toggle("bg-chosen", box === this.chosenBox());
      }
      for (const cell of this.root.querySelectorAll("[data-column]")) {
        const index = this.indexOf(cell), row = this.rows[index], { column } = cell.dataset;
        const outside = (column === "left" && !index) || (column === "right" && index === last);
        cell.disabled = outside || (column.startsWith("peak") && !isCurved(row));
        cell.readOnly = column === "x" && (!index || index === last) && this.stations.includes(this.number(row.x));
        const text = cell.disabled ? "" : row[column];
        if (cell !== this.typing && cell.value !== text) cell.value = text;
        if (column === "shape") continue;
        cell.setAttribute("aria-invalid", cell !== this.typing && !!text && Number.isNaN(this.number(text)));
        cell.classList.toggle("bg-rough", cell !== this.typing && !cell.readOnly && this.roughIn(column).has(text));
      }
      this.root.querySelector(".bg-pad-rough").classList.toggle("bg-due", !!this.root.querySelector("td .bg-rough"));
    }

    indexOf(cell) {
      return this.boxes.includes(cell) ? this.chosen.index : cell.closest("tr").sectionRowIndex;
    }

    tableRow(table, index) {
      const tr = this.patterns[table].cloneNode(true);
      tr.cells[0].textContent = table ? `${index + 1}–${index + 2}` : index + 1;
      tr.querySelector('option[value=""]')?.remove();
      for (const cell of tr.querySelectorAll("[name]")) {
        cell.removeAttribute("name");
        cell.setAttribute("aria-label", cell.getAttribute("aria-label").replace(/\d+$/, index + 1));
      }
      if (!table && index && index < this.rows.length - 1) {
        const button = Object.assign(document.createElement("button"), { type: "button", className: "bg-remove", textContent: "×" });
        button.setAttribute("aria-label", `Remove point ${index + 1}`);
        tr.cells[0].append(button);
      }
      return tr;
    }

    /** A value typed on the left of a point with no jump is taken for its right too. */
    typed(cell) {
      const index = this.indexOf(cell), row = this.rows[index], { column } = cell.dataset;
      const text = cell.value.replace(/[;:|]/g, "?").trim(), step = this.typing !== cell;
      if (step) this.linked = column === "left" && row.left === row.right;
      this.typing = column === "shape" ? null : cell;
      this.status.textContent = "";
      if (column === "shape") this.setShape(index, text);
      else Object.assign(row, { [column]: text }, this.linked ? { right: text } : {});
      this.changed({ step });
    }

    /** The student vouches for the number in a cell. */
    keep(cell) {
      this.roughIn(cell.dataset.column).delete(cell.value.trim());
      this.show();
    }

    /** When a typed x has passed its neighbours, its row moves to where it now belongs. */
    left(cell) {
      if (cell !== this.typing) return;
      this.typing = null;
      this.keep(cell);
      const row = this.rows[this.indexOf(cell)], chosen = this.rows[this.chosen.index], inner = this.rows.slice(1, -1);
      const sorted = inner.toSorted((one, other) => this.number(one.x) - this.number(other.x) || 0);
      if (sorted.every((each, index) => each === inner[index])) return;
      this.rows.splice(1, inner.length, ...sorted);
      this.chosen.index = this.rows.indexOf(chosen);
      this.changed({ step: false });
      if (this.boxes.includes(cell)) return;
      setTimeout(() => this.bodies[0].rows[this.rows.indexOf(row)].querySelector('[data-column="left"]').select());
    }

    zoom(factor) {
      this.reach = clamp(this.view.reach * factor, this.data.reach / 100, this.data.reach * 100);
      this.showPlot();
    }

    tool(name) {
      if (name === "add") return this.addPoint();
      if (name === "in" || name === "out") return this.zoom(name === "in" ? 0.5 : 2);
      if (name === "clear") this.history.push(this.saved);
      this.load(name === "undo" ? this.history.pop() : "");
      this.status.textContent = name === "undo" ? "Undone." : "Cleared.";
      if (!this.history.length) this.choose(0, "right");
      this.text.dispatchEvent(new Event("input", { bubbles: true }));
    }

    listen() {
      const { root, plot } = this;
      for (const type of ["down", "move", "up", "cancel"]) plot.addEventListener(`pointer${type}`, (event) => this.pointer(event));
      plot.addEventListener("mousedown", (event) => event.preventDefault()); // or it would take the focus from a new point
      plot.addEventListener("keydown", (event) => this.key(event));
      root.addEventListener("click", ({ target, detail }) => {
        if (target.handle && !detail) this.press(target.handle);
        else if (target.dataset.tool) this.tool(target.dataset.tool);
        else if (target.matches(".bg-remove")) this.remove(target.closest("tr").sectionRowIndex);
      });
      root.addEventListener("input", ({ target }) => {
        if (target.dataset.column) this.typed(target);
        else if (this.text.value !== this.saved) this.load(this.text.value); // the page has put back a draft
      });
      for (const box of this.boxes) box.addEventListener("focus", () => box.select?.());
      root.addEventListener("focusout", ({ target }) => this.left(target));
      root.addEventListener("keydown", (event) => {
        // Enter in a cell would submit the form, and spend an attempt on half of a drawing.
        if (event.key !== "Enter" || !event.target.dataset.column) return;
        event.preventDefault();
        this.keep(event.target);
      });
      new ResizeObserver(() => this.showPlot()).observe(plot);
    }
  }

  const start = () => document.querySelectorAll(".bg-pad").forEach((root) => (root.pad ??= new Pad(root)));
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
  else start();
})();
