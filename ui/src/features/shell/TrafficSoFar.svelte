<script lang="ts">
  import { amountOfData } from "../../components/words";
  import { commands, type Traffic } from "../../ipc";

  const BETWEEN_READINGS_MILLISECONDS = 1000;
  let traffic: Traffic | null = $state.raw(null);

  $effect(() => {
    const read = async (): Promise<Traffic> => (traffic = await commands.traffic());
    read();
    const timer = setInterval(read, BETWEEN_READINGS_MILLISECONDS);
    return () => clearInterval(timer);
  });
</script>

<section aria-label="Traffic">
  <h3 class="overline">Since Matinee started</h3>
  <dl>
    {#each [["Sent", traffic?.sent] as const, ["Received", traffic?.received] as const] as [name, bytes] (name)}
      <div>
        <dt class="muted">{name}</dt>
        <dd>
          {#if bytes !== undefined}<data value={bytes}>{amountOfData(bytes)}</data>{/if}
        </dd>
      </div>
    {/each}
  </dl>
</section>

<style>
  dl {
    display: flex;
    gap: 28px;
    margin: 4px 0 0;
  }

  div {
    display: flex;
    gap: 8px;
  }

  dd {
    margin: 0;
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
</style>
