<script lang="ts">
  import { Images } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Notice from "../../components/Notice.svelte";
  import { formatNumber } from "../../components/numbers";
  import Page from "../../components/Page.svelte";
  import { count } from "../../components/words";
  import { commands, type UploadView } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import UploadDetails from "./UploadDetails.svelte";
  import UploadTile from "./UploadTile.svelte";

  const PAGE = 60;
  const workspace = useWorkspace();
  const sweep = new Attempt();
  let uploads: UploadView[] | null = $state.raw(null);
  let limit = $state(PAGE);
  let openId: string | null = $state(null);
  let done = $state(0);
  let isShown = true;
  const opened = $derived.by(() => uploads?.find(({ id }) => id === openId));
  const lacking = $derived.by(() => uploads?.filter(({ canRestore }) => canRestore) ?? []);
  const waiting = $derived(workspace.unsent.length);

  async function read(): Promise<void> {
    uploads = await commands.listUploads();
  }

  /** One at a time, to be easy on the servers, and only while this screen shows. */
  function forEach(chosen: UploadView[], action: (id: string) => Promise<UploadView>): Promise<void> {
    return sweep.run(async () => {
      done = 0;
      for (const { id } of chosen) {
        if (!isShown) return;
        const changed = await action(id);
        uploads = uploads?.map((upload) => (upload.id === id ? changed : upload)) ?? null;
        done += 1;
      }
    });
  }

  $effect(() => {
    void waiting;
    untrack(read);
  });
  $effect(() => () => (isShown = false));
</script>

<Page title="My uploads">
  {#snippet actions()}
    {#if sweep.busy}<span class="muted small" role="status">Asking your servers… {formatNumber(done)} done</span>{/if}
    {#if uploads?.length}
      <button class="button" disabled={sweep.busy} onclick={() => forEach(uploads ?? [], commands.checkUpload)}>
        Check all
      </button>
    {/if}
  {/snippet}
  <Notice text={sweep.failure?.message} />
  {#if lacking.length > 0}
    <Notice
      calm
      text="{count(lacking.length, 'picture')} {lacking.length === 1 ? 'is' : 'are'} missing from some of your servers."
    >
      <button class="button" disabled={sweep.busy} onclick={() => forEach(lacking, commands.restoreUpload)}>
        Restore all
      </button>
    </Notice>
  {/if}
  {#if uploads?.length === 0}
    <EmptyState
      icon={Images}
      title="No uploads yet"
      text="Pictures and videos that you post are listed here, with the servers that hold them."
    />
  {:else if uploads}
    <ul>
      {#each uploads.slice(0, limit) as upload (upload.id)}<li>
          <UploadTile {upload} onopen={() => (openId = upload.id)} />
        </li>{/each}
    </ul>
    {#if uploads.length > limit}<button class="button" onclick={() => (limit += PAGE)}>Show older uploads</button>{/if}
  {/if}
</Page>
{#if opened}<UploadDetails upload={opened} onchange={read} onclose={() => (openId = null)} />{/if}

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
    gap: 16px 12px;
  }
</style>
