// The page. Its address holds the whole view, so every change goes through `go`, and Back works.

/**
 * @typedef {{name: string, gene: string | null, form: string, form_name: string, effect: string, reactions: number, assumptions: number}} Connection
 *
 * @typedef {object} Reply
 * @property {number} answer
 * @property {number} route
 * @property {string} verdict
 * @property {string[]} assumptions
 * @property {string} text
 * @property {Figure | null} figure
 * @property {Connection[]} connections
 * @property {string} command
 * @property {string} python
 */

const FIELDS = ["from", "to", "effect", "pathway", "target", "factory", "medium", "with", "column", "contrast", "measured", "organism", "shuffles", "size", "by", "wish", "down", "up", "drug", "treated", "readout"];
const BOXES = ["missed", "whole", "essential", "unbalanced"];
const CONDITIONS = { knockout: "without", via: "through" };
/** A comma also parts stimuli, but not one within a state: "AKT1 (pS473, active)". */
const GENES = /;|,\s(?![^(]*\))/;
const BETWEEN = { from: GENES, down: GENES, up: GENES, drug: GENES, treated: GENES, target: /;/ };
const MOST_GENE_BUTTONS = 8;

const viewer = new Viewer(addActions);
let work = new AbortController();
let answer = 0;

const currentView = () => new URLSearchParams(location.hash.slice(1));
const currentMode = () => currentView().get("mode") ?? "signal";

/** @param {(view: URLSearchParams) => void} change */
function go(change) {
  const view = currentView();
  view.delete("route");
  change(view);
  if (`#${view}` !== location.hash) history.pushState(null, "", `#${view}`);
  return refresh();
}

/**
 * Shows the progress and the error of `job`, and cancels whatever ran before.
 * @param {(ask: typeof request) => Promise<void>} job
 */
async function attempt(job) {
  work.abort();
  work = new AbortController();
  const { signal } = work;
  byId("error").textContent = "";
  byId("warnings").replaceChildren();
  watch({ stage: "working" });
  byId("busy").hidden = false;
  try {
    await job((path, content) => request(path, content, signal, watch));
  } catch (error) {
    if (!signal.aborted) byId("error").textContent = error instanceof Error ? error.message : "failed";
  }
  if (work.signal === signal) byId("busy").hidden = true;
}

/** @param {Line} line */
function watch({ stage, total, advanced, warning }) {
  const progress = byId("progress");
  if (stage) {
    byId("stage").textContent = `${stage}…`;
    progress.setAttribute("max", String(total ?? 1));
    if (total && total > 1) progress.setAttribute("value", "0");
    else progress.removeAttribute("value");
  }
  if (advanced && progress.hasAttribute("value")) {
    progress.setAttribute("value", String(Number(progress.value) + advanced));
  }
  if (warning) add(byId("warnings"), "li", warning);
}

/** The question of the view, or null while it lacks something. */
function question() {
  const view = currentView();
  const value = (/** @type {string} */ key) => view.get(key) || null;
  const names = (/** @type {keyof typeof BETWEEN} */ key) => value(key)?.split(BETWEEN[key]).filter((name) => name.trim()) ?? [];
  const shared = { release: byId("release").value, knockout: view.getAll("knockout") };
  const [from, to, pathway, table] = [names("from"), value("to"), value("pathway"), value("table")];
  const [command, effect, by] = [value("wish") ?? "infer", value("effect"), value("by")];
  const onMedium = { ...shared, medium: value("medium"), medium_file: value("compounds") };
  switch (currentMode()) {
    case "grow":
      return { ...onMedium, command: view.has("essential") ? "screen" : "grow" };
    case "fill":
      return value("with") ? { ...onMedium, command: "fill", with: value("with"), target: names("target"), factory: view.has("unbalanced") ? null : "conservation" } : null;
    case "predict": {
      const changes = { down: names("down"), up: names("up"), drug: names("drug") };
      const isChanged = Object.values(changes).flat().length > 0;
      return isChanged ? { release: shared.release, command: "predict", ...changes, from: names("treated"), to: value("readout") } : null;
    }
    case "regulators":
      return to ? { release: shared.release, command: "regulators", to } : null;
    case "downstream":
      return from.length ? { ...shared, command: "downstream", from, effect } : null;
    case "upstream":
      return to ? { ...shared, command: "upstream", to, effect } : null;
    case "pathway":
      return pathway ? { ...shared, command, pathway, by, all_routes: view.has("whole") && command === "infer", show_missed: view.has("missed") } : null;
    case "table": {
      const reading = Object.fromEntries(["column", "contrast", "measured", "organism"].map((key) => [key, value(key)]));
      const [size, shuffles] = ["size", "shuffles"].map((key) => Number(value(key)) || null);
      return table ? { ...shared, ...reading, from, down: names("down"), table, size, shuffles, by, id_map: value("ids") } : null;
    }
    case "target":
      return value("target") ? { ...onMedium, command, target: names("target"), factory: value("factory") } : null;
    default:
      // A signal's own answer says how far it gets.
      return from.length && to ? { ...shared, command: command === "why" ? "infer" : command, from, to, via: view.getAll("via"), effect, by, route: Number(value("route") ?? 1) } : null;
  }
}

