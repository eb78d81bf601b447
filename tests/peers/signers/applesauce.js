// applesauce's provider, which signs only the kinds that it was asked to permit. It starts on the first relay, and asks
// its client to switch to the last.

import { EventEmitter, on, once } from "node:events";

import { NostrConnectProvider, PrivateKeySigner } from "applesauce-signers";

export async function start({ secretKey, relays, invitation }, report) {
  const signer = new PrivateKeySigner();
  const requests = new EventEmitter();
  const sockets = new Map();
  for (const relay of relays) {
    const socket = new WebSocket(relay);
    await once(socket, "open");
    socket.on("message", (text) => {
      const [type, , event] = JSON.parse(text);
      if (type === "EVENT") requests.emit("request", event);
    });
    socket.send(JSON.stringify(["REQ", "requests", { kinds: [24133], "#p": [await signer.getPublicKey()] }]));
    sockets.set(relay, socket);
  }

  let permitted = [];
  let isSwitching = false;
  const provider = new NostrConnectProvider({
    relays: relays.slice(0, 1),
    upstream: PrivateKeySigner.fromKey(secretKey),
    signer,
    bunkerSecret: invitation ? undefined : "once-only",
    async *subscriptionMethod() {
      for await (const [event] of on(requests, "request")) yield event;
    },
    async publishMethod(to, event) {
      to.forEach((relay) => sockets.get(relay).send(JSON.stringify(["EVENT", event])));
      if (isSwitching) provider.relays = relays.slice(-1);
    },
    onConnect: (_, permissions) => void (permitted = permissions),
    onSignEvent({ kind }) {
      report({ method: "sign_event", kind });
      return permitted.includes(`sign_event:${kind}`);
    },
    onSwitchRelays() {
      isSwitching = true;
      return relays.slice(-1);
    },
    onLogout: () => report({ method: "logout" }),
  });
  await provider.start(invitation ?? undefined);
  return provider.getBunkerURI();
}
