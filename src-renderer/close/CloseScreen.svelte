<script lang="ts">
  import Awaited from '../components/Awaited.svelte';
  import BookCurrency from '../components/BookCurrency.svelte';
  import { app } from '../desk/app.svelte';
  import { Query } from '../desk/query.svelte';
  import { editing } from '../market/editing.svelte';
  import Glance from './Glance.svelte';
  import Steps from './Steps.svelte';

  const isReady = $derived(Boolean(app.date && app.book?.trades));
  const close = new Query('close.view', () => (isReady ? { date: app.date, glance: true } : undefined));
</script>

{#if isReady}
  <Awaited query={close}>
    {#snippet children(closing)}
      <div class="split fill">
        <Steps {closing} isStale={close.busy} />
        {#if closing.glance}<Glance view={closing.glance} run={closing.run} />{/if}
      </div>
    {/snippet}
  </Awaited>
{:else}
  <div class="panel stack">
    <h2>There is nothing to close yet</h2>
    {#if app.book?.trades}
      <BookCurrency />
      <p class="quiet">The book has no market. Drop the month end’s quotes and fixings on this window.</p>
      <div class="row">
        <button type="button" class="primary" onclick={() => (app.importing = [])}>Import quotes…</button>
        <button type="button" onclick={() => editing.start(true)}>Type them in</button>
        <button type="button" onclick={() => app.go('market', 'needs')}>List what the book needs</button>
      </div>
    {:else}
      <p class="quiet">Once the book has trades, this screen lists what is left to do for each month end.</p>
      <div><button type="button" class="primary" onclick={() => app.go('book')}>Go to Book</button></div>
    {/if}
  </div>
{/if}

<style>
  .split {
    grid-template-columns: minmax(380px, 2fr) minmax(0, 3fr);
  }
</style>