function fillForm() {
  const view = currentView();
  const release = view.get("release");
  if (release) byId("release").value = release;
  for (const field of FIELDS) byId(field).value = view.get(field) ?? "";
  for (const box of BOXES) byId(box).checked = view.has(box);
  for (const choice of byId("modes").querySelectorAll("input")) choice.checked = choice.value === currentMode();
  for (const label of document.querySelectorAll("label")) {
    label.hidden = label.dataset.modes?.split(" ").includes(currentMode()) === false;
  }
  byId("conditions").replaceChildren();
  for (const [key, word] of Object.entries(CONDITIONS)) {
    for (const name of view.getAll(key)) {
      const item = add(byId("conditions"), "li", `${word} ${name.split(/[#/]/).pop()} `);
      add(item, "button", "Undo").addEventListener("click", (event) => {
        event.preventDefault();
        go((changed) => changed.delete(key, name));
      });
    }
  }
}

function refresh() {
  fillForm();
  const asked = question();
  return attempt(async (ask) => {
    try {
      present(asked && (await ask("ask", asked)));
    } catch (error) {
      // The figure of another question must not stay beside this one's error.
      if (!(error instanceof DOMException)) present(null);
      throw error;
    }
  });
}

/** @param {Reply | null} reply */
function present(reply) {
  byId("answer").hidden = byId("words").hidden = !reply;
  byId("drawn").hidden = !reply?.figure;
  byId("connections").hidden = !reply?.connections.length;
  if (!reply) return;
  listConnections(reply.connections);
  answer = reply.answer;
  if (reply.figure) viewer.show(reply.figure);
  byId("words").toggleAttribute("open", !reply.connections.length && (!reply.figure || currentView().has("wish") || ["predict", "fill"].includes(currentMode())));
  for (const key of /** @type {const} */ (["verdict", "text", "command", "python"])) byId(key).textContent = reply[key];
  byId("assumptions").replaceChildren();
  for (const assumption of reply.assumptions) add(byId("assumptions"), "li", `Assumed: ${assumption}`);
  const isLast = reply.route < Number(currentView().get("route") ?? 1);
  byId("routes").hidden = currentMode() !== "signal" || !reply.figure;
  byId("route").textContent = `Route ${reply.route}${isLast ? ", the last" : ""}`;
  byId("route").dataset.number = String(reply.route);
  byId("previous").disabled = reply.route === 1;
  byId("next").disabled = isLast;
  byId("download").disabled = byId("cytoscape").disabled = !reply.figure;
  byId("proof").hidden = reply.route === 0;
  byId("exports").hidden = reply.route === 0 && !reply.figure;
  if (reply.route) checkProof();
}

/** @param {Connection[]} connections Each leads to its own signal. */
function listConnections(connections) {
  const end = currentMode() === "downstream" ? "to" : "from";
  byId("rows").replaceChildren();
  for (const { name, gene, form, form_name, effect, reactions, assumptions } of connections) {
    const row = add(byId("rows"), "tr");
    add(add(row, "td"), "button", name).addEventListener("click", () => showSignal(end, gene ?? form));
    for (const cell of [effect, reactions, assumptions, form_name]) add(row, "td", String(cell));
  }
}

/**
 * @param {string} end
 * @param {string} name
 */
function showSignal(end, name) {
  go((view) => {
    view.set("mode", "signal");
    view.set(end, name);
    view.delete("wish");
  });
}

async function checkProof() {
  const [proof, checked] = [byId("proof"), answer];
  proof.textContent = "Checking the proof…";
  /** @type {{verdict: string, message: string} | null} */
  const found = await request("verify", { answer }, work.signal).catch(() => null);
  if (checked === answer) proof.textContent = found ? `Checked against the release, not the cell: ${found.verdict}; ${found.message}.` : "";
}

/**
 * @param {Details} details
 * @param {Element} panel
 */
function addActions({ id, genes = [], reaction }, panel) {
  const offer = (/** @type {string} */ text, /** @type {string} */ key, /** @type {string} */ name) => {
    add(panel, "button", text).addEventListener("click", () => go((view) => view.has(key, name) || view.append(key, name)));
  };
  for (const gene of genes.slice(0, MOST_GENE_BUTTONS)) offer(`Knock out ${gene}`, "knockout", gene);
  const whole = genes.length ? null : (id ?? reaction);
  if (whole) offer("Knock out", "knockout", whole);
  if (id && currentMode() === "signal") offer("Route through it", "via", genes.length === 1 ? genes[0] : id);
}

