<script lang="ts">
  import { app } from '../desk/app.svelte';
  import Progress from './Progress.svelte';
</script>

<div class="messages stack" aria-live="polite">
  {#if app.task}<Progress {...app.task} />{/if}
  {#if app.message}
    <div class={['message', app.message.isError ? 'alert' : 'panel']}>
      <span>{app.message.text}</span>
      {#if app.message.isError}<button type="button" onclick={() => (app.message = undefined)}>Dismiss</button>{/if}
    </div>
  {/if}
</div>

<style>
  .messages {
    position: fixed;
    z-index: 5;
    bottom: 16px;
    left: 50%;
    max-width: 640px;
    translate: -50%;
  }
  .message {
    display: flex;
    align-items: center;
    gap: 12px;
    padding: 9px 14px;
    box-shadow: 0 4px 16px #0004;
    white-space: pre-line;
    overflow-wrap: anywhere;
  }
  .message.panel {
    pointer-events: none;
  }
  /* An open dialog shows the messages itself, above its backdrop. */
  :global(body:has(dialog[open]) main) > .messages {
    display: none;
  }
</style>
