// Shows a figure: pan, zoom, search, details and saving. The report and the page share it.

/**
 * @typedef {object} Details
 * @property {string} name
 * @property {[string, string][]} facts
 * @property {[string, string][]} links
 * @property {string} [id] An entity's.
 * @property {string[]} [genes]
 * @property {string | null} [reaction]
 *
 * @typedef {object} Figure
 * @property {string} markup
 * @property {number[]} view
 * @property {string} legend
 * @property {number[]} legend_view
 * @property {Details[]} nodes
 */

/** A small figure is enlarged by no more than this. */
const LARGEST = 1.25;

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/**
 * Names reach the page only through textContent.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 */
function add(parent, tag, text = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

// biome-ignore lint/correctness/noUnusedVariables: the script that follows this one uses it
class Viewer {
  picture = /** @type {SVGSVGElement} */ (document.querySelector("svg#picture"));
  /** @type {Details[]} */
  details = [];
  /** @type {SVGGElement[]} */
  nodes = [];
  /** @type {number[]} */
  matches = [];
  whole = [0, 0, 1, 1];
  view = this.whole;
  hasMoved = false;

  /** @param {(details: Details, panel: Element) => void} [addActions] */
  constructor(addActions) {
    this.addActions = addActions;
    this.listenToPointer();
    this.picture.addEventListener("keydown", (event) => this.onKey(event));
    byId("zoom-in").addEventListener("click", () => this.zoom(1 / 1.4));
    byId("zoom-out").addEventListener("click", () => this.zoom(1.4));
    byId("fit").addEventListener("click", () => this.look(this.whole));
    byId("save").addEventListener("click", () => this.save());
    byId("search").addEventListener("input", () => this.search());
    byId("search").addEventListener("keydown", (event) => {
      const next = event.key === "Enter" ? this.matches.shift() : undefined;
      if (next === undefined) return;
      this.matches.push(next);
      this.select(next, true);
    });
  }

  /** @param {Figure} figure The program has escaped every name in its markup. */
  show(figure) {
    this.picture.innerHTML = figure.markup;
    byId("legend").innerHTML = figure.legend;
    byId("legend").setAttribute("viewBox", figure.legend_view.join(" "));
    this.whole = figure.view;
    this.details = figure.nodes;
    this.nodes = [...this.picture.querySelectorAll("g")].filter((g) => g.matches(".node"));
    this.nodes.forEach((node, id) => {
      node.tabIndex = 0;
      node.addEventListener("click", () => this.hasMoved || this.select(id, false));
      node.addEventListener("keydown", (event) => event.key === "Enter" && this.select(id, true));
    });
    const parts = this.picture.querySelector(".arrow") ? "a gene or an arrow" : "a node";
    byId("details").textContent = `Click ${parts} for its details. Drag to pan, scroll to zoom.`;
    this.open();
    this.search();
  }

  open() {
    const { clientWidth, clientHeight } = this.picture;
    const [, , width, height] = this.whole;
    const scale = Math.min(clientWidth / width, clientHeight / height, LARGEST);
    const [wide, high] = scale ? [clientWidth / scale, clientHeight / scale] : [width, height];
    this.look([(width - wide) / 2, 0, wide, high]);
  }

  /** @param {number[]} view */
  look(view) {
    this.view = view;
    this.picture.setAttribute("viewBox", view.join(" "));
  }

  /**
   * @param {number} factor
   * @param {{x: number, y: number}} [around]
   */
  zoom(factor, around) {
    const [left, top, width, height] = this.view;
    const { x, y } = around ?? { x: left + width / 2, y: top + height / 2 };
    const widest = 4 * Math.max(this.whole[2], this.whole[3]);
    const by = Math.min(Math.max(factor, 60 / width), widest / width);
    this.look([x - (x - left) * by, y - (y - top) * by, width * by, height * by]);
  }

  /**
   * @param {number} right
   * @param {number} down
   */
  pan(right, down) {
    const [left, top, width, height] = this.view;
    this.look([left + right, top + down, width, height]);
  }

  /** @param {{clientX: number, clientY: number}} event */
  pointAt({ clientX, clientY }) {
    return new DOMPoint(clientX, clientY).matrixTransform(this.picture.getScreenCTM()?.inverse());
  }

  listenToPointer() {
    /** @type {{point: DOMPoint, x: number, y: number} | null} */
    let grip = null;
    this.picture.addEventListener("pointerdown", (event) => {
      grip = { point: this.pointAt(event), x: event.clientX, y: event.clientY };
      this.hasMoved = false;
    });
    addEventListener("pointermove", (event) => {
      if (!grip) return;
      this.hasMoved ||= Math.hypot(event.clientX - grip.x, event.clientY - grip.y) > 3;
      const now = this.pointAt(event);
      if (this.hasMoved) this.pan(grip.point.x - now.x, grip.point.y - now.y);
    });
    addEventListener("pointerup", () => {
      grip = null;
    });
    const onWheel = (/** @type {WheelEvent} */ event) => {
      event.preventDefault();
      this.zoom(event.deltaY > 0 ? 1.15 : 1 / 1.15, this.pointAt(event));
    };
    this.picture.addEventListener("wheel", onWheel, { passive: false });
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const step = this.view[2] / 10;
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowLeft: () => this.pan(-step, 0),
      ArrowRight: () => this.pan(step, 0),
      ArrowUp: () => this.pan(0, -step),
      ArrowDown: () => this.pan(0, step),
      "+": () => this.zoom(1 / 1.4),
      "-": () => this.zoom(1.4),
    };
    const action = event.altKey || event.ctrlKey || event.metaKey ? undefined : actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  /**
   * @param {number} id
   * @param {boolean} centre
   */
  select(id, centre) {
    for (const node of this.nodes) node.classList.toggle("selected", node === this.nodes[id]);
    for (const arc of this.picture.querySelectorAll(".arc")) {
      arc.classList.toggle("near", arc.matches(`[data-from="${id}"], [data-to="${id}"]`));
    }
    this.describe(this.details[id]);
    if (!centre) return;
    const { x, y, width, height } = this.nodes[id].getBoundingClientRect();
    const middle = this.pointAt({ clientX: x + width / 2, clientY: y + height / 2 });
    const { clientWidth, clientHeight } = this.picture;
    this.look([middle.x - clientWidth / 2, middle.y - clientHeight / 2, clientWidth, clientHeight]);
  }

  /** @param {Details} details */
  describe(details) {
    const panel = byId("details");
    panel.replaceChildren();
    add(panel, "h3", details.name);
    this.addActions?.(details, panel);
    const list = add(panel, "dl");
    for (const [term, value] of details.facts.filter((fact) => fact[1])) {
      add(list, "dt", term);
      add(list, "dd", value);
    }
    const items = add(panel, "ul");
    for (const [text, href] of details.links) {
      const link = add(add(items, "li"), "a", text);
      Object.assign(link, { href, target: "_blank", rel: "noopener noreferrer" });
    }
  }

  search() {
    const wanted = byId("search").value.trim().toLowerCase();
    const holds = (/** @type {Details} */ { name, facts, links, genes = [] }) => {
      const texts = [name, ...genes, ...facts.map((fact) => fact[1]), ...links.map(([text]) => text)];
      return texts.join("\n").toLowerCase().includes(wanted);
    };
    this.matches = wanted ? [...this.details.keys()].filter((id) => holds(this.details[id])) : [];
    this.nodes.forEach((node, id) => {
      node.classList.toggle("match", this.matches.includes(id));
      node.classList.toggle("dim", Boolean(wanted) && !this.matches.includes(id));
    });
    byId("found").textContent = wanted ? `${this.matches.length} found; Enter goes to the next` : "";
  }

  save() {
    const copy = /** @type {SVGSVGElement} */ (this.picture.cloneNode(true));
    // On the screen the legend stands beside the figure; a file has to hold it.
    const legend = /** @type {SVGSVGElement} */ (document.querySelector("svg#legend"));
    const box = legend.viewBox.baseVal;
    const below = copy.appendChild(/** @type {SVGSVGElement} */ (legend.cloneNode(true)));
    const place = { x: 0, y: this.whole[3], width: box.width, height: box.height };
    const [width, height] = [Math.max(this.whole[2], box.width), this.whole[3] + box.height];
    for (const [name, value] of Object.entries(place)) below.setAttribute(name, String(value));
    copy.setAttribute("viewBox", `0 0 ${width} ${height}`);
    copy.setAttribute("width", String(width));
    copy.setAttribute("height", String(height));
    const file = new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
    const link = document.createElement("a");
    Object.assign(link, { href: URL.createObjectURL(file), download: "pathway.svg" }).click();
  }
}