/** @param {string} [chosen] */
async function listReleases(chosen) {
  /** @type {{releases: string[], first: string | null}} */
  const { releases, first } = await request("releases", {});
  byId("release").replaceChildren(...releases.map((name) => new Option(name, name)));
  byId("with").replaceChildren(...["", ...releases].map((name) => new Option(name, name)));
  byId("release").value = chosen ?? first ?? releases.at(-1) ?? "";
  byId("welcome").hidden = releases.length > 0;
  byId("question").hidden = releases.length === 0;
}

/**
 * @param {string} path
 * @param {object} content
 * @param {Record<string, string>} [asked] The question to open with.
 */
async function addRelease(path, content, asked = {}) {
  let release = "";
  await attempt(async (ask) => {
    release = await ask(path, content);
    await listReleases(release);
  });
  if (!release) return;
  history.pushState(null, "", `#${new URLSearchParams({ release, ...asked })}`);
  await refresh();
}

/**
 * @param {File} file
 * @param {(id: string) => Record<string, string>} changes What it changes in the view.
 */
async function addTable(file, changes = (table) => ({ table, column: "", contrast: "" })) {
  let table = "";
  await attempt(async (ask) => {
    table = await ask("table", file);
  });
  if (table) await submit({ mode: "table", ...changes(table) });
}

/** @param {Record<string, string>} [changes] */
function submit(changes = {}) {
  const fields = Object.fromEntries(["release", ...FIELDS].map((field) => [field, byId(field).value.trim()]));
  const boxes = Object.fromEntries(BOXES.map((box) => [box, byId(box).checked ? "1" : ""]));
  return go((view) => {
    for (const [key, value] of Object.entries({ ...fields, ...boxes, ...changes })) {
      // Conditions belong to one release and one kind of question.
      if (["release", "mode"].includes(key) && (view.get(key) ?? "signal") !== value) {
        for (const condition of Object.keys(CONDITIONS)) view.delete(condition);
      }
      if (value) view.set(key, value);
      else view.delete(key);
    }
  });
}

/** @param {HTMLInputElement} field */
async function complete(field) {
  const text = field.value;
  if (!text.trim()) return;
  const typed = { release: byId("release").value, text, are_pathways: field.id === "pathway" };
  /** @type {string[]} */
  const names = await request("complete", typed).catch(() => []);
  if (field.value === text) byId("names").replaceChildren(...names.map((name) => new Option(name)));
}

/**
 * @param {string} id
 * @param {string} type
 * @param {(event: Event) => unknown} action
 */
function on(id, type, action) {
  byId(id).addEventListener(type, action);
}

on("question", "submit", (event) => {
  event.preventDefault();
  submit();
});
for (const id of ["from", "to", "pathway", "target", "down", "up", "drug", "treated", "readout"]) {
  // Choosing a completion is no typing, and asks at once.
  on(id, "input", (event) => (event instanceof InputEvent && event.inputType !== "insertReplacementText" ? complete(byId(id)) : submit()));
}
for (const id of ["release", "with", "factory", "effect", "wish", "measured", "organism", "by", ...BOXES]) on(id, "change", () => submit());
on("modes", "change", ({ target }) => target instanceof HTMLInputElement && submit({ mode: target.value }));
for (const [id, step] of Object.entries({ previous: -1, next: 1 })) {
  on(id, "click", () => go((view) => view.set("route", String(Number(byId("route").dataset.number) + step))));
}
on("cancel", "click", () => {
  work.abort();
  present(null);
  byId("error").textContent = "Cancelled.";
});
on("example", "click", () => addRelease("example", {}, { from: "EGF", to: "MAPK1" }));
on("release-file", "change", () => [...(byId("release-file").files ?? [])].map((file) => addRelease("ingest", file)));
on("table-file", "change", () => [...(byId("table-file").files ?? [])].map((file) => addTable(file)));
on("ids-file", "change", () => [...(byId("ids-file").files ?? [])].map((file) => addTable(file, (ids) => ({ ids }))));
on("medium-file", "change", () => [...(byId("medium-file").files ?? [])].map((file) => addTable(file, (compounds) => ({ compounds, medium: "", mode: currentMode() }))));
on("cytoscape", "click", () => attempt((ask) => ask("cytoscape", { answer, show_missed: currentView().has("missed") })));
on("download", "click", () => {
  const query = { answer: String(answer), format: byId("format").value, show_missed: String(currentView().has("missed")) };
  Object.assign(document.createElement("a"), { href: address("export", query), download: "" }).click();
});
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  const isRelease = byId("question").hidden || /\.(owl|xml|sbml|rdf|ttl|json|zip)(\.\w+)?$|hyperedges/i.test(file.name);
  if (isRelease) addRelease("ingest", file);
  else if (["grow", "fill"].includes(currentMode())) addTable(file, (compounds) => ({ compounds, medium: "", mode: currentMode() }));
  else addTable(file);
});
addEventListener("popstate", refresh);

attempt(() => listReleases()).then(() => (byId("question").hidden ? undefined : refresh()));
