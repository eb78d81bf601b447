// Runs another project's NIP-46 signer until it is killed. It takes its settings as JSON in its second argument, and
// prints a line of JSON for each thing that happens.

import WebSocket from "ws";

const [library, json] = process.argv.slice(2);
const settings = JSON.parse(json);
const report = (line) => console.log(JSON.stringify(line));

// Both libraries know public relays. Nothing but the relays that the test named is ever opened.
function forbid(address) {
  report({ strayed: String(address) });
  throw new Error(`${address} is not a relay of this test`);
}
globalThis.fetch = async (address) => forbid(address);
globalThis.WebSocket = class extends WebSocket {
  constructor(address) {
    if (!settings.relays.includes(new URL(address).href)) forbid(address);
    super(address);
  }
};

const { start } = await import(`./${library}.js`);
report({ bunker: await start(settings, report) });
