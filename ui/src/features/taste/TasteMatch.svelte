<script lang="ts">
  let props: { pubkey: string; name: string } = $props();
</script>
