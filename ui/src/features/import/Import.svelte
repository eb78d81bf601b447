<script lang="ts">
  import Page from "../../components/Page.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import type { ImportPreview } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import type { Importing } from "./importing.svelte";
  import ImportReview from "./ImportReview.svelte";
  import { addedInWords, routeAfter } from "./words";

  let { importing }: { importing: Importing } = $props();
  const workspace = useWorkspace();

  function onend(ended: Importing, added: ImportPreview | null): void {
    if (added) toasts.say(addedInWords(added));
    workspace.endImport(ended, added ? routeAfter(added.found) : { screen: "library", tab: "diary" });
  }
</script>

<Page title="Import {importing.name}"><ImportReview {importing} {onend} /></Page>
