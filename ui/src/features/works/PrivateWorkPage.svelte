<!-- For a medium without public reviews. It asks nothing of relays or catalogues. -->
<script lang="ts">
  import Page from "../../components/Page.svelte";
  import type { Work } from "../../ipc";
  import { OwnWork } from "../entries/own-work.svelte";
  import OwnEntries from "../entries/OwnEntries.svelte";
  import OwnPanel from "../entries/OwnPanel.svelte";
  import StatusChoice from "../entries/StatusChoice.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { MEDIA } from "./media";
  import { keyOf, titleOf } from "./names";
  import WorkHeader from "./WorkHeader.svelte";

  let { work }: { work: Work } = $props();
  const { posters } = useWorkspace();
  const own = new OwnWork(() => work);
</script>

<Page title={titleOf(work)} width={860}>
  <WorkHeader {work} creditedTo={own.saved?.creators ?? []} links={posters.views.get(keyOf(work))?.links ?? []}>
    <OwnPanel {own}><StatusChoice {own} /></OwnPanel>
    <p class="muted small">What you keep of {MEDIA[work.medium].plural} is private to this computer.</p>
  </WorkHeader>
  <OwnEntries {own} />
</Page>
