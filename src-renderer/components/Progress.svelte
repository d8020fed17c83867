<script lang="ts">
  import type { Task } from '../desk/app.svelte';

  let { label, share, cancel }: Task = $props();
</script>

<div class="row panel" role="status">
  {label}…
  {#if share === undefined}<progress aria-label={label}></progress>{:else}<progress aria-label={label} value={share}
    ></progress>{/if}
  {#if cancel}<button type="button" onclick={cancel}>Cancel</button>{/if}
</div>

<style>
  /* Quick work ends before this shows. */
  div {
    padding: 8px 12px;
    box-shadow: 0 4px 16px #0003;
    animation: appear 0s 0.25s backwards;
  }
  progress {
    accent-color: var(--accent);
  }
  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
