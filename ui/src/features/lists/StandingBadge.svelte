<script lang="ts">
  import { Globe, Hourglass, Lock, PenLine } from "@lucide/svelte";

  import type { ListStanding } from "../../ipc";

  let { standing }: { standing: ListStanding } = $props();
  const BADGES = {
    private: { name: "Private", icon: Lock },
    published: { name: "Published", icon: Globe },
    changed: { name: "Unpublished changes", icon: PenLine },
    changed_elsewhere: { name: "Changed elsewhere", icon: PenLine },
    waiting: { name: "Being published", icon: Hourglass },
    updating: { name: "Being updated", icon: Hourglass },
    withdrawing: { name: "Being withdrawn", icon: Hourglass },
  };
  const { name, icon: Icon } = $derived(BADGES[standing]);
</script>

<span class="chip small muted" class:public={standing !== "private"}><Icon size={12} /> {name}</span>

<style>
  .chip {
    flex: none;
  }

  .public {
    background: var(--accent-wash);
    color: var(--accent-text);
  }
</style>
