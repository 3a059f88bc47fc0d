// Talks to the server, whose answers are lines of JSON: progress and warnings, then a result.

/**
 * @typedef {object} Line
 * @property {string} [stage]
 * @property {number | null} [total]
 * @property {number} [advanced]
 * @property {string} [warning]
 * @property {string} [error]
 * @property {unknown} [result]
 */

/**
 * @param {string} path
 * @param {Record<string, string>} query
 */
function address(path, query) {
  const token = new URLSearchParams(location.search).get("token") ?? "";
  return `/api/${path}?${new URLSearchParams({ token, ...query })}`;
}

/**
 * Aborting `signal` stops the work on the server too.
 * @template Result
 * @param {string} path
 * @param {object} content A file, or what is sent as JSON.
 * @param {AbortSignal} [signal]
 * @param {(line: Line) => void} [watch]
 * @returns {Promise<Result>}
 */
// biome-ignore lint/correctness/noUnusedVariables: the script that follows this one uses it
async function request(path, content, signal, watch) {
  const isFile = content instanceof File;
  const response = await fetch(address(path, isFile ? { name: content.name } : {}), {
    method: "POST",
    headers: { "Content-Type": isFile ? "application/octet-stream" : "application/json" },
    body: isFile ? content : JSON.stringify(content),
    signal,
  });
  if (!response.ok || !response.body) throw new Error(await response.text());
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  /** @type {Line} */
  let last = {};
  let rest = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = (rest + part.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines.filter(Boolean)) {
      last = JSON.parse(line);
      watch?.(last);
    }
  }
  if (!("result" in last)) throw new Error(last.error ?? "the server stopped. Start it again");
  return /** @type {Result} */ (last.result);
}
