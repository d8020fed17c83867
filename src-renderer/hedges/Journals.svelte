<script lang="ts">
  import BookCurrency from '../components/BookCurrency.svelte';
  import QueryResult from '../components/QueryResult.svelte';
  import { app } from '../desk/app.svelte';
  import { ask } from '../desk/client';
  import { Query } from '../desk/query.svelte';
  import { selection } from '../valuations/selection.svelte';
  import PeriodPicker from './PeriodPicker.svelte';

  let start = $state('');
  const request = $derived({ source: selection.ledgerSource, since: selection.sinceOf(start) });
  const hasStart = $derived(Object.keys(selection.earlier).length > 0);
  const journal = new Query('journals.view', () => (hasStart ? request : undefined));
</script>

<div class="row">
  <PeriodPicker bind:start usual="the last close" />
  <button type="button" class="link push" onclick={() => app.go('hedges', 'accounts')}>Account codes</button>
</div>
{#if !selection.run}<BookCurrency what="Journals are" />{/if}
<QueryResult
  query={journal}
  source={selection.ledgerSource}
  exports={false}
  hint="A journal runs between two dates. It shows here once the book has an earlier market."
>
  {#snippet actions()}
    <button type="button" onclick={() => app.export((watch) => ask('report.journals', request, watch))}>
      Export to Excel
    </button>
    <button
      type="button"
      class="primary"
      onclick={() => app.export((watch) => ask('report.journalCsv', request, watch))}
    >
      Export for the ledger
    </button>
  {/snippet}
</QueryResult>
