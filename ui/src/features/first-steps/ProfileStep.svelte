<script lang="ts">
  import { Globe } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import { takeFocus } from "../../components/focus";
  import Notice from "../../components/Notice.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import PortraitField from "../account/PortraitField.svelte";
  import { isComposing } from "../writing/keys";
  import StepFrame from "./StepFrame.svelte";
  import type { Steps } from "./steps.svelte";

  let { steps }: { steps: Steps } = $props();
  const { profile } = $derived(steps);
  const [reading, publishing] = [new Attempt(), new Attempt()];
  const isSettled = $derived(steps.hasProfile && !profile.isChanged);
  const isReady = $derived(!publishing.busy && profile.published !== null && (isSettled || profile.isChanged));
  const read = (): Promise<void> => reading.run(async () => profile.published ?? profile.read());
  read();

  async function goOn(): Promise<void> {
    if (!isReady) return;
    if (isSettled) return steps.next();
    await publishing.run(() => steps.publishProfile());
    if (publishing.failure && steps.current !== "profile")
      toasts.warn(`Your profile was not published. ${publishing.failure.message}`);
  }
</script>

<StepFrame
  {steps}
  title="A name and a picture"
  text="So that people know you by more than a key. Any name will do."
  width={460}
  action={publishing.busy ? "Publishing…" : isSettled ? "Continue" : "Publish"}
  {isReady}
  onaction={goOn}
>
  {#if profile.published}
    <div class="panel stack">
      <label class="field">
        <span>Name</span>
        <input
          class="input"
          dir="auto"
          readonly={publishing.busy}
          bind:value={profile.typed.name}
          onkeydown={(event) => event.key === "Enter" && !isComposing(event) && goOn()}
          {@attach takeFocus}
        />
      </label>
      <PortraitField {profile} size={92} />
    </div>
  {:else if reading.failure}
    <Notice text={reading.failure.message}><button class="button quiet" onclick={read}>Try again</button></Notice>
  {:else}
    <div class="skeleton" role="status" aria-label="Loading"></div>
  {/if}
  {#if publishing.failure}
    {@const advice = profile.avatar ? " You can leave the picture out for now." : ""}
    <Notice text={publishing.failure.message + advice} />
  {/if}
  <p class="public row muted small">
    <Globe size={14} /> Your name and picture are public. You can change them in Settings.
  </p>
</StepFrame>

<style>
  .panel {
    gap: 18px;
    padding: 20px 22px 22px;
  }

  input {
    background: var(--page);
    font: 520 20px var(--serif);
    padding-block: 9px;
  }

  .skeleton {
    height: 222px;
  }

  .public {
    justify-content: center;
  }
</style>
