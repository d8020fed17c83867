<script lang="ts">
  import NeedsMarket from '../components/NeedsMarket.svelte';
  import QueryResult from '../components/QueryResult.svelte';
  import { app } from '../desk/app.svelte';
  import { Query } from '../desk/query.svelte';

  let currency = $state('');
  const curves = new Query('market.curves', () =>
    app.date ? { source: app.source, of: currency || undefined } : undefined,
  );
</script>

<NeedsMarket>
  <QueryResult query={curves}>
    {#snippet actions()}
      <label>
        Curves of
        <select bind:value={currency}>
          <option value="">all currencies</option>
          {#each app.book?.currencies ?? [] as code (code)}<option>{code}</option>{/each}
        </select>
      </label>
    {/snippet}
  </QueryResult>
</NeedsMarket>
