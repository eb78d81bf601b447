<script lang="ts">
  import { BadgeCheck, Copy, Flag, Tag, Tags, Volume2, VolumeX } from "@lucide/svelte";
  import { untrack } from "svelte";

  import Avatar from "../../components/Avatar.svelte";
  import { copy } from "../../components/copy";
  import EmptyState from "../../components/EmptyState.svelte";
  import Menu, { type MenuItem } from "../../components/Menu.svelte";
  import { formatNumber } from "../../components/numbers";
  import { oneAtATime } from "../../components/one-at-a-time";
  import Page from "../../components/Page.svelte";
  import { tallied } from "../../components/words";
  import { commands, type PersonPage, type Tally, type Thing } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import CardBody from "../post/CardBody.svelte";
  import { mute } from "../post/menu";
  import Name from "../post/Name.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import TasteMatch from "../taste/TasteMatch.svelte";
  import PersonTabs from "./PersonTabs.svelte";
  import Showcase from "./Showcase.svelte";

  let props: { pubkey: string } = $props();
  const pubkey = untrack(() => props.pubkey);
  const workspace = useWorkspace();
  let scroller: HTMLElement | undefined = $state();
  let page: PersonPage | null = $state.raw(null);
  let followers: Tally | null = $state.raw(null);
  let address: string | null = $state(null);

  onChange(["feed", "follows"], async () => (page = await commands.person(pubkey)), 200);

  // Offline, the list below says so.
  const count = oneAtATime(async () => (followers = await commands.followers(pubkey).catch(() => null)), 0);
  count().then(async () => (address = await commands.confirmedAddress(pubkey)));
  // The user's own follow counts once a relay has it.
  const followState = $derived.by(() => page && `${page.person.isFollowed} ${workspace.unsent.length}`);
  $effect(() => (followState ? () => void count() : undefined));

  function menu({ person, npub, isMuted }: PersonPage): MenuItem[] {
    const about = { thing: { type: "person", name: pubkey } satisfies Thing, name: person.name };
    const common = [
      {
        name: "Copy link",
        icon: Copy,
        choose: () => copy(`nostr:${npub}`, "The link is copied. It opens in any Nostr app."),
      },
      { name: "Label this person…", icon: Tag, choose: () => (workspace.dialog = { type: "label", ...about }) },
      { name: "Labels on this person", icon: Tags, choose: () => workspace.visit({ screen: "labels", about }) },
    ];
    const muting = isMuted
      ? { name: "Unmute", icon: Volume2, choose: () => commands.setMuted(pubkey, false) }
      : { name: "Mute", icon: VolumeX, choose: () => mute(person) };
    const report = {
      name: "Report…",
      icon: Flag,
      choose: () => (workspace.dialog = { type: "report", thing: about.thing }),
    };
    return person.isUser ? common : [...common, muting, report];
  }
</script>

<Page bind:scroller>
  {#snippet actions()}
    {#if page}
      {@const shown = page}
      <h1 class="grow one-line"><bdi><Name person={shown.person} saysYou={false} /></bdi></h1>
      {#if !shown.person.isUser}
        <button
          class="button"
          class:primary={!shown.person.isFollowed}
          onclick={() => commands.setFollowed(pubkey, !shown.person.isFollowed)}
        >
          {shown.person.isFollowed ? "Unfollow" : "Follow"}
        </button>
      {:else if workspace.account.keyHome !== "nowhere"}
        <button class="button" onclick={() => (workspace.dialog = { type: "profile" })}>Edit profile</button>
      {/if}
      <Menu label="More about this person" items={() => menu(shown)} />
    {/if}
  {/snippet}
  {#if page}
    <section aria-label="About">
      <Avatar {pubkey} picture={page.person.picture} size={84} />
      <div class="stack grow">
        <p class="row muted small">
          {#if address}<BadgeCheck size={15} color="var(--good)" /> <span class="one-line">{address}</span>
          {:else}<span class="one-line">{page.npub}</span>{/if}
        </p>
        <CardBody blocks={page.about} brief />
        <p class="counts row">
          {#if followers}<span>{tallied(followers, "follower")}</span>{/if}
          {#if page.following !== null}<span>{formatNumber(page.following)} following</span>{/if}
        </p>
      </div>
    </section>
  {/if}
  {#if page?.isMuted}
    <EmptyState
      icon={VolumeX}
      title="You have muted them"
      text="Their posts, replies and reactions are left out everywhere."
    >
      <button class="button" onclick={() => commands.setMuted(pubkey, false)}>Unmute</button>
    </EmptyState>
  {:else if page}
    <Showcase person={page.person} />
    {#if !page.person.isUser}<TasteMatch {pubkey} name={page.person.name} />{/if}
    <PersonTabs {pubkey} {scroller} />
  {/if}
</Page>

<style>
  section {
    --post-text: 14px;
    display: flex;
    gap: 20px;
    padding: 4px 0;
  }

  .stack {
    gap: 6px;
  }

  .counts {
    gap: 16px;
    min-height: 21px;
    font-weight: 540;
  }
</style>
