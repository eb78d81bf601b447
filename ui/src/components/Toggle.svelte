<script lang="ts">
  import { Switch } from "bits-ui";

  interface Props {
    label: string;
    hint?: string;
    checked: boolean;
    onchange: (checked: boolean) => void;
  }
  let { label, hint, checked, onchange }: Props = $props();
</script>

<label class="row">
  <Switch.Root aria-label={label} bind:checked={() => checked, onchange}>
    {#snippet child({ props })}<button {...props}><span></span></button>{/snippet}
  </Switch.Root>
  <span>
    {label}
    {#if hint}<span class="hint muted small">{hint}</span>{/if}
  </span>
</label>

<style>
  label {
    gap: 10px;
    cursor: pointer;
  }

  .hint {
    display: block;
  }

  button {
    flex: none;
    width: 32px;
    padding: 2px;
    border-radius: 10px;
    background: var(--line-strong);
    transition: background-color var(--quick);
  }

  button span {
    display: block;
    width: 14px;
    height: 14px;
    border-radius: 50%;
    background: var(--surface);
    transition: translate var(--quick);
  }

  button[data-state="checked"] {
    background: var(--star);
  }

  button[data-state="checked"] span {
    translate: 14px 0;
  }
</style>
