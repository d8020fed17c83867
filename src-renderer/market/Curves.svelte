<script lang="ts">
  import NeedsMarket from '../components/NeedsMarket.svelte';
  import QueryResult from '../components/QueryResult.svelte';
  import { app } from '../desk/app.svelte';
  import { Query } from '../desk/query.svelte';
  import { MarketNames } from './market-names.svelte';

  /** Curves of many currencies are too far apart for one chart, so it opens on the reporting currency's. */
  const MOST_AT_FIRST = 5;
  const names = new MarketNames();
  const hasOwn = $derived(names.curves.some((curve) => curve.split('-')[0] === app.currency));
  let currency = $derived(names.curves.length > MOST_AT_FIRST && hasOwn ? (app.currency ?? '') : '');
  const curves = new Query('market.curves', () =>
    names.isRead ? { source: app.source, of: currency || undefined } : undefined,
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
