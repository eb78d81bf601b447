// Does with sharp what `matinee-cli prepare` does, and prints the seconds that took once Node.js had started.

import { createHash } from "node:crypto";
import { readdir, writeFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { join } from "node:path";

import { encode } from "blurhash";
import sharp from "sharp";

const [folder, out, threadsAPicture] = process.argv.slice(2);
sharp.concurrency(Number(threadsAPicture));
sharp.cache(false);

async function prepare(name) {
  const fitted = sharp(join(folder, name)).rotate().resize(2048, 2048, { fit: "inside", withoutEnlargement: true });
  const bytes = await fitted.jpeg({ quality: 85 }).toBuffer();
  const small = sharp(bytes).resize(32, 32, { fit: "inside" }).ensureAlpha().raw();
  const { data, info } = await small.toBuffer({ resolveWithObject: true });
  const path = join(out, `${createHash("sha256").update(bytes).digest("hex")}.jpg`);
  await writeFile(path, bytes);
  console.log(
    JSON.stringify({
      source: join(folder, name),
      path,
      size: bytes.length,
      blurhash: encode(data, info.width, info.height, 4, 3),
    }),
  );
}

const start = performance.now();
const names = (await readdir(folder)).values();
const worker = async () => {
  for (const name of names) await prepare(name);
};
await Promise.all(Array.from({ length: availableParallelism() }, worker));
console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000 }));
