<script lang="ts">
  import { provideLayer } from "../../components/layer";
  import Home from "../feed/Home.svelte";
  import { later } from "./later.svelte";
  import type { Place } from "./places";
  import { useWorkspace } from "./workspace.svelte";

  let { place }: { place: Place } = $props();
  const workspace = useWorkspace();
  const isActive = $derived(workspace.place === place && !workspace.draft);
  let lastFocused: HTMLElement | null = null;

  provideLayer({
    get isActive() {
      return isActive;
    },
    get back() {
      return workspace.trail[0] === place ? null : () => workspace.back();
    },
  });

  /** Coming back finds the keyboard where it was, and a new screen scrolls with the arrow keys. */
  function takeKeyboard(layer: HTMLElement): void {
    const isDrawn = place.screen === "home" || later.parts !== null;
    if (!isActive || !isDrawn || layer.contains(document.activeElement)) return;
    const target = lastFocused?.isConnected ? lastFocused : layer.querySelector<HTMLElement>("[data-scroller]");
    target?.focus({ preventScroll: true });
  }
</script>

<div
  class:behind={!isActive}
  inert={!isActive}
  onfocusin={({ target }) => (lastFocused = target as HTMLElement)}
  {@attach takeKeyboard}
>
  {#if place.screen === "home"}
    <Home />
  {:else if later.parts}
    <later.parts.Screen {place} />
  {/if}
</div>

<style>
  div {
    position: absolute;
    inset: 0;
  }

  .behind {
    visibility: hidden;
  }
</style>
