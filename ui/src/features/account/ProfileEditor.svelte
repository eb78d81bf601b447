<script lang="ts">
  import { Attempt } from "../../components/attempt.svelte";
  import Avatar from "../../components/Avatar.svelte";
  import FormDialog from "../../components/FormDialog.svelte";
  import Notice from "../../components/Notice.svelte";
  import { commands, type DraftPicture, type OwnDescription } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";

  let { onclose }: { onclose: () => void } = $props();
  const FIELDS = [
    ["website", "Website", "https://"],
    ["address", "Nostr address", "name@example.com"],
  ] as const;
  const workspace = useWorkspace();
  const preparing = new Attempt();
  let shown: OwnDescription | null = $state.raw(null);
  let typed: OwnDescription = $state({ name: "", about: "", address: "", website: "" });
  let avatar: DraftPicture | null = $state.raw(null);
  let prepared = Promise.resolve();

  commands.ownDescription().then((own) => ([shown, typed] = [own, { ...own }]));

  $effect(() => {
    workspace.takeDrop = ([first, ...rest]) => {
      rest.forEach(({ token }) => commands.abandon(token));
      if (first)
        prepared = prepared.then(() => preparing.run(async () => (avatar = await commands.chooseAvatar(first.token))));
    };
    return () => (workspace.takeDrop = null);
  });

  async function save(before: OwnDescription): Promise<void> {
    await prepared;
    await commands.describeSelf(before, $state.snapshot(typed), avatar !== null);
  }
</script>

{#if shown}
  {@const before = shown}
  <FormDialog title="Your profile" action="Publish" onsubmit={() => save(before)} {onclose}>
    <label class="field"><span>Name</span><input class="input" dir="auto" bind:value={typed.name} /></label>
    <div class="portrait row">
      <Avatar pubkey={workspace.account.pubkey} picture={avatar?.picture ?? workspace.user.picture} size={64} />
      <div class="grow">
        <button type="button" class="link" onclick={() => commands.pickPictures()}>Choose a picture</button>
        <p class="muted small">
          {preparing.busy ? "Preparing…" : (avatar?.summary ?? "Or drop one here. Its location is removed.")}
        </p>
      </div>
    </div>
    <Notice text={preparing.failure?.message} />
    <label class="field">
      <span>About you</span><textarea class="input" dir="auto" rows="3" bind:value={typed.about}></textarea>
    </label>
    <div class="row">
      {#each FIELDS as [field, label, placeholder] (field)}
        <label class="field grow">
          <span>{label}</span><input class="input" spellcheck="false" {placeholder} bind:value={typed[field]} />
        </label>
      {/each}
    </div>
  </FormDialog>
{/if}

<style>
  .portrait {
    gap: 14px;
  }
</style>
