<script lang="ts">
  import { calendarDate } from '../../src-main/contract';
  import BookCurrency from '../components/BookCurrency.svelte';
  import Field from '../components/Field.svelte';
  import QueryResult from '../components/QueryResult.svelte';
  import { app } from '../desk/app.svelte';
  import { ask } from '../desk/client';
  import { Query } from '../desk/query.svelte';
  import { typeFixingsFor } from './Fixings.svelte';

  let date = $derived(app.date ?? calendarDate());
  const source = $derived({ date, currency: app.currency });
  const needs = new Query('valuation.needs', () => ({ source }));
  const count = (name: string): unknown => needs.value?.figures.find(({ key }) => key === name)?.value;
  const first = $derived(
    (count('quotesMissing') === 0 || app.book?.dates.includes(date)) && count('fixingsMissing') ? 'fixings' : undefined,
  );
</script>

<div class="row">
  <Field label="Needs on" placeholder="YYYY-MM-DD" bind:value={date} error={needs.failure?.fields?.['source.date']} />
  <p class="quiet">
    Any date will do. Fill in the workbook from a terminal or send it to a bank, then drop it on this window.
  </p>
</div>
<BookCurrency />
<QueryResult {first} query={needs} exports={false}>
  {#snippet actions()}
    {#if count('fixingsMissing')}<button type="button" onclick={() => typeFixingsFor(needs.value?.date ?? date)}>
        Type a fixing
      </button>{/if}
    <button type="button" class="primary" onclick={() => app.export(() => ask('report.needs', { source }))}>
      Workbook to fill in
    </button>
  {/snippet}
</QueryResult>

<style>
  .row {
    align-items: end;
  }
  p {
    padding-bottom: 4px;
  }
</style>
