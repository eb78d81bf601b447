<script lang="ts">
  import { X } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import Segments from "../../components/Segments.svelte";
  import Toggle from "../../components/Toggle.svelte";
  import { commands, type Person, type Preferences, type Treatment } from "../../ipc";
  import Byline from "../post/Byline.svelte";
  import Muted from "./Muted.svelte";
  import { changePreferences } from "./preferences";

  const TREATMENTS: [Treatment, string][] = [
    ["show", "Always show"],
    ["cover", "Cover"],
    ["hide", "Hide"],
  ];
  const saving = new Attempt();
  let preferences: Preferences | null = $state.raw(null);
  let labellers: Person[] = $state.raw([]);
  let reason = $state("");
  let labeller = $state("");

  async function read(): Promise<void> {
    preferences = await commands.preferences();
    labellers = await Promise.all(preferences.labellers.map(async (key) => (await commands.person(key)).person));
  }
  read();

  function save(changed: Partial<Preferences>): Promise<void> {
    return saving.run(() => changePreferences(changed).then(read));
  }

  async function addRule(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    await save({ rules: [...(preferences?.rules ?? []), { reason, treatment: "cover" }] });
    if (!saving.failure) reason = "";
  }

  async function addLabeller(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const found = await commands.locate(labeller);
    await save({ labellers: [...(preferences?.labellers ?? []), found?.type === "person" ? found.pubkey : labeller] });
    if (!saving.failure) labeller = "";
  }
</script>

{#if preferences}
  {@const { rules, ...chosen } = preferences}
  <section class="stack">
    <h2>Reading</h2>
    <Toggle
      label="Load pictures by themselves"
      hint="When off, you see a blur and the description, and nobody’s server is contacted until you click."
      checked={chosen.loadMedia}
      onchange={(loadMedia) => save({ loadMedia })}
    />
    <Toggle
      label="Cover strangers’ pictures"
      hint="Pictures from people you do not follow wait for a click."
      checked={chosen.coverStrangers}
      onchange={(coverStrangers) => save({ coverStrangers })}
    />
  </section>
  <section class="stack">
    <h2>Warnings</h2>
    <p class="muted">For an author’s own warning, and for labels and reports from people you follow or choose below.</p>
    <ul>
      {#each rules as rule, index (rule.reason)}
        <li class="row">
          <span class="grow one-line"><bdi>{rule.reason}</bdi></span>
          <Segments
            label={rule.reason}
            choices={TREATMENTS}
            chosen={rule.treatment}
            onchange={(treatment) => save({ rules: rules.with(index, { ...rule, treatment }) })}
          />
          <button
            class="button icon"
            aria-label="Remove the rule for {rule.reason}"
            onclick={() => save({ rules: rules.toSpliced(index, 1) })}
          >
            <X size={15} />
          </button>
        </li>
      {/each}
      <li class="other row">
        <span class="grow">{rules.length > 0 ? "Any other reason" : "Any reason"}</span>
        <Segments
          label="Any other reason"
          choices={TREATMENTS}
          chosen={chosen.otherWarnings}
          onchange={(otherWarnings) => save({ otherWarnings })}
        />
      </li>
    </ul>
    <form class="row" onsubmit={addRule}>
      <input
        class="input"
        aria-label="A reason or a label"
        placeholder="A reason or a label, such as spoilers"
        bind:value={reason}
      />
      <button class="button" disabled={!reason.trim()}>Add rule</button>
    </form>
    {#if labellers.length > 0}
      <ul aria-label="Labellers">
        {#each labellers as person, index (person.pubkey)}
          <li class="row">
            <span class="grow"><Byline {person} /></span>
            <button
              class="button icon"
              aria-label="Stop trusting {person.name}"
              onclick={() => save({ labellers: chosen.labellers.toSpliced(index, 1) })}
            >
              <X size={15} />
            </button>
          </li>
        {/each}
      </ul>
    {/if}
    <form class="row" onsubmit={addLabeller}>
      <input
        class="input"
        aria-label="A labeller"
        placeholder="A labeller’s npub or name@domain"
        spellcheck="false"
        bind:value={labeller}
      />
      <button class="button" disabled={!labeller.trim()}>Trust labeller</button>
    </form>
    <Notice text={saving.failure?.message} />
  </section>
  <Muted />
{/if}

<style>
  li {
    min-height: 44px;
    border-bottom: 1px solid var(--line);
  }

  .other {
    padding-right: 38px;
  }
</style>
