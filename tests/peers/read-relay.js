// Reads an author's events as another client would: nostr-tools for the events, the npm blurhash for placeholders.

import { json } from "node:stream/consumers";

import { decode, encode } from "blurhash";
import { verifyEvent } from "nostr-tools/pure";
import sharp from "sharp";
import WebSocket from "ws";

const { relay, author } = await json(process.stdin);

// Not the library's relay client, which would drop a badly signed event unseen.
const events = await new Promise((resolve, reject) => {
  const socket = new WebSocket(relay);
  const found = [];
  socket.on("error", reject);
  socket.on("open", () => socket.send(JSON.stringify(["REQ", "all", { authors: [author] }])));
  socket.on("message", (text) => {
    const [type, , event] = JSON.parse(text);
    if (type === "EVENT") found.push(event);
    if (type !== "EOSE") return;
    socket.terminate();
    resolve(found);
  });
});

function quarterColours(blurhash) {
  const pixels = decode(blurhash, 4, 4);
  return [5, 7, 13, 15].flatMap((place) => [...pixels.slice(place * 4, place * 4 + 3)]);
}

/** What the event's blurhash shows, and what the npm package's own hash of the served picture shows. */
async function placeholders(event) {
  const fields = event.tags.filter(([name]) => name === "imeta").flat();
  const field = (name) => fields.find((text) => text.startsWith(`${name} `))?.slice(name.length + 1);
  if (!field("url")) return {};
  const served = await (await fetch(field("url"))).arrayBuffer();
  const pixels = await sharp(served).resize(24, 32).ensureAlpha().raw().toBuffer();
  return { ours: quarterColours(field("blurhash")), theirs: quarterColours(encode(pixels, 24, 32, 3, 4)) };
}

const read = events.map(async (event) => ({ event, verified: verifyEvent(event), ...(await placeholders(event)) }));
console.log(JSON.stringify(await Promise.all(read)));
