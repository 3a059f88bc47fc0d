"use strict";
const byId = (id) => document.getElementById(id);

function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.children) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const text = (row) => row.cells[heading.cellIndex].textContent;
  const rows = [...body.rows].sort((first, second) => {
    const [a, b] = [text(first), text(second)];
    // Empty cells stay last in both directions.
    if (!a || !b) return !a - !b;
    return sign * (Number.isNaN(a - b) ? a.localeCompare(b) : a - b);
  });
  rows.forEach((row) => body.append(row));
}

for (const heading of document.querySelectorAll("th")) {
  heading.addEventListener("click", () => sortBy(heading));
  heading.addEventListener("keydown", (event) => event.key === "Enter" && sortBy(heading));
}

// Names reach the page only through textContent.
function add(parent, tag, text) {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

function showDetails({ name, facts, links }) {
  const panel = byId("details");
  panel.replaceChildren();
  add(panel, "h3", name);
  const list = add(panel, "dl", "");
  for (const [term, value] of facts.filter((fact) => fact[1])) {
    add(list, "dt", term);
    add(list, "dd", value);
  }
  const items = add(panel, "ul", "");
  for (const [text, href] of links) {
    Object.assign(add(add(items, "li", ""), "a", text), { href, target: "_blank", rel: "noopener noreferrer" });
  }
}

function animate(picture) {
  const details = JSON.parse(byId("nodes").textContent);
  const nodes = [...picture.querySelectorAll(".node")];
  const arcs = [...picture.querySelectorAll(".arc")];
  const whole = picture.getAttribute("viewBox").split(" ").map(Number);
  let view = whole;
  const look = (box) => picture.setAttribute("viewBox", (view = box).join(" "));
  const pointAt = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM().inverse());

  function zoom(factor, { x, y } = { x: view[0] + view[2] / 2, y: view[1] + view[3] / 2 }) {
    factor = Math.min(Math.max(factor, 60 / view[2]), (4 * whole[2]) / view[2]);
    look([x - (x - view[0]) * factor, y - (y - view[1]) * factor, view[2] * factor, view[3] * factor]);
  }

  function select(id, centre) {
    nodes.forEach((node, at) => node.classList.toggle("selected", at === id));
    for (const arc of arcs) arc.classList.toggle("near", +arc.dataset.from === id || +arc.dataset.to === id);
    showDetails(details[id]);
    if (centre) {
      const box = nodes[id].getBBox();
      const [width, height] = [picture.clientWidth, picture.clientHeight];
      look([box.x + (box.width - width) / 2, box.y + (box.height - height) / 2, width, height]);
    }
  }

  let grip = null;
  let hasMoved = false;
  picture.addEventListener("pointerdown", (event) => {
    grip = { point: pointAt(event), x: event.clientX, y: event.clientY };
    hasMoved = false;
  });
  addEventListener("pointermove", (event) => {
    if (!grip) return;
    hasMoved ||= Math.hypot(event.clientX - grip.x, event.clientY - grip.y) > 3;
    const now = pointAt(event);
    if (hasMoved) look([view[0] + grip.point.x - now.x, view[1] + grip.point.y - now.y, view[2], view[3]]);
  });
  addEventListener("pointerup", () => (grip = null));
  picture.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoom(event.deltaY > 0 ? 1.15 : 1 / 1.15, pointAt(event));
  }, { passive: false });
  nodes.forEach((node, id) => node.addEventListener("click", () => hasMoved || select(id, false)));
  byId("zoom-in").addEventListener("click", () => zoom(1 / 1.4));
  byId("zoom-out").addEventListener("click", () => zoom(1.4));
  byId("fit").addEventListener("click", () => look(whole));
  for (const row of document.querySelectorAll("#steps tbody tr")) {
    row.addEventListener("click", () => {
      select(+row.dataset.shows, true);
      picture.scrollIntoView({ block: "center" });
    });
  }

  const texts = details.map(({ name, facts, links }) =>
    [name, ...facts.map((fact) => fact[1]), ...links.map((link) => link[0])].join("\n").toLowerCase());
  let matches = [];
  byId("search").addEventListener("input", (event) => {
    const wanted = event.target.value.trim().toLowerCase();
    matches = wanted ? [...texts.keys()].filter((id) => texts[id].includes(wanted)) : [];
    nodes.forEach((node, id) => {
      node.classList.toggle("match", matches.includes(id));
      node.classList.toggle("dim", Boolean(wanted) && !matches.includes(id));
    });
    byId("found").textContent = wanted ? `${matches.length} found; Enter goes to the next` : "";
  });
  byId("search").addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !matches.length) return;
    select(matches[0], true);
    matches.push(matches.shift());
  });
}

if (byId("picture")) animate(byId("picture"));
