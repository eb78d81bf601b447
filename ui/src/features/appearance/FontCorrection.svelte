<!--
  WebKit zooms a font twice if its size is a share of a container, as on a poster. This measures by how much, if at
  all, and sets `--font-correction`, by which such a size is multiplied.
-->
<script lang="ts">
  /** Of the container, and so of the gauge where nothing is wrong. */
  const WIDTH = 1000;
  let measured = $state(0);

  $effect(() => {
    const { style } = document.documentElement;
    style.setProperty("--font-correction", String(WIDTH / (measured || WIDTH)));
    return () => style.removeProperty("--font-correction");
  });
</script>

<div class="container" style:width="{WIDTH}px"><div class="gauge" bind:clientWidth={measured}></div></div>

<style>
  .container {
    position: fixed;
    container-type: size;
    visibility: hidden;
  }

  .gauge {
    width: 10em;
    font-size: 10cqw;
  }
</style>
