<script lang="ts">
  import type { Row } from '../../src-main/contract';
  import Awaited from '../components/Awaited.svelte';
  import Confirm, { type Question } from '../components/Confirm.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Grid from '../components/grid/Grid.svelte';
  import QueryResult from '../components/QueryResult.svelte';
  import { app } from '../desk/app.svelte';
  import { ask } from '../desk/client';
  import { Query } from '../desk/query.svelte';
  import { selection } from './selection.svelte';

  let selected = $state.raw<Row>();
  let question = $state.raw<Question>();
  let rerun = $state<number>();
  const run = $derived(Number(selected?.id));
  const runs = new Query('runs.list', () => ({}));
  const check = new Query('valuation.rerun', () => (rerun ? { run: rerun } : undefined));

  const toTheMinute = (row: Row): Row => ({ ...row, at: String(row.at).slice(0, 16).replace('T', ' ') });

  function open({ id }: Row): void {
    selection.chosenRun = String(id);
    app.go('valuations', 'values');
  }

  function confirm(verb: 'Lock' | 'Discard', text: string): void {
    const request = { run };
    question = {
      title: `${verb} run ${run}?`,
      text,
      alert:
        verb === 'Lock' && selected?.failed
          ? 'This run is incomplete: some of its trades could not be valued.'
          : undefined,
      button: `${verb} the run`,
      run: () => ask(verb === 'Lock' ? 'runs.lock' : 'runs.discard', request),
    };
  }
</script>

<Awaited query={runs}>
  {#snippet children({ tables: [table], decimals })}
    <Grid
      table={{
        ...table,
        rows: table.rows.map(toTheMinute),
        empty: 'No run has been saved. Save one from the Values tab.',
      }}
      {decimals}
      onselect={(row) => (selected = row)}
      onopen={open}
    >
      <button type="button" disabled={!selected} onclick={() => selected && open(selected)}>Open</button>
      <button type="button" disabled={!selected} onclick={() => (rerun = run)}>Re-run and compare</button>
      <button
        type="button"
        disabled={!selected || Boolean(selected.locked)}
        onclick={() => confirm('Lock', 'A locked run stays in the book for good. It cannot be unlocked or discarded.')}
      >
        Lock…
      </button>
      <button
        type="button"
        disabled={!selected || Boolean(selected.locked)}
        onclick={() => confirm('Discard', 'The run leaves this list. The audit trail keeps its record.')}
      >
        Discard…
      </button>
    </Grid>
  {/snippet}
</Awaited>

{#if rerun}<Dialog title="Re-run" onclose={() => (rerun = undefined)}>
    <div class="stack check"><QueryResult query={check} exports={false} /></div>
  </Dialog>{/if}
<Confirm bind:question />

<style>
  .check {
    height: 340px;
  }
</style>
