<!-- For a user who was not asked at their first run. It goes once they have chosen either way. -->
<script lang="ts">
  import { Sparkles } from "@lucide/svelte";

  import { useWorkspace } from "../shell/workspace.svelte";
  import { WHAT_THEY_GIVE, WHAT_THEY_LEARN } from "./words";

  const { catalogues } = useWorkspace();
</script>

{#if catalogues.areOn === null}
  <section class="panel row wrap" aria-label="Catalogues">
    <Sparkles size={20} strokeWidth={1.6} color="var(--accent-text)" />
    <p class="grow small"><strong>{WHAT_THEY_GIVE}</strong> <span class="muted">{WHAT_THEY_LEARN}</span></p>
    <div class="row">
      <button class="button" onclick={() => catalogues.save({ areOn: true })}>Turn catalogues on</button>
      <button class="button quiet" onclick={() => catalogues.save({ areOn: false })}>Leave them off</button>
    </div>
  </section>
{/if}

<style>
  section {
    justify-content: end;
    gap: 10px 14px;
  }

  p {
    flex-basis: 320px;
  }

  strong {
    font-weight: 560;
  }
</style>
