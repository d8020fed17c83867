<script lang="ts">
  import type { Snippet } from 'svelte';
  import Messages from './Messages.svelte';

  let {
    title,
    large = false,
    onclose,
    children,
  }: { title: string; large?: boolean; onclose: () => void; children: Snippet } = $props();

  function show(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement as HTMLElement | null;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('.body :is(input, button, [role=grid])')?.focus();
    return () => opener?.focus();
  }
</script>

<dialog class={{ large }} aria-label={title} {onclose} {@attach show}>
  <div class="row">
    <h2>{title}</h2>
    <button type="button" class="push" onclick={onclose}>Close</button>
  </div>
  <div class="stack fill body">{@render children()}</div>
  <Messages />
</dialog>

<style>
  dialog {
    flex-direction: column;
    gap: 10px;
    width: 440px;
    padding: 14px;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--page);
    color: inherit;
    box-shadow: 0 12px 48px #0005;
  }
  dialog[open] {
    display: flex;
  }
  dialog::backdrop {
    background: #0b101888;
  }
  .body {
    flex: auto;
  }
  .large {
    width: min(1400px, 95vw);
    height: min(900px, 94vh);
    max-width: none;
    max-height: none;
  }
</style>
