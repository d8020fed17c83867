<script lang="ts">
  import { tick } from 'svelte';
  import { money, NOT_VALUED, toned, type Row, type TableSpec } from '../../src-main/contract';
  import Awaited from '../components/Awaited.svelte';
  import Confirm, { type Question } from '../components/Confirm.svelte';
  import Dialog from '../components/Dialog.svelte';
  import { focusFirst } from '../components/focus';
  import Grid from '../components/grid/Grid.svelte';
  import QueryResult from '../components/QueryResult.svelte';
  import { app } from '../desk/app.svelte';
  import { ask } from '../desk/client';
  import { Query } from '../desk/query.svelte';
  import { hedging } from '../hedges/hedging.svelte';
  import { ticketDesk } from './ticket/draft.svelte';

  /** Behind a ticket it keeps its filter, order and place, and values nothing. */
  let { hidden }: { hidden: boolean } = $props();
  let blotter = $state<HTMLElement>();
  let selected = $state.raw<Row>();
  let historyOf = $state<string>();
  let question = $state.raw<Question>();
  const trade = $derived(String(selected?.trade ?? ''));
  const isValued = $derived(selected?.value !== undefined);
  const list = new Query('trades.list', () => ({ date: app.date }));
  const values = new Query('valuation.values', () => (app.date && !hidden ? { source: app.source } : undefined));
  const history = new Query('book.audit', () => (historyOf ? { trade: historyOf } : undefined));
  /** Values of another date or currency are never shown under this one's heading. */
  const known = $derived(values.busy ? undefined : values.value && new Map(values.value));

  // When a ticket closes, the keyboard goes on in the row that it left.
  $effect(() => {
    if (hidden) return () => void tick().then(() => focusFirst(blotter, '[role=grid]'));
  });

  function withValues(table: TableSpec): TableSpec {
    if (!app.date) return table;
    const rows = table.rows.map((row) => {
      const value = known?.get(String(row.trade));
      return { ...row, value: value === null ? NOT_VALUED : value };
    });
    return {
      ...table,
      columns: table.columns.toSpliced(
        5,
        0,
        toned(money('value', 'Value', app.currency, known !== undefined), 'alert', NOT_VALUED),
      ),
      rows,
    };
  }

  function askToCancel(): void {
    const request = { trade, version: Number(selected?.version) };
    const text =
      'Cancelling is for a trade booked in error: it leaves every new valuation, whatever the date. Its versions and saved runs are kept. To end a real trade early, amend it and add a termination.';
    const hedges = app.book?.hedges.filter((hedge) => hedge.trade === trade).map(({ name }) => name) ?? [];
    question = {
      title: `Cancel ${trade}?`,
      text,
      alert:
        hedges.length > 0
          ? `It is the instrument of ${hedges.join(', ')}. No month can close until that is removed too, under Hedges.`
          : undefined,
      button: 'Cancel the trade',
      run: () => ask('trades.cancel', request),
    };
  }
</script>

<div class="stack fill" style:display={hidden ? 'none' : undefined} bind:this={blotter}>
  {#if values.failure}<p class="alert">{values.failure.message}</p>{/if}
  <Awaited query={list}>
    {#snippet children({ tables: [table], decimals })}
      <Grid
        table={withValues(table)}
        {decimals}
        spare={['version', 'bankReference', 'book', 'product']}
        incomplete={values.value?.some(([, value]) => value === null)}
        onselect={(row) => (selected = row)}
        onopen={(row) => ticketDesk.openBooked(String(row.trade))}
      >
        <button type="button" class="primary" onclick={() => ticketDesk.openNew()}>New trade</button>
        <button type="button" disabled={!selected} onclick={() => ticketDesk.openBooked(trade)}>Amend</button>
        <button type="button" disabled={!selected} onclick={() => ticketDesk.openBooked(trade, true)}>Copy</button>
        <button type="button" disabled={!selected || selected.status === 'cancelled'} onclick={askToCancel}>
          Cancel trade…
        </button>
        <button type="button" disabled={!isValued} onclick={() => (app.tradeInView = { source: app.source, trade })}>
          Cash flows
        </button>
        <button type="button" disabled={!isValued} onclick={() => hedging.designate(trade)}>Hedge…</button>
        <button type="button" disabled={!selected} onclick={() => (historyOf = trade)}>History</button>
        <button type="button" onclick={() => app.export(() => ask('export.data', { kind: 'trades' }))}>
          Export CSV
        </button>
        {#if values.busy}<progress aria-label="Valuing the trades" value={values.share ?? 0}></progress>{/if}
      </Grid>
    {/snippet}
  </Awaited>
</div>

{#if historyOf}<Dialog title="History" large onclose={() => (historyOf = undefined)}>
    <QueryResult query={history} />
  </Dialog>{/if}
<Confirm bind:question />
