<script lang="ts">
  import { CircleAlert } from "@lucide/svelte";

  import { Attempt } from "./components/attempt.svelte";
  import EmptyState from "./components/EmptyState.svelte";
  import ToastArea from "./components/ToastArea.svelte";
  import { toasts } from "./components/toasts.svelte";
  import { later } from "./features/shell/later.svelte";
  import Shell from "./features/shell/Shell.svelte";
  import { session } from "./features/welcome/session.svelte";
  import { events, listen } from "./ipc";

  const start = new Attempt();
  const begin = (): Promise<void> => start.run(() => session.start());
  begin();

  $effect(() =>
    listen(events.arrived, ({ arrivals, remarks }) => arrivals.length === 0 && toasts.warn(remarks.join(" "))),
  );

  $effect(() => listen(events.signerWaiting, (wait) => (session.signerWait = wait)));

  $effect(() =>
    listen(events.menuChoice, (choice) => (choice === "about" ? (session.showsAbout = true) : askToFinish())),
  );
  $effect(() => listen(events.opened, askToFinish));

  function askToFinish(): void {
    if (session.joining || session.asksAboutCatalogues || (session.status && session.status.state !== "ready"))
      toasts.say("Finish setting up or unlocking Matinee first.");
  }

  /** The webview's own menu offers Back and Reload, and is of use only on text. */
  function oncontextmenu(event: MouseEvent): void {
    const isField = event.target instanceof Element && event.target.matches("input, textarea");
    if (!isField && getSelection()?.isCollapsed) event.preventDefault();
  }
</script>

<svelte:window {oncontextmenu} />

{#if session.joining}
  {#if later.parts}<later.parts.Join />{/if}
{:else if session.status?.state === "ready" && session.asksAboutCatalogues}
  {#if later.parts}<later.parts.CatalogueQuestion isPractice={session.status.mode === "practice"} />{/if}
{:else if session.status?.state === "ready"}
  {#key session.status.account.pubkey}<Shell account={session.status.account} mode={session.status.mode} />{/key}
{:else if session.status?.state === "locked" && later.parts}
  {#key session.status.account.pubkey}<later.parts.Locked
      account={session.status.account}
      why={session.status.why}
    />{/key}
{:else if session.status?.state === "welcome" && later.parts}
  <later.parts.Welcome />
{:else if start.failure}
  <main>
    <EmptyState icon={CircleAlert} title="Your profile did not open" text={start.failure.message}>
      <button class="button" onclick={begin}>Try again</button>
    </EmptyState>
  </main>
{/if}
{#if session.showsAbout && later.parts}<later.parts.About onclose={() => (session.showsAbout = false)} />{/if}
<ToastArea />
