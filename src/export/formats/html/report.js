// The report's tables, and the figures that their rows open.

/** @param {HTMLTableCellElement} heading */
function sortBy(heading) {
  const body = /** @type {HTMLTableElement} */ (heading.closest("table")).tBodies[0];
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentNode?.children ?? []) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const rows = [...body.rows].sort((first, second) => {
    const [a, b] = [first, second].map((row) => row.cells[heading.cellIndex].textContent);
    // Empty cells stay last in both directions.
    if (!a || !b) return Number(!a) - Number(!b);
    const difference = Number(a) - Number(b);
    return sign * (Number.isNaN(difference) ? a.localeCompare(b) : difference);
  });
  for (const row of rows) body.append(row);
}

/**
 * @param {HTMLElement} element
 * @param {() => void} action
 */
function onChoice(element, action) {
  element.tabIndex = 0;
  element.addEventListener("click", action);
  element.addEventListener("keydown", (event) => event.key === "Enter" && action());
}

/**
 * @param {string} packed
 * @returns {Promise<Figure>}
 */
function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

/**
 * @param {string} table
 * @param {(shown: number) => void} action
 */
function onRows(table, action) {
  for (const row of byId(table)?.querySelectorAll("tr") ?? []) {
    if (!row.dataset.shows) continue;
    onChoice(row, () => {
      byId("figure").scrollIntoView({ block: "center" });
      action(Number(row.dataset.shows));
    });
  }
}

function showFigures() {
  /** @type {{nodes: Details[] | null, others: string[], reactions: string | null}} */
  const { nodes, others, reactions } = JSON.parse(byId("figures").textContent);
  const viewOf = (/** @type {string} */ id) => String(byId(id).getAttribute("viewBox")).split(" ").map(Number);
  const first = {
    markup: byId("picture").innerHTML,
    view: viewOf("picture"),
    legend: byId("legend").innerHTML,
    legend_view: viewOf("legend"),
    nodes: nodes ?? [],
  };
  const viewer = new Viewer();
  const showOther = async (/** @type {number} */ position) => viewer.show(await unpack(others[position]));
  /** The figure of the reactions lies behind a summary by gene, where there is one. */
  const showWhole = async (/** @type {boolean} */ byReactions) => {
    if (byId("hide-missed")) byId("hide-missed").checked = false;
    if (reactions) byId("by-reactions").checked = byReactions;
    viewer.show(reactions && byReactions ? await unpack(reactions) : first);
  };
  const showFirst = () => showWhole(false);
  if (nodes) showFirst();
  else showOther(others.findIndex(Boolean));
  byId("merged")?.addEventListener("click", showFirst);
  byId("by-reactions")?.addEventListener("change", () => showWhole(byId("by-reactions").checked));
  byId("hide-missed")?.addEventListener("change", () => (byId("hide-missed").checked ? showOther(0) : showWhole(true)));
  onRows("results", showOther);
  onRows("steps", async (node) => {
    await showWhole(true);
    viewer.select(node, true);
  });
}

for (const heading of document.querySelectorAll("th")) onChoice(heading, () => sortBy(heading));
if (byId("picture")) showFigures();
