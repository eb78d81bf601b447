<script lang="ts">
  import { commands } from "../ipc";

  let { url, text }: { url: string; text: string } = $props();
</script>

<!-- No href: the page must never load it. The user's browser does. -->
<button class="link" role="link" title={url} onclick={() => commands.openLink(url)}>{text}</button>
