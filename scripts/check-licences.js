// Fails if a crate that Matinee ships with can be had under no permissive licence.

const { execFileSync } = require("node:child_process");

const PERMISSIVE =
  /^(0BSD|Apache-2\.0( WITH LLVM-exception)?|BSD-[23]-Clause|BSL-1\.0|CC0-1\.0|CDLA-Permissive-2\.0|ISC|MIT|MIT-0|Unicode-3\.0|Unlicense|Zlib)$/;
// MPL-2.0, unmodified. Tauri itself depends on these, so no Tauri app is without them.
const TAURIS_OWN = ["cssparser", "cssparser-macros", "dtoa-short", "option-ext", "selectors"];

function isPermissive(expression) {
  const flat = expression.replace(/\(([^()]*)\)/g, (_, inner) => (isPermissive(inner) ? "MIT" : "other"));
  return flat.split(/ OR |\//).some((choice) => choice.split(" AND ").every((name) => PERMISSIVE.test(name.trim())));
}

const tree = "tree --locked --package matinee --package matinee-cli --edges no-dev --prefix none --format {l}|{p}";
const lines = execFileSync("cargo", tree.split(" "), { encoding: "utf8" }).split("\n").filter(Boolean);
const crates = lines.map((line) => line.split("|")).map(([licence, crate]) => [crate.split(" ")[0], licence]);
const refused = new Map(crates.filter(([name, licence]) => !isPermissive(licence) && !TAURIS_OWN.includes(name)));
for (const [name, licence] of refused) console.error(`${name} is under "${licence}", which Matinee cannot ship.`);
process.exit(refused.size > 0 || crates.length === 0 ? 1 : 0);
