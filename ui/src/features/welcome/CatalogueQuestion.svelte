<script lang="ts">
  import { EyeOff, Sparkles } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import { WHAT_THEY_GIVE, WHAT_THEY_LEARN } from "../catalogues/words";
  import Choice from "./Choice.svelte";
  import Doorway from "./Doorway.svelte";
  import { session } from "./session.svelte";

  let { isPractice }: { isPractice: boolean } = $props();
  const saving = new Attempt();
  const choose = (areOn: boolean): Promise<void> => saving.run(() => session.chooseCatalogues(areOn));
</script>

<Doorway wide title="Posters and facts" text={WHAT_THEY_GIVE}>
  <div class="choices">
    <Choice
      icon={Sparkles}
      title="Turn catalogues on"
      text={WHAT_THEY_LEARN}
      disabled={saving.busy}
      onclick={() => choose(true)}
    />
    <Choice
      icon={EyeOff}
      title="Leave them off"
      text="You type each title and year yourself, and Matinee draws its own posters. No catalogue is contacted."
      disabled={saving.busy}
      onclick={() => choose(false)}
    />
  </div>
  <Notice text={saving.failure?.message} />
  <p class="muted small">
    {isPractice ? "Either way, nothing that you post leaves this computer while you practise." : ""}
    You can change this in Settings.
  </p>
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
