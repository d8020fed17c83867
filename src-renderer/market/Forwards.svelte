<script lang="ts">
  import NeedsMarket from '../components/NeedsMarket.svelte';
  import QueryResult from '../components/QueryResult.svelte';
  import { app } from '../desk/app.svelte';
  import { Query } from '../desk/query.svelte';

  const forwards = new Query('market.forwards', () => (app.date ? { source: app.source } : undefined));
</script>

<NeedsMarket><QueryResult query={forwards} /></NeedsMarket>
