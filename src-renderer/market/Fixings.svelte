<script lang="ts" module>
  import { app } from '../desk/app.svelte';

  let values = $state({ index: '', date: '', fixing: '' });
  const asked: { date?: string } = {};

  /** Opens this screen on the fixings that another date than the valuation's lacks. */
  export function typeFixingsFor(date: string): void {
    asked.date = date;
    app.go('market', 'fixings');
  }
</script>

<script lang="ts">
  import type { Row } from '../../src-main/contract';
  import ActionForm from '../components/ActionForm.svelte';
  import Awaited from '../components/Awaited.svelte';
  import Grid from '../components/grid/Grid.svelte';
  import QueryResult from '../components/QueryResult.svelte';
  import { ask } from '../desk/client';
  import { Query } from '../desk/query.svelte';

  let form = $state<HTMLElement>();
  const stored = new Query('fixings.list', () => ({}));
  const neededOn = asked.date;
  delete asked.date;
  const missing = neededOn
    ? new Query('valuation.needs', () => ({ source: { date: neededOn, currency: app.currency } }))
    : new Query('valuation.missingFixings', () => (app.date ? { source: app.source } : undefined));
  const fields = [
    { name: 'index', label: 'Index or pair', placeholder: 'USD-SOFR or EURUSD' },
    { name: 'date', label: 'Date', placeholder: 'YYYY-MM-DD', half: true },
    { name: 'fixing', label: 'Fixing (% or FX rate)', placeholder: 'blank withdraws', half: true },
  ];

  function prepare({ index, date }: Row): void {
    values = { index: String(index), date: String(date), fixing: '' };
    [...(form?.querySelectorAll<HTMLElement>('form input') ?? [])].at(-1)?.focus();
  }
</script>

<div class="split fill" style:--form="340px">
  <div class="stack" bind:this={form}>
    <ActionForm
      title="Add or correct a fixing"
      {fields}
      bind:values
      button="Save fixing"
      submit={() => ask('fixings.save', values)}
    />
    <Awaited query={missing} hint="Once there is a market, the fixings that the trades lack are listed here.">
      {#snippet children({ tables, decimals })}
        {@const table = tables.find(({ key }) => key === 'fixings') ?? tables[0]}
        <Grid
          table={{ ...table, columns: neededOn ? table.columns.slice(0, 2) : table.columns }}
          {decimals}
          onopen={prepare}
        >
          <h2>Still missing{neededOn ? ` on ${neededOn}` : ''}</h2>
        </Grid>
      {/snippet}
    </Awaited>
  </div>
  <QueryResult query={stored} exports={false}>
    {#snippet actions()}<button type="button" onclick={() => app.export(() => ask('export.data', { kind: 'fixings' }))}>
        Export CSV
      </button>{/snippet}
  </QueryResult>
</div>
