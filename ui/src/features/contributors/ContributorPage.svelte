<!-- A director, an actor or an author: who they are, and how much of their work the user has seen. -->
<script lang="ts">
  import { UserRound } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import Page from "../../components/Page.svelte";
  import { commands, feedPictureUrl, type ContributorId, type ContributorPage } from "../../ipc";
  import Credits from "../catalogues/Credits.svelte";
  import { onChange } from "../feed/live.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import Synopsis from "../works/Synopsis.svelte";
  import ContributedWorks from "./ContributedWorks.svelte";

  let props: { id: ContributorId; name: string } = $props();
  const id = untrack(() => props.id);
  const { catalogues } = useWorkspace();
  const fetching = new Attempt();
  let page = $state.raw<ContributorPage | null>(null);
  let hasPortrait = $state(true);
  let scroller: HTMLElement | undefined = $state();

  const read = onChange(["library"], async () => (page = await commands.contributorPage(id)), 300);
  const fetch = (): Promise<void> => fetching.run(() => commands.lookUpContributor(id).finally(read));
  fetch();
</script>

<Page title={page?.name ?? props.name} width={1000} bind:scroller>
  {#if page}
    {#if page.biography || (page.portrait && hasPortrait)}
      <div class="about">
        {#if page.portrait && hasPortrait}
          <img src={feedPictureUrl(page.portrait.ticket, 640)} alt="" onerror={() => (hasPortrait = false)} />
        {/if}
        {#if page.biography}<div class="grow"><Synopsis text={page.biography} /></div>{/if}
      </div>
    {/if}
    <ContributedWorks parts={page.parts} isComplete={page.isComplete} {scroller} />
    <Credits attributions={page.attributions} />
  {:else if fetching.busy}
    <Loading label="Looking up their works" />
  {:else if fetching.failure}
    <Notice text={fetching.failure.message}><button class="button quiet" onclick={fetch}>Try again</button></Notice>
  {:else}
    <EmptyState
      icon={UserRound}
      title="Their works are not known"
      text={catalogues.areOn
        ? "The catalogue has nothing under this name."
        : "They come from a catalogue. Turn catalogues on in Settings to see them."}
    />
  {/if}
</Page>

<style>
  .about {
    display: flex;
    align-items: start;
    gap: 22px;
    max-width: 780px;
    margin-bottom: 8px;
  }

  img {
    flex: none;
    width: 108px;
    height: 108px;
    border-radius: 50%;
    background: var(--hover);
    object-fit: cover;
    object-position: 50% 20%;
  }
</style>
