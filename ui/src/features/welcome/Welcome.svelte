<script lang="ts">
  import { Globe, Laptop } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import Choice from "./Choice.svelte";
  import Doorway from "./Doorway.svelte";
  import { session } from "./session.svelte";

  const practise = new Attempt();
</script>

<Doorway
  wide
  title="Welcome to Matinee"
  text="Post pictures without giving away where you took them, and review films and relays, on Nostr."
>
  <div class="choices">
    <Choice
      icon={Laptop}
      title="Practise on this computer"
      text="Try everything with nobody watching. Nothing that you post leaves this computer, and you can join later."
      disabled={practise.busy}
      onclick={() => practise.run(() => session.practise())}
    />
    <Choice
      icon={Globe}
      title="Join Nostr"
      text="Make a key, or bring the one you have. What you post is public, and cannot really be taken back."
      disabled={practise.busy}
      onclick={() => (session.joining = true)}
    />
  </div>
  <Notice text={practise.failure?.message} />
  <p class="muted small">Matinee contacts nobody until you choose.</p>
</Doorway>

<style>
  .choices {
    display: flex;
    gap: 14px;
  }

  p {
    text-align: center;
  }
</style>
