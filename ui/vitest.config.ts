import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig } from "vitest/config";

export default defineConfig({
  plugins: [svelte()],
  // Svelte's server build, which Node would get, runs no effects.
  resolve: { conditions: ["browser"] },
  test: {
    environment: "jsdom",
    include: ["src/**/*.test.ts"],
    setupFiles: ["src/testing/setup.ts"],
    // Bundled once and cached. Otherwise each test file would load every icon as a module of its own.
    // Svelte is left out of that bundle, or they would run on a second copy of its runtime.
    deps: { optimizer: { client: { enabled: true, include: ["@lucide/svelte", "bits-ui"], exclude: ["svelte"] } } },
    // Imported by Node itself, the bundle would get the server build.
    server: { deps: { inline: [/@lucide_svelte|bits-ui/] } },
    expect: { requireAssertions: true },
  },
});
