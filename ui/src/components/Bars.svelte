<script lang="ts" module>
  export interface Bar {
    value: number;
    /** Under the bar; it may be empty. */
    tick: string;
    /** All that the bar says, for a tooltip and for screen readers. */
    words: string;
    isBad?: boolean;
  }
</script>

<script lang="ts">
  import { formatNumber } from "./numbers";

  let {
    label,
    bars,
    height = 110,
    withValues = true,
  }: { label: string; bars: Bar[]; height?: number; withValues?: boolean } = $props();
  /** Of a digit on the axis, in pixels. */
  const DIGIT_WIDTH = 7;
  let width = $state(0);
  const isCrowded = (texts: string[]): boolean =>
    withValues && width > 0 && texts.some(({ length }) => length * DIGIT_WIDTH + 2 > width / bars.length);
  const isUpright = $derived(isCrowded(bars.map(({ tick }) => tick)));
  const showsValues = $derived(withValues && !isCrowded(bars.map(({ value }) => formatNumber(value))));
  const most = $derived(Math.max(1, ...bars.map(({ value }) => value)));
</script>

<ul aria-label={label} style:--height="{height}px" class:withValues bind:clientWidth={width}>
  {#each bars as { value, tick, words, isBad }, index (index)}
    <li title={words} aria-label={words}>
      <span class="column" aria-hidden="true">
        {#if showsValues && value > 0}<span class="value">{formatNumber(value)}</span>{/if}
        <span class="bar" class:bad={isBad} class:none={value === 0} style:--share={value / most}></span>
      </span>
      <span class="tick" class:upright={isUpright} aria-hidden="true">{tick}</span>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    gap: 3px;
    color: var(--muted);
    font-size: 11px;
    font-variant-numeric: tabular-nums;
    text-align: center;
  }

  li {
    flex: 1;
    min-width: 0;
    max-width: 56px;
  }

  .column {
    display: flex;
    flex-direction: column;
    justify-content: end;
    height: var(--height);
  }

  .withValues .column {
    height: calc(var(--height) + 18px);
  }

  .bar {
    flex: none;
    height: max(2px, var(--share) * var(--height));
    border-radius: 3px 3px 0 0;
    background: var(--star);
  }

  .none {
    background: var(--line);
  }

  /* Striped, so that it differs in more than its colour. */
  .bad {
    background: repeating-linear-gradient(135deg, var(--bad) 0 2px, var(--bad-wash) 2px 5px);
  }

  .tick {
    display: flex;
    justify-content: center;
    padding-top: 3px;
    white-space: nowrap;
  }

  /* Where the ticks would run into each other. */
  .upright {
    width: 100%;
    align-items: center;
    padding: 0 0 5px;
    rotate: 180deg;
    writing-mode: vertical-rl;
  }
</style>
