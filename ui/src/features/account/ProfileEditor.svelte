<script lang="ts">
  import FormDialog from "../../components/FormDialog.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { OwnProfile } from "./own-profile.svelte";
  import PortraitField from "./PortraitField.svelte";

  let { onclose }: { onclose: () => void } = $props();
  const FIELDS = [
    ["website", "Website", "https://"],
    ["address", "Nostr address", "name@example.com"],
  ] as const;
  const workspace = useWorkspace();
  const profile = new OwnProfile();
  void profile.read();

  $effect(() => {
    workspace.takeDrop = (arrivals) => profile.takePicture(arrivals);
    return () => (workspace.takeDrop = null);
  });
</script>

{#if profile.published}
  <FormDialog title="Your profile" action="Publish" onsubmit={() => profile.publish()} {onclose}>
    <label class="field"><span>Name</span><input class="input" dir="auto" bind:value={profile.typed.name} /></label>
    <PortraitField {profile} size={64} />
    <label class="field">
      <span>About you</span><textarea
        class="input"
        spellcheck="true"
        dir="auto"
        rows="3"
        bind:value={profile.typed.about}></textarea>
    </label>
    <div class="row">
      {#each FIELDS as [field, label, placeholder] (field)}
        <label class="field grow">
          <span>{label}</span>
          <input class="input" spellcheck="false" {placeholder} bind:value={profile.typed[field]} />
        </label>
      {/each}
    </div>
  </FormDialog>
{/if}
