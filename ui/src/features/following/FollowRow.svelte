<script lang="ts">
  import { Check } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Avatar from "../../components/Avatar.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import { nameOf } from "../../components/words";
  import type { Person } from "../../ipc";

  interface Props {
    person: Person;
    detail?: string;
    onchange: (isFollowed: boolean) => Promise<void>;
  }
  let { person, detail, onchange }: Props = $props();
  const saving = new Attempt();

  async function toggle(): Promise<void> {
    await saving.run(() => onchange(!person.isFollowed));
    if (saving.failure) toasts.fail(saving.failure);
  }
</script>

<li class="row">
  <Avatar pubkey={person.pubkey} picture={person.picture} size={38} />
  <div class="grow">
    <p class="name one-line"><bdi>{nameOf(person)}</bdi></p>
    {#if detail}<p class="one-line muted small" title={detail}>{detail}</p>{/if}
  </div>
  {#if !person.isUser}
    <button
      class="button"
      class:chosen={person.isFollowed}
      aria-label="{person.isFollowed ? 'Following' : 'Follow'} {person.name}"
      title={person.isFollowed ? "Unfollow" : undefined}
      onclick={toggle}
    >
      {#if person.isFollowed}<Check size={15} /> Following{:else}Follow{/if}
    </button>
  {/if}
</li>

<style>
  li {
    gap: 11px;
    min-width: 0;
    padding: 7px 0;
  }

  .name {
    font-weight: 580;
    line-height: 1.35;
  }
</style>
