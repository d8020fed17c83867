<script lang="ts" module>
  let [fxMove, rateMove] = $state(['10', '100']);
</script>

<script lang="ts">
  import BookCurrency from '../components/BookCurrency.svelte';
  import QueryResult from '../components/QueryResult.svelte';
  import { Query } from '../desk/query.svelte';
  import { selection } from '../valuations/selection.svelte';
  import PeriodPicker from './PeriodPicker.svelte';

  let start = $state('');
  const tables = new Query('journals.yearEnd', () => ({
    source: selection.ledgerSource,
    since: selection.sinceOf(start),
    fxMove,
    rateMove,
  }));
</script>

<div class="row">
  <PeriodPicker bind:start usual="a year before" />
  <label>
    FX move (%) <input size="4" value={fxMove} onchange={(event) => (fxMove = event.currentTarget.value)} />
  </label>
  <label>
    Rate move (bp) <input size="4" value={rateMove} onchange={(event) => (rateMove = event.currentTarget.value)} />
  </label>
</div>
{#if !selection.run}<BookCurrency what="These tables are" />{/if}
<QueryResult query={tables} spare={['risk', 'type']} />
