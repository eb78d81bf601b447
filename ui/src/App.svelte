<script lang="ts">
  import { CircleAlert } from "@lucide/svelte";

  import { Attempt } from "./components/attempt.svelte";
  import EmptyState from "./components/EmptyState.svelte";
  import ToastArea from "./components/ToastArea.svelte";
  import { toasts } from "./components/toasts.svelte";
  import { appearance } from "./features/appearance/current";
  import FontCorrection from "./features/appearance/FontCorrection.svelte";
  import TextSizeKeys from "./features/appearance/TextSizeKeys.svelte";
  import { later } from "./features/shell/later.svelte";
  import Shell from "./features/shell/Shell.svelte";
  import { session } from "./features/welcome/session.svelte";
  import { commands, events, listen, type MenuChoice } from "./ipc";

  const start = new Attempt();
  // The host was asked for both at once, so the theme delays nothing.
  const begin = (): Promise<void> => start.run(() => appearance.applied.then(() => session.start()));
  begin();

  $effect(() =>
    listen(events.arrived, ({ arrivals, remarks }) => arrivals.length === 0 && toasts.warn(remarks.join(" "))),
  );

  $effect(() => listen(events.signerWaiting, (wait) => (session.signerWait = wait)));

  $effect(() => listen(events.menuChoice, onMenuChoice));
  $effect(() => listen(events.opened, askToFinish));

  /** The shell carries out the others, once it shows. */
  function onMenuChoice(choice: MenuChoice): unknown {
    const isInFirstSteps = session.showsFirstSteps && !session.asksAboutCatalogues;
    if (choice === "about") return (session.showsAbout = true);
    if (isInFirstSteps && choice === "add_pictures") return commands.pickPictures();
    if (isInFirstSteps && choice === "import") return commands.pickExport();
    return askToFinish();
  }

  function askToFinish(): void {
    const isSettingUp = session.joining || session.asksAboutCatalogues || session.showsFirstSteps;
    if (isSettingUp || (session.status && session.status.state !== "ready"))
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
{:else if session.status?.state === "ready" && session.showsFirstSteps}
  {#if later.parts}
    <later.parts.FirstSteps account={session.status.account} onfinish={() => session.finishFirstSteps()} />
  {/if}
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
{#if appearance.chosen.textPercent !== 100}<FontCorrection />{/if}
<TextSizeKeys />
<ToastArea />
