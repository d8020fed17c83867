<script lang="ts">
  import { app } from '../desk/app.svelte';
  import { selection } from './selection.svelte';

  let { compares = true }: { compares?: boolean } = $props();
</script>

<label>
  Show
  <select
    value={selection.run ? selection.chosenRun : ''}
    onchange={(event) => (selection.chosenRun = event.currentTarget.value)}
  >
    <option value="">The book now, on {app.date}</option>
    {#each app.book?.runs ?? [] as { id } (id)}<option value={String(id)}>{selection.runs[`run ${id}`]}</option>{/each}
  </select>
</label>
{#if compares}
  <label>
    Compare with
    <select
      value={selection.since ? selection.chosenEarlier : ''}
      onchange={(event) => (selection.chosenEarlier = event.currentTarget.value)}
    >
      <option value="">nothing</option>
      {#each Object.entries(selection.earlier) as [key, title] (key)}<option value={key}>{title}</option>{/each}
    </select>
  </label>
{/if}
