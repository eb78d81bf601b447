<script lang="ts">
  let { label }: { label: string } = $props();
</script>

<div class="stack" role="status" aria-label={label}>
  <span class="skeleton line"></span><span class="skeleton picture"></span>
</div>

<style>
  div {
    margin-top: 18px;
  }

  .line {
    width: 40%;
    height: 28px;
  }

  .picture {
    height: 300px;
  }
</style>
