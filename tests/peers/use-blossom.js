// Takes one picture through a Blossom server with blossom-client-sdk, and reports each step.

import { readFile } from "node:fs/promises";
import { json } from "node:stream/consumers";

import { Actions, createDeleteAuth, createUploadAuth } from "blossom-client-sdk";
import { finalizeEvent, generateSecretKey } from "nostr-tools/pure";

const { server, path } = await json(process.stdin);
const bytes = await readFile(path);
const blob = new Blob([bytes], { type: "image/png" });
const [owner, stranger] = [generateSecretKey(), generateSecretKey()].map(
  (key) => async (draft) => finalizeEvent(draft, key),
);
const succeeds = (promise) => promise.then(Boolean, () => false);
const remove = (signer, hash) => Actions.deleteBlob(server, hash, { onAuth: () => createDeleteAuth(signer, hash) });

const unsigned = await succeeds(Actions.uploadBlob(server, blob));
const descriptor = await Actions.uploadBlob(server, blob, { onAuth: (_, hash) => createUploadAuth(owner, hash) });
const served = await fetch(descriptor.url);
const report = {
  unsigned,
  descriptor,
  type: served.headers.get("content-type"),
  same: bytes.equals(Buffer.from(await served.arrayBuffer())),
  deletedByStranger: await succeeds(remove(stranger, descriptor.sha256)),
  heldBefore: await Actions.hasBlob(server, descriptor.sha256),
  deletedByOwner: await succeeds(remove(owner, descriptor.sha256)),
  heldAfter: await Actions.hasBlob(server, descriptor.sha256),
};
console.log(JSON.stringify(report));
