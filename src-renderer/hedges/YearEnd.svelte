<script lang="ts">
  import QueryResult from '../components/QueryResult.svelte';
  import { Query } from '../desk/query.svelte';
  import { selection } from '../valuations/selection.svelte';
  import PeriodPicker from './PeriodPicker.svelte';

  let start = $state('');
  let [fxMove, rateMove] = $state(['10', '100']);
  const tables = new Query('journals.yearEnd', () => ({
    source: selection.source,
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
<QueryResult query={tables} spare={['risk', 'type']} />
