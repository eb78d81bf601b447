// NDK's backend. It listens on all the relays, and asks its clients to switch to the last.

import NDK, { NDKNip46Backend, NDKPrivateKeySigner } from "@nostr-dev-kit/ndk";

export async function start({ secretKey, relays }, report) {
  const ndk = new NDK({
    explicitRelayUrls: relays,
    enableOutboxModel: false,
    autoConnectUserRelays: false,
    clientName: "a bunker",
  });
  await ndk.connect();
  const signer = new NDKPrivateKeySigner(secretKey);
  const permit = async ({ method, params }) => {
    report({ method, kind: params?.kind });
    return true;
  };
  const backend = new NDKNip46Backend(ndk, signer, permit, relays.slice(-1));
  await backend.start();
  return `bunker://${signer.pubkey}?${new URLSearchParams(relays.map((relay) => ["relay", relay]))}`;
}
