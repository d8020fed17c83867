<script lang="ts">
  import Confirm, { type Question } from '../components/Confirm.svelte';
  import PrintDialog from '../components/PrintDialog.svelte';
  import QueryResult from '../components/QueryResult.svelte';
  import { app } from '../desk/app.svelte';
  import { ask } from '../desk/client';
  import { Query } from '../desk/query.svelte';
  import RunPicker from '../valuations/RunPicker.svelte';
  import { selection } from '../valuations/selection.svelte';
  import { hedging } from './hedging.svelte';

  let question = $state.raw<Question>();
  let isPrinting = $state(false);
  const source = $derived(selection.ledgerSource);
  const hasHedges = $derived(Boolean(app.book?.hedges.length) || selection.run !== undefined);
  const all = new Query('hedges.view', () => (hasHedges ? { source } : undefined));
  const names = $derived(
    selection.run
      ? (all.value?.tables[0].rows.map((row) => String(row.hedge)) ?? [])
      : (app.book?.hedges.map(({ name }) => name) ?? []),
  );
  const hedge = $derived(names.includes(hedging.chosen) ? hedging.chosen : '');
  const history = new Query('hedges.history', () => (hedge ? { source, hedge } : undefined));
  const document = new Query('report.designation', () => (hedge && isPrinting ? { source, hedge } : undefined));

  function askToRemove(): void {
    const request = { hedge };
    question = {
      title: `Remove ${hedge}?`,
      text: 'Removing is for a hedge entered in error. Saved runs keep it, and the next journal reverses what it posted. To stop a real hedge, discontinue it.',
      button: 'Remove the hedge',
      run: () => ask('hedges.remove', request),
    };
  }
</script>

{#if hasHedges}
  <div class="row">
    <RunPicker compares={false} />
    <label>
      Hedge
      <select value={hedge} onchange={(event) => (hedging.chosen = event.currentTarget.value)}>
        <option value="">all hedges</option>
        {#each names as name (name)}<option>{name}</option>{/each}
      </select>
    </label>
    <span class="row push">
      {#if hedge}
        <button type="button" onclick={() => (isPrinting = true)}>Document…</button>
        {#if !selection.run}
          <button type="button" onclick={() => hedging.change(hedge, 'amend')}>Amend…</button>
          <button type="button" onclick={() => hedging.change(hedge, 'end')}>Discontinue…</button>
          <button type="button" onclick={askToRemove}>Remove…</button>
        {/if}
      {:else if !selection.run}
        <button type="button" onclick={() => app.export(() => ask('export.data', { kind: 'hedges' }))}>
          Export CSV
        </button>
        <button type="button" class="primary" onclick={() => hedging.designate()}>Designate a hedge…</button>
      {/if}
    </span>
  </div>
  {#if hedge}
    {#key hedge}<QueryResult query={history} />{/key}
  {:else}
    <QueryResult
      spare={['designated', 'trade', 'totalGain', 'itemGain', 'instrumentGain', 'recycled', 'interest']}
      query={all}
      onopen={(row) => (hedging.chosen = String(row.hedge))}
    />
  {/if}
{:else}
  <div class="panel stack">
    <h2>No trade is designated as a hedge</h2>
    <p class="quiet">
      Without a designation, a trade’s gains and losses go straight to profit, and its journals need nothing more.
      Designate one to account for it as a cash flow, fair value or net investment hedge under IFRS 9.
    </p>
    <div class="row">
      <button type="button" class="primary" disabled={!app.book?.trades} onclick={() => hedging.designate()}>
        Designate a hedge…
      </button>
      <button type="button" onclick={() => app.go('hedges', 'journals')}>Go to the journals</button>
    </div>
  </div>
{/if}

{#if isPrinting}<PrintDialog title="Designation" query={document} onclose={() => (isPrinting = false)} />{/if}
<Confirm bind:question />
