<script lang="ts">
  import { Laptop } from "@lucide/svelte";

  import { session } from "../welcome/session.svelte";
</script>

<aside class="row small" aria-label="Practice mode">
  <Laptop size={15} color="var(--accent-text)" />
  <span><strong>You are practising.</strong> Nothing leaves this computer.</span>
  <button class="link" onclick={() => session.switchTo("nostr")}>Switch to Nostr</button>
</aside>

<style>
  aside {
    justify-content: center;
    padding: 7px 16px;
    background: var(--accent-wash);
  }

  strong {
    font-weight: 600;
  }
</style>
