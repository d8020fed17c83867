<script lang="ts">
  import { untrack } from 'svelte';
  import QueryResult from '../components/QueryResult.svelte';
  import { Query } from '../desk/query.svelte';
  import { selection } from '../valuations/selection.svelte';
  import { scope } from './scope.svelte';

  $effect.pre(() => {
    void selection.date;
    untrack(() => {
      if (!selection.since) selection.chosenEarlier = selection.usualEarlier;
    });
  });
  const change = new Query('risk.change', () => selection.since && { ...scope.request, since: selection.since });
</script>

<QueryResult
  query={change}
  source={scope.request.source}
  hint="Choose what to compare with: an earlier run, or an earlier market."
/>
