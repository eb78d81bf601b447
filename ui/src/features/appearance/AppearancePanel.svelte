<script lang="ts">
  import { RadioGroup } from "bits-ui";

  import { formatPercent } from "../../components/numbers";
  import Segments from "../../components/Segments.svelte";
  import type { Appearance } from "../../ipc";
  import { TEXT_PERCENTS } from "./appearance.svelte";
  import { appearance } from "./current";
  import ThemePreview from "./ThemePreview.svelte";

  type Theme = Appearance["theme"];
  const THEMES: [Theme, string][] = [
    ["system", "System"],
    ["light", "Light"],
    ["dark", "Dark"],
  ];
  const SIZES = TEXT_PERCENTS.map((percent): [string, string] => [String(percent), formatPercent(percent / 100)]);
</script>

<section class="stack">
  <h2>Appearance</h2>
  <RadioGroup.Root
    class="row wrap"
    aria-label="Theme"
    orientation="horizontal"
    bind:value={() => appearance.chosen.theme, (theme) => appearance.change({ theme: theme as Theme })}
  >
    {#each THEMES as [theme, name] (theme)}
      <RadioGroup.Item value={theme}>
        {#snippet child({ props })}<button {...props}><ThemePreview {theme} />{name}</button>{/snippet}
      </RadioGroup.Item>
    {/each}
  </RadioGroup.Root>
  <div class="size row wrap">
    <span aria-hidden="true">Text size</span>
    <Segments
      label="Text size"
      choices={SIZES}
      chosen={String(appearance.chosen.textPercent)}
      onchange={(percent) => appearance.change({ textPercent: Number(percent) })}
    />
    <p class="muted small">Or Ctrl+plus, Ctrl+minus and Ctrl+0, anywhere.</p>
  </div>
</section>

<style>
  button {
    display: grid;
    gap: 5px;
    padding: 6px 6px 4px;
    border-radius: var(--radius-large);
    color: var(--muted);
    font-weight: 520;
    text-align: center;
  }

  button:hover {
    background: var(--hover);
  }

  button[data-state="checked"] {
    background: var(--accent-wash);
    box-shadow: inset 0 0 0 1.5px var(--star);
    color: var(--text);
  }

  .size {
    gap: 6px 14px;
  }
</style>
