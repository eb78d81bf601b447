<script lang="ts">
  const name: string = "Up next";
</script>

<p>{name}</p>
