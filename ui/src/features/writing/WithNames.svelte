<!-- The user's own stored words, with a name in place of each person's code. -->
<script lang="ts">
  import { Names } from "./codes";
  import { plain } from "./shown-text";

  let { text }: { text: string } = $props();
  const names = new Names();
</script>

{#await names.learn(text)}{text}{:then}{names.putInto(plain(text), { start: 0, end: 0 })[0].text}{/await}
