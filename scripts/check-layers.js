// Checks that each of the core's top-level modules uses only the layers below it, so that there is no cycle.
// Usage: node scripts/check-layers.js [FOLDER]

const { readFileSync, readdirSync } = require("node:fs");
const { join, sep } = require("node:path");

// Lowest first. The modules of one layer may not use each other.
const LAYERS = [
  ["failure", "file_size", "sync"],
  ["protocol", "recent", "workers"],
  ["store"],
  ["config"],
  ["network"],
  ["account"],
  ["session"],
  ["follows", "lookup", "media"],
  ["catalogue", "draft"],
  ["outbox"],
  ["respond", "view"],
  ["feed", "people", "reviews"],
  ["library", "relays"],
  ["compose", "library_sync", "public_lists", "taste"],
  ["practice"],
  ["profile"],
  ["app"],
];
// The only exports of lib.rs that modules may use. Any other would hide which module it comes from.
const FROM_THE_ROOT = new Set(["Code", "Failure", "Result"]);
// It adds released methods to a type of a lower layer.
const FACE = "profile";

const folder = process.argv[2] ?? join(__dirname, "../src-tauri/core/src");
const layerOf = new Map(LAYERS.flatMap((modules, layer) => modules.map((name) => [name, layer])));

/** The code alone: comments, strings and characters become spaces, and lines keep their numbers. */
function code(text) {
  const notCode = /\/\/.*|\/\*[^]*?\*\/|b?r(#*)"[^]*?"\1|"(?:\\[^]|[^"\\])*"|'(?:\\.|[^'\\])'/g;
  return text.replace(notCode, (found) => found.replace(/./g, " "));
}

/** What stands between the brace at `start` and its partner. */
function inBraces(text, start) {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text[at] === "{") depth++;
    if (text[at] === "}" && --depth === 0) return text.slice(start + 1, at);
  }
  return text.slice(start + 1);
}

/** The first name of the path at `start`, or of each path in the group that opens there. */
function firstNames(text, start) {
  if (text[start] !== "{") return [text.slice(start).match(/^[\w*]*/)[0]];
  let group = inBraces(text, start);
  while (group.includes("{")) group = group.replace(/\{[^{}]*\}/g, "");
  return [...group.matchAll(/(?:^|,)\s*([\w*]+)/g)].map((found) => found[1]);
}

function* wrongImports({ module, depth, text }) {
  for (const found of text.matchAll(/\bcrate::|\b(?:super::)+/g)) {
    const inTests = text.slice(0, found.index).includes("\nmod tests {") ? 1 : 0;
    const reachesTheRoot = found[0] === "crate::" || found[0].length / "super::".length >= depth + inTests;
    if (!reachesTheRoot) continue;
    for (const name of firstNames(text, found.index + found[0].length)) {
      if (name === module || FROM_THE_ROOT.has(name) || layerOf.get(name) < layerOf.get(module)) continue;
      const why = layerOf.has(name) ? `${name} is not below ${module}` : `import ${name} from its own module`;
      yield [found.index, why];
    }
  }
}

/** A method needs no import, so one added to a lower layer's type could be called from below, unseen. */
function* wrongMethods({ module, depth, text }, typesByModule) {
  const isVisibleOutside = depth > 1 ? /\bpub(\(crate\))? (async )?fn/ : /\bpub\b/;
  for (const found of text.matchAll(/^impl(?:<[^>]*>)? (\w+)(?:<[^>]*>)? \{/gm)) {
    if (module === FACE || typesByModule.get(module).has(found[1])) continue;
    if (isVisibleOutside.test(inBraces(text, found.index + found[0].length - 1))) {
      yield [found.index, `${found[1]} is another module's, so a method added here must be private to ${module}`];
    }
  }
}

const files = readdirSync(folder, { recursive: true })
  .filter((path) => path.endsWith(".rs") && path !== "lib.rs")
  .map((path) => {
    const parts = path.slice(0, -".rs".length).split(sep);
    const depth = parts.filter((part) => part !== "mod").length;
    return { path, module: parts[0], depth, text: code(readFileSync(join(folder, path), "utf8")) };
  });

const typesByModule = new Map(files.map(({ module }) => [module, new Set()]));
for (const { module, text } of files) {
  for (const found of text.matchAll(/\b(?:struct|enum|type) (\w+)/g)) typesByModule.get(module).add(found[1]);
}

const problems = [];
for (const file of files) {
  if (!layerOf.has(file.module)) {
    problems.push(`${file.path}: give ${file.module} a layer in scripts/check-layers.js`);
    continue;
  }
  for (const [at, why] of [...wrongImports(file), ...wrongMethods(file, typesByModule)]) {
    problems.push(`${file.path}:${file.text.slice(0, at).split("\n").length}: ${why}`);
  }
}
problems.forEach((problem) => console.error(problem));
process.exitCode = problems.length > 0 ? 1 : 0;
