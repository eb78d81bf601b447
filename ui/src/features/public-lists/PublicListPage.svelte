<script lang="ts">
  let props: { address: string } = $props();
</script>
