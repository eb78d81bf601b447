<!-- Says what relays will hold and see, before anything is sent. -->
<script lang="ts">
  import { Eye, KeyRound, LockKeyhole, Smartphone } from "@lucide/svelte";

  import FormDialog from "../../components/FormDialog.svelte";
  import { commands } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";

  interface Props {
    title: string;
    action: string;
    onclose: () => void;
  }
  let { title, action, onclose }: Props = $props();
  const workspace = useWorkspace();
</script>

<FormDialog {title} {action} onsubmit={commands.turnSyncOn} {onclose}>
  <ul class="stack">
    <li>
      <LockKeyhole size={18} />
      <p>
        <strong>Your relays hold a copy, encrypted to your key.</strong>
        It has your diary, ratings, notes and private lists. They cannot read a title or a word of it.
      </p>
    </li>
    <li>
      <Eye size={18} />
      <p>
        <strong>They can see sizes and times.</strong>
        Anyone who asks them can tell that you sync with Matinee, about how large your library is, and when it changes.
      </p>
    </li>
    <li>
      <KeyRound size={18} />
      <p>
        <strong>Whoever has your key can read it.</strong>
        You can have the copy deleted later, though a relay may keep what it was given.
      </p>
    </li>
    {#if workspace.account.hasRemoteSigner}
      <li>
        <Smartphone size={18} />
        <p>
          <strong>Your signer is asked many times at first.</strong>
          Let it always allow Matinee to encrypt, decrypt and sign app data. If you say no once, Matinee stops asking.
        </p>
      </li>
    {/if}
  </ul>
</FormDialog>

<style>
  li {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 12px;
    color: var(--accent-text);
  }

  li > :global(svg) {
    margin-top: 2px;
  }

  p {
    color: var(--muted);
  }

  strong {
    display: block;
    color: var(--text);
    font-weight: 600;
  }
</style>
