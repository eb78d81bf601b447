import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [svelte()],
  logLevel: "warn",
  // The content security policy allows no data: URLs.
  build: {
    assetsInlineLimit: 0,
    // It is read from the binary, not over a network.
    chunkSizeWarningLimit: 1000,
    target: "safari16",
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
