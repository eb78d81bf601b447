<script lang="ts">
  import Avatar from "../../components/Avatar.svelte";
  import type { Person } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import Name from "./Name.svelte";

  let { person, size = 28 }: { person: Person; size?: number } = $props();
  const workspace = useWorkspace();
</script>

<button class="row" onclick={() => workspace.visit({ screen: "person", pubkey: person.pubkey })}>
  <Avatar pubkey={person.pubkey} picture={person.picture} {size} />
  <strong class="one-line"><bdi><Name {person} /></bdi></strong>
</button>

<style>
  button {
    min-width: 0;
    border-radius: var(--radius);
  }

  strong {
    font-weight: 600;
  }

  button:hover strong {
    text-decoration: underline;
  }
</style>
