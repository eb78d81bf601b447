<!-- The window in miniature, drawn with the theme's own tokens. The system's theme is half of each. -->
<script lang="ts">
  import type { Appearance } from "../../ipc";

  let { theme }: { theme: Appearance["theme"] } = $props();
</script>

<span class="frame" aria-hidden="true">
  {#each theme === "system" ? ["light", "dark"] : [theme] as shown (shown)}
    <span class="window" data-theme={shown}>
      <span class="side"><span class="action"></span><span></span><span></span><span></span></span>
      <span class="page"><span class="heading"></span><span class="picture"></span><span></span></span>
    </span>
  {/each}
</span>

<style>
  .frame {
    position: relative;
    width: 116px;
    height: 72px;
    overflow: hidden;
    border-radius: var(--radius);
    box-shadow: 0 0 0 1px var(--line);
  }

  .window {
    position: absolute;
    inset: 0;
    display: flex;
    background: var(--page);
  }

  .window + .window {
    clip-path: polygon(68% 0, 100% 0, 100% 100%, 42% 100%);
  }

  .side,
  .page {
    display: grid;
    align-content: start;
    gap: 5px;
  }

  .side {
    width: 32px;
    padding: 9px 6px;
    background: var(--side);
  }

  .page {
    flex: 1;
    padding: 9px 12px;
  }

  .window > span > span {
    height: 3px;
    border-radius: 3px;
    background: var(--line-strong);
  }

  .window .side .action {
    height: 6px;
    background: var(--accent);
  }

  .window .page .heading {
    width: 45%;
    height: 5px;
    background: var(--text);
  }

  .window .page .picture {
    height: 34px;
    background: var(--line);
  }
</style>
