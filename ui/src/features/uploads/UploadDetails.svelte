<script lang="ts">
  import { Check, CircleHelp, Link, Trash2, X } from "@lucide/svelte";
  import { Dialog } from "bits-ui";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Confirm from "../../components/Confirm.svelte";
  import { copy, copyLinkWithMetadata } from "../../components/copy";
  import Notice from "../../components/Notice.svelte";
  import { withLocalNumbers } from "../../components/numbers";
  import Picture from "../../components/Picture.svelte";
  import Time from "../../components/Time.svelte";
  import { serverName } from "../../components/words";
  import { commands, type UploadView } from "../../ipc";
  import Video from "../video/Video.svelte";

  let { upload, onchange, onclose }: { upload: UploadView; onchange: () => Promise<void>; onclose: () => void } =
    $props();
  const HOLDINGS = {
    held: "has it",
    missing: "does not have it",
    changed: "has a changed copy",
    unknown: "did not say",
  };
  const [checking, changing] = [new Attempt(), new Attempt()];
  let deleting = $state(false);

  function ask(attempt: Attempt, command: (id: string) => Promise<unknown>): Promise<void> {
    return attempt.run(() => command(upload.id).finally(onchange));
  }

  $effect(() => void untrack(() => ask(checking, commands.checkUpload)));
</script>

<Dialog.Root open onOpenChange={onclose}>
  <Dialog.Portal>
    <Dialog.Overlay class="scrim" />
    <Dialog.Content class="dialog wide" aria-label={upload.name}>
      <div class="details">
        <div class="stage">
          {#if upload.picture.video}<Video video={upload.picture} />{:else}<Picture
              picture={upload.picture}
              whole
            />{/if}
        </div>
        <div class="facts stack">
          <div class="row">
            <h2 class="grow one-line">{upload.name}</h2>
            <button class="button icon" aria-label="Close" onclick={onclose}><X size={15} /></button>
          </div>
          <p class="muted small">{withLocalNumbers(upload.summary)} · <Time seconds={upload.uploadedAt} /></p>
          <ul class="small" aria-label="Servers" aria-busy={checking.busy || changing.busy}>
            {#each upload.copies as { server, holding, problem } (server)}
              <li>
                {#if holding === "held"}<Check size={14} color="var(--good)" />{:else if holding === "missing"}<X
                    size={14}
                    color="var(--bad)"
                  />{:else}<CircleHelp size={14} />{/if}
                <span>
                  {serverName(server)} <span class="muted">{HOLDINGS[holding]}{problem && `: ${problem}`}</span>
                </span>
              </li>
            {/each}
            {#if checking.busy || changing.busy}<li class="muted">Asking your servers…</li>{/if}
          </ul>
          <Notice text={changing.failure?.message} />
          <div class="actions">
            {#if upload.canRestore}
              <button class="button" disabled={changing.busy} onclick={() => ask(changing, commands.restoreUpload)}>
                Restore missing copies
              </button>
            {/if}
            <button class="button primary" onclick={() => commands.reuseUpload(upload.id)}>Use in a new post</button>
            {#if upload.link && upload.linkWithMetadata}
              {@const { link, linkWithMetadata } = upload}
              <button class="button" onclick={() => copy(link, "The link is copied.")}>
                <Link size={15} /> Copy link
              </button>
              <button class="button" onclick={() => copyLinkWithMetadata(linkWithMetadata)}>
                Copy link with metadata
              </button>
            {/if}
            <button class="button danger" disabled={changing.busy} onclick={() => (deleting = true)}>
              <Trash2 size={15} /> Delete from servers
            </button>
          </div>
        </div>
      </div>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>
{#if deleting}
  <Confirm
    title="Delete this {upload.picture.video ? 'video' : 'picture'} from your servers?"
    text="Posts that show it will have a gap. Copies that others have made may remain."
    action="Delete"
    onconfirm={() => ask(changing, commands.deleteUpload)}
    onclose={() => (deleting = false)}
  />
{/if}

<style>
  .details {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 300px;
    gap: 20px;
    height: min(520px, 80vh);
    padding: 20px;
  }

  .stage {
    border-radius: var(--radius);
    background: var(--hover);
  }

  .facts {
    gap: 8px;
    margin: -4px;
    padding: 4px;
    overflow-y: auto;
  }

  li {
    display: flex;
    gap: 6px;
    margin-bottom: 4px;
    overflow-wrap: anywhere;
  }

  li :global(svg) {
    margin-top: 2px;
  }

  .actions {
    display: grid;
    gap: 6px;
    margin-top: auto;
  }
</style>
