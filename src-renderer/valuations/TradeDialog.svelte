<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import QueryResult from '../components/QueryResult.svelte';
  import { app } from '../desk/app.svelte';
  import type { Source } from '../desk/client';
  import { Query } from '../desk/query.svelte';

  let { source, trade }: { source: Source; trade: string } = $props();
  const detail = new Query('trades.detail', () => ({ source, trade }));
</script>

<Dialog title="Trade" large onclose={() => (app.tradeInView = undefined)}>
  <QueryResult query={detail}>
    {#snippet actions()}<button type="button" onclick={() => (app.statement = { source, trade })}>
        Statement…
      </button>{/snippet}
  </QueryResult>
</Dialog>
