<script lang="ts">
  import { provideLayer } from "../../components/layer";
  import Home from "../feed/Home.svelte";
  import { later } from "./later.svelte";
  import type { Route } from "./routes";
  import { useWorkspace } from "./workspace.svelte";

  let { route }: { route: Route } = $props();
  const workspace = useWorkspace();
  const isActive = $derived(workspace.route === route && !workspace.draft);
  let lastFocused: HTMLElement | null = null;

  provideLayer({
    get isActive() {
      return isActive;
    },
    get back() {
      return workspace.trail[0] === route ? null : () => workspace.back();
    },
  });

  /** Coming back finds the keyboard where it was, and a new screen scrolls with the arrow keys. */
  function takeKeyboard(layer: HTMLElement): void {
    const isDrawn = route.screen === "home" || later.parts !== null;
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
  {#if route.screen === "home"}
    <Home />
  {:else if later.parts}
    <later.parts.Screen {route} />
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
